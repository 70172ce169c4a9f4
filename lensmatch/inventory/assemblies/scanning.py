"""Storing scans and real settings outside a whole build: at a pause, or as a built system is reworked."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from sqlalchemy.orm import Session

from lensmatch.inventory.assemblies.building import judge_for_building, store_real_settings
from lensmatch.inventory.assemblies.compositions import Change, finish
from lensmatch.inventory.assemblies.records import AssemblyRecord, Mounted
from lensmatch.inventory.assemblies.views import loaded, views
from lensmatch.inventory.assemblies.work import work_on
from lensmatch.names import counted, listed
from lensmatch.refusal import Refusal
from lensmatch.storage.log import Entry, Signature
from lensmatch.storage.rows import insert_rows
from lensmatch.storage.tables import Assembly, LensStatus, Scan, Status


def store_scans(
    session: Session,
    begun: AssemblyRecord,
    scanned: Sequence[Mounted],
    settings: Mapping[str, float],
    *,
    signature: Signature,
    accept: str | None = None,
) -> Change:
    """Store the lenses that were scanned for the revision `begun`, and the settings that really stand.

    Another station may have repaired the assembly meanwhile. The scans of the lenses that it left alone still hold.
    """
    entry, work = Entry(session, "scan", signature), work_on(session, begun.id)
    record, assembly = work.assembly, session.get_one(Assembly, begun.id)
    if record.status != begun.status:
        hint = f"For its story: lensmatch show {record.id}"
        raise Refusal(f"Assembly {record.id} was {record.status} meanwhile, so nothing was stored.", hint=hint)
    later = [
        {(lens.position, lens.id, lens.angle) for lens in each.lenses} for each in work.revisions[begun.revision :]
    ]
    moved = [lens for lens in scanned if any((lens.position, lens.id, lens.angle) not in each for each in later)]
    fresh = [lens for lens in scanned if lens not in moved and lens.position in work.to_scan]
    warnings = [f"Not stored, since it was swapped or turned meanwhile: the scan of {_named(moved)}."] if moved else []
    if not fresh and not settings:
        summary = f"Assembly {record.id} has no new scan, so nothing was stored"
        return Change(summary, views(session, [record]), warnings)

    key, positions = {"assembly_id": record.id, "entry_id": entry.id}, record.criteria.positions
    insert_rows(
        session, Scan, [key | {"ordinal": positions.index(each.position), "lens_id": each.id} for each in fresh]
    )
    planned = record.status == Status.PLANNED
    # Their status stays, but this files the entry under each lens, where `trace` finds it.
    entry.set_lenses([each.id for each in fresh], LensStatus.RESERVED if planned else LensStatus.BUILT)
    summary = _summary(record, fresh)
    if settings:
        (judged,) = judge_for_building(session, [record.id], accept, settings) if planned else loaded(session, [record])
        summary += store_real_settings(session, entry, judged, settings, accept)
    if assembly.revision == record.revision:
        entry.concerns(assembly)
    else:
        entry.set_assembly(assembly, Status(record.status))
    return replace(finish(session, entry, summary, [record.id]), warnings=warnings)


def _summary(record: AssemblyRecord, fresh: Sequence[Mounted]) -> str:
    if record.status == Status.PLANNED:
        mounted = f"{len(record.mounted) + len(fresh)} of {counted(len(record.lenses), 'lens')}"
        return f"Paused the build of assembly {record.id}, with {mounted} scanned"
    return f"Scanned {_named(fresh)} in assembly {record.id}" if fresh else f"Recorded settings of assembly {record.id}"


def _named(lenses: Sequence[Mounted]) -> str:
    return listed((f"{lens.position} {lens.serial}" for lens in lenses), len(lenses))
