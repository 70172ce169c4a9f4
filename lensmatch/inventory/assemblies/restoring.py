"""A plan from a file, laid over today's stock."""

from lensmatch.designs.stored_form import packed
from lensmatch.inventory.assemblies.gathering import requested_candidates
from lensmatch.inventory.lookups import find_position, lenses_with_serial, whereabouts
from lensmatch.planning.plan_file import check_design, read_plan, restored_plan, unavailable
from lensmatch.planning.plans import Plan
from lensmatch.readers.reading import Source
from lensmatch.refusal import Refusal
from lensmatch.storage.database import Database
from lensmatch.storage.tables import LensStatus


def restore_plan(database: Database, source: Source) -> Plan:
    """The plan in a file, which is refused unless its design and its lenses still stand as they did."""
    saved = read_plan(source)
    candidates = requested_candidates(database, saved.basis.request)
    check_design(saved, candidates, packed(candidates.criteria).fingerprint())
    faults = []
    with database.reading() as session:
        for stock, serial in unavailable(saved, candidates):
            position_id = find_position(session, stock).id
            lens = next((each for each in lenses_with_serial(session, serial) if each.position_id == position_id), None)
            if lens is None:
                faults.append(f"There is no lens {serial} in {stock}.")
            elif lens.status == LensStatus.AVAILABLE and lens.measurement_id:
                faults.append(f"{stock} {serial} no longer has every value or note that counts.")
            else:
                faults.append(f"{whereabouts(session, lens)}.")
    if faults:
        raise Refusal("The plan no longer stands, so nothing was recorded.", faults=faults, hint="Make a new plan.")
    return restored_plan(saved, candidates)
