"""Recording a plan: its run, its assemblies and the reservation of their lenses, in one transaction."""

from dataclasses import asdict, dataclass, replace

from sqlalchemy.orm import Session

from lensmatch.designs.stored_form import packed
from lensmatch.inventory.assemblies.compositions import add_compositions
from lensmatch.inventory.assemblies.staleness import refuse_if_lenses_changed, refuse_if_units_changed
from lensmatch.inventory.stock.catalogue import load_catalogue
from lensmatch.names import counted, listed
from lensmatch.planning.candidates import Candidates
from lensmatch.planning.plans import Plan
from lensmatch.refusal import Refusal
from lensmatch.storage.log import Entry, Signature
from lensmatch.storage.rows import next_id
from lensmatch.storage.tables import Assembly, LensStatus, Run, RunCriteria, Status
from lensmatch.version import __version__


@dataclass(frozen=True)
class Recorded:
    run: int
    ids: list[int | None]  # for each assembly of the plan; none for one that fails and was left


def refuse_a_tried_design(candidates: Candidates) -> None:
    if candidates.is_only_tried:
        hint = f"Add it first with lensmatch design add FILE, and then give --design {candidates.design_name}."
        raise Refusal("A plan is recorded only with a stored design, and this one is a file.", hint=hint)


def record(session: Session, plan: Plan, *, signature: Signature, accept: str | None = None) -> Recorded:
    """Store a plan as a run. Assemblies that fail are recorded only with a reason to `accept` them."""
    entry, criteria = Entry(session, "record", replace(signature, reason=accept)), plan.candidates.criteria
    refuse_a_tried_design(plan.candidates)
    taken = plan.recordable(accept)
    if not taken:
        otherwise = ", or record them all the same with --accept REASON" if plan.assemblies else ""
        raise Refusal("No assembly passes, so nothing was recorded.", hint=f"Import more lenses{otherwise}.")
    systems = [plan.assemblies[index] for index in taken]
    refuse_if_lenses_changed(session, systems)
    refuse_if_units_changed(load_catalogue(session), criteria.components)

    run_id = _add_run(session, entry, plan)
    ids = {index: number for number, index in enumerate(taken, next_id(session, Assembly))}
    assemblies = [Assembly(id=number, run_id=run_id, revision=1) for number in ids.values()]
    for assembly in assemblies:
        entry.set_assembly(assembly, Status.PLANNED)
    session.add_all(assemblies)
    add_compositions(session, entry, list(zip(assemblies, systems, strict=True)), criteria.components, accept)
    entry.set_lenses([lens.id for system in systems for lens in system.lenses], LensStatus.RESERVED)
    numbers = f"{assemblies[0].id} to {assemblies[-1].id}" if len(ids) > 1 else assemblies[0].id
    entry.write(f"Run {run_id}: {counted(len(ids), 'assembly')} ({numbers}) of {listed(criteria.positions, 3)}")
    return Recorded(run_id, [ids.get(index) for index in range(len(plan.assemblies))])


def _add_run(session: Session, entry: Entry, plan: Plan) -> int:
    candidates = plan.candidates
    run = Run(
        id=next_id(session, Run),
        entry_id=entry.id,
        design_id=candidates.kept.id if candidates.kept else None,
        method=plan.request.method,
        version=__version__,
        settings=asdict(plan.request) | {"positions": candidates.criteria.positions},
        outcome=asdict(plan.figures),
        stock={stock.position: [list(lens.measurement_ids) for lens in stock.lenses] for stock in candidates.stocks},
    )
    session.add_all([run, RunCriteria(run_id=run.id, **asdict(packed(candidates.criteria)))])
    return run.id
