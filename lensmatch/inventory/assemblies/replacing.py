"""Swapping one lens of an assembly for a spare."""

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass

from sqlalchemy.orm import Session

from lensmatch.inventory.assemblies.compositions import Change, note_real_settings, rebuild
from lensmatch.inventory.assemblies.judging import NewestValues
from lensmatch.inventory.assemblies.records import revisions_of
from lensmatch.inventory.assemblies.views import LoadedAssembly, loaded
from lensmatch.inventory.lookups import find_lens, whereabouts
from lensmatch.inventory.stock.catalogue import Catalogue, load_catalogue
from lensmatch.inventory.stock.lenses import load_stock
from lensmatch.inventory.stock.measurements import measured_by_lens
from lensmatch.planning.repair.adjusting import with_others_turned
from lensmatch.planning.repair.given_settings import given_settings
from lensmatch.planning.repair.latitude import Latitude
from lensmatch.planning.repair.spares import with_each_spare
from lensmatch.planning.stocks import Stock
from lensmatch.planning.systems import System
from lensmatch.refusal import Refusal, UnknownName
from lensmatch.storage.database import Database
from lensmatch.storage.log import Entry, Signature
from lensmatch.storage.tables import LensStatus

_SPARES_WITH_TURNING = 10


@dataclass(frozen=True)
class Ranking:
    assembly: LoadedAssembly
    slot: int  # the position's number in the assembly
    options: list[System]  # the assembly with each spare, the best first
    notes: dict[int, dict[str, str]]  # of each spare
    latitude: Latitude
    turned: bool = False  # the other lenses were turned too

    @property
    def position(self) -> str:
        return self.assembly.lenses[self.slot].position

    @property
    def turning_is_untried(self) -> bool:
        return not self.turned and Latitude(self.latitude.kept | {self.slot}).can_turn(self.assembly.now)


def live_assembly(session: Session, assembly_id: int) -> LoadedAssembly:
    record = revisions_of(session, assembly_id)[-1]
    if not record.live:
        raise Refusal(f"Assembly {assembly_id} is {record.status}.", hint="Only a planned or built one has lenses.")
    return loaded(session, [record])[0]


def latitude_for(assembly: LoadedAssembly, keep: Sequence[str], settings: Sequence[str]) -> Latitude:
    """What --keep and --set leave to a repair. The lenses of a paused build count as kept."""
    kept = frozenset(_slot(assembly, position) for position in (*keep, *assembly.mounted))
    return Latitude(kept, given_settings(assembly.criteria, settings))


def _slot(assembly: LoadedAssembly, position: str) -> int:
    positions = assembly.criteria.positions
    if position not in positions:
        raise UnknownName(f"Assembly {assembly.id} has no position {position}.", position, positions)
    return positions.index(position)


def spares_for(session: Session, catalogue: Catalogue, assembly: LoadedAssembly, position: str) -> Stock:
    """The available lenses that have every value that counts, in the run's units."""
    criteria = assembly.criteria
    reader = NewestValues(criteria, catalogue.units)
    components = {name: reader.wanted[name] for name in criteria.components_of(position)}
    available = [LensStatus.AVAILABLE]
    stock = load_stock(session, catalogue, criteria.stock_of[position], statuses=available, components=components)
    measured = measured_by_lens(session, [lens.id for lens in stock.lenses])
    fitting = [
        row for row, lens in enumerate(stock.lenses) if not any(reader.conflicts(lens, position, measured[lens.id]))
    ]
    return stock.only(fitting).complete()


def rank_spares(
    database: Database, assembly_id: int, position: str, keep: Sequence[str] = (), settings: Sequence[str] = ()
) -> Ranking:
    """Rank the spares for one position. The other lenses keep their angles, and count by their newest values."""
    with database.reading() as session:
        assembly = live_assembly(session, assembly_id)
        slot, latitude = _slot(assembly, position), latitude_for(assembly, keep, settings)
        if position in keep:
            raise Refusal(f"{position} cannot be both replaced and kept.", hint=f"Leave {position} out of --keep.")
        assembly.refuse_conflicts(but_for=position)
        spares = spares_for(session, load_catalogue(session), assembly, position)
    if not spares.lenses:
        hint = "Import one, or restock one that is held. A spare needs every value that counts, in the run's units."
        raise Refusal(f"{spares.position} has no available lens to swap in.", hint=hint)
    options = with_each_spare(assembly.now, slot, spares, latitude)
    return Ranking(assembly, slot, options, {lens.id: lens.notes for lens in spares.lenses}, latitude)


def with_turning(ranking: Ranking, serial: str | None) -> Ranking:
    """The ranking with the other lenses turned again, for the spare with that serial or else for the best few."""
    slot, options = ranking.slot, list(ranking.options)
    if not ranking.assembly.criteria.clocked:
        raise Refusal(f"No lens of assembly {ranking.assembly.id} can be turned.", hint="Leave out --turn.")
    for rank, option in enumerate(options):
        if option.lenses[slot].serial == serial or (serial is None and rank < _SPARES_WITH_TURNING):
            options[rank] = with_others_turned(option, slot, ranking.latitude)
    return dataclasses.replace(ranking, turned=True, options=sorted(options, key=lambda option: option.deciding_error))


def flags_for_best(ranking: Ranking, reason: str, *, scrap: bool) -> list[str]:
    """What `replace` needs to swap in the best spare. A waiver is never suggested, as somebody must decide on it."""
    flags = ["--with", ranking.options[0].lenses[ranking.slot].serial, "--reason", reason]
    return [*flags, "--scrap"] if scrap else flags


def option_with(session: Session, ranking: Ranking, serial: str) -> System:
    for option in ranking.options:
        if option.lenses[ranking.slot].serial == serial:
            return option
    assembly = ranking.assembly
    lens = find_lens(session, serial, assembly.criteria.stock_of[ranking.position])
    unfit = ", but lacks a value that counts in the run's units" if lens.status == LensStatus.AVAILABLE else ""
    hint = f"For the spares: lensmatch replace {assembly.id} {ranking.position}"
    raise Refusal(f"That is not one of the spares: {whereabouts(session, lens)}{unfit}.", hint=hint)


def replace(
    session: Session,
    ranking: Ranking,
    option: System,
    *,
    signature: Signature,
    accept: str | None = None,
    scrap: bool = False,
) -> Change:
    """Swap a spare in. The old lens goes on hold or is scrapped, and the earlier revision stays on record."""
    entry, assembly, slot = Entry(session, "replace", signature), ranking.assembly, ranking.slot
    old, new = assembly.lenses[slot], option.lenses[slot]
    angle = f" at {option.angles[slot]:g}°" if option.criteria.turns[slot] else ""
    summary = f"Replaced {old.position} {old.serial} in assembly {assembly.id} with {new.serial}{angle}"
    if not (option.passes or accept) and ranking.turning_is_untried:
        message = f"With {new.serial}, assembly {assembly.id} would fail, at an error of {option.deciding_error:.4g}."
        hint = "Try --turn, which turns the other lenses too. Or swap it in all the same with --accept REASON."
        raise Refusal(message, hint=hint)
    note_real_settings(session, entry, assembly.id, ranking.latitude.settings)
    return rebuild(session, entry, assembly, option, summary, accept, LensStatus.SCRAPPED if scrap else LensStatus.HELD)
