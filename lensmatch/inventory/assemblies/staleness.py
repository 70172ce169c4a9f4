"""Plans are made outside any transaction, so what they rest on is checked again before they are stored."""

from collections.abc import Collection, Sequence

from sqlalchemy import select
from sqlalchemy.orm import Session

from lensmatch.columns import Units
from lensmatch.inventory.lookups import position_name, whereabouts
from lensmatch.inventory.stock.catalogue import Catalogue
from lensmatch.inventory.stock.measurements import measured_by_lens, newest_of
from lensmatch.names import listed
from lensmatch.planning.systems import System
from lensmatch.refusal import Refusal
from lensmatch.storage.rows import chunks
from lensmatch.storage.tables import Lens, LensStatus

_AGAIN = "Run the command again, for a plan from today's stock."


def refuse_if_lenses_changed(session: Session, systems: Sequence[System], mounted: Collection[int] = ()) -> None:
    """Each lens must have the measurements it had, and be available unless it is one of those already `mounted`."""
    counting = {stock: frozenset(components) for stock, components in systems[0].criteria.measured.items()}
    pinned = {
        lens.id: (counting[stock], lens.measurement_ids)
        for system in systems
        for stock, lens in zip(system.criteria.stock_of.values(), system.lenses, strict=True)
    }
    measured, faults = measured_by_lens(session, pinned), []
    for chunk in chunks(pinned):
        for lens in session.scalars(select(Lens).where(Lens.id.in_(chunk)).order_by(Lens.id)).all():
            components, measurement_ids = pinned[lens.id]
            if (lens.status != LensStatus.AVAILABLE and lens.id not in mounted) or lens.measurement_id is None:
                faults.append(f"{whereabouts(session, lens)}.")
            elif tuple(each.id for each in newest_of(measured[lens.id], components)) != measurement_ids:
                faults.append(f"{position_name(session, lens)} {lens.serial} was remeasured.")
    if faults:
        raise Refusal("Lenses were taken or remeasured meanwhile, so nothing was recorded.", faults=faults, hint=_AGAIN)


def refuse_if_units_changed(catalogue: Catalogue, then: Units) -> None:
    """Refuse if a component's unit has changed, as a lens that came with no unit then means something else."""
    if changed := [name for name, unit in then.items() if catalogue.units.get(name) != unit]:
        raise Refusal(f"The unit of {listed(changed)} was changed meanwhile, so nothing was recorded.", hint=_AGAIN)
