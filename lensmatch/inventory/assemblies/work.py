"""What is left to do by hand on an assembly: the rest of a build, or the rework of a built system."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

from sqlalchemy.orm import Session

from lensmatch.inventory.assemblies.expectations import unrecorded_settings
from lensmatch.inventory.assemblies.records import AssemblyRecord, revisions_of
from lensmatch.inventory.history import events_about
from lensmatch.storage.tables import Status

Value = TypeVar("Value")
REPAIRS = ("replace", "adjust")  # they order a change, while every other act records what already stands


@dataclass(frozen=True)
class Work:
    """An assembly, and how it may differ from what stands at the bench.

    Nobody records that a turn or a new spacer was done. After several repairs in a row, a lens or a compensator may
    therefore be as any of them left it, and all those states are listed, oldest first.
    """

    revisions: list[AssemblyRecord]  # all of them, the present one last
    to_scan: list[str]  # positions
    earlier_lenses: dict[str, list[tuple[str, float]]]  # serials and angles, by each position that changes
    earlier_settings: dict[str, list[float]]  # by each compensator that changes
    to_tune: list[str]  # the tuned compensators of a built system, after a repair
    unrecorded: frozenset[str]  # those for which only a move from where they stand can be given
    tuned_untold: list[str]  # those whose real setting nobody has recorded since the last change

    @property
    def assembly(self) -> AssemblyRecord:
        return self.revisions[-1]

    @property
    def has_rework(self) -> bool:
        tasks = self.to_scan, self.earlier_lenses, self.earlier_settings, self.to_tune
        return self.assembly.status == Status.BUILT and any(tasks)


def work_on(session: Session, assembly_id: int) -> Work:
    revisions, events = revisions_of(session, assembly_id), events_about(session, "assembly", assembly_id)
    present, repairs = revisions[-1], [event.id for event in events if event.action in REPAIRS]
    built_in, last_repair = next((event.id for event in events if event.action == "build"), 0), max(repairs, default=0)
    if built_in:
        to_scan, seen = _unscanned(revisions, built_in), _last_seen(revisions, built_in, last_repair)
    else:
        to_scan = [lens.position for lens in present.lenses if lens.position not in present.mounted]
        seen = _at(revisions, present.timeline.scans[-1].entry_id) if present.timeline.scans else present

    lenses = {}
    for slot, position in enumerate(present.criteria.positions):
        states = [(each.lenses[slot].serial, each.lenses[slot].angle) for each in revisions[seen.revision - 1 :]]
        if (earlier := _earlier(states)) and (built_in or position in seen.mounted):
            lenses[position] = earlier

    settings, to_tune, untold = {}, [], []
    for name, scale in present.criteria.compensators.items():
        entries = [each.entry_id for each in present.timeline.settings if each.compensator == name]
        known_since = max([seen.entry_id, *(entry_id for entry_id in entries if entry_id not in repairs)])
        since = revisions[_at(revisions, known_since).revision - 1 :]
        if values := _earlier([each.settings[name] for each in since]):
            settings[name] = values
        if scale.tuned and built_in and known_since < last_repair:
            to_tune.append(name)
        if scale.tuned and max(entries, default=0) < present.changed_at:
            untold.append(name)
    return Work(revisions, to_scan, lenses, settings, to_tune, unrecorded_settings(session, present), untold)


def _at(revisions: Sequence[AssemblyRecord], entry_id: int) -> AssemblyRecord:
    """The revision that held once this log entry was written."""
    return next(each for each in reversed(revisions) if each.entry_id <= entry_id)


def _unscanned(revisions: Sequence[AssemblyRecord], built_in: int) -> list[str]:
    """The positions whose lens was swapped in after the build, and has not been scanned since."""
    before, waiting = _at(revisions, built_in), set()
    for record in revisions[before.revision :]:
        waiting |= {new.id for old, new in zip(before.lenses, record.lenses, strict=True) if old.id != new.id}
        waiting -= record.timeline.scanned_between(record.entry_id, record.until)
        before = record
    return [lens.position for lens in revisions[-1].lenses if lens.id in waiting]


def _last_seen(revisions: Sequence[AssemblyRecord], built_in: int, last_repair: int) -> AssemblyRecord:
    """The newest revision that is known to have stood whole: it was built, tested, or reworked up to the last scan.

    Scans count only once a further repair follows, so that a rework sheet can be printed again while it is in use.
    """
    known = [_at(revisions, built_in), *(revisions[test.revision - 1] for test in revisions[-1].tests)]
    for scan in revisions[-1].timeline.scans:
        record = _at(revisions, scan.entry_id)
        if built_in < scan.entry_id < last_repair and not _unscanned(revisions[: record.revision], built_in):
            known.append(record)
    return max(known, key=lambda each: each.revision)


def _earlier(states: Sequence[Value]) -> list[Value]:
    """The states before the last change, each once. There are none if nothing has changed."""
    changes = [index for index, state in enumerate(states) if state != states[-1]]
    return list(dict.fromkeys(states[: changes[-1] + 1])) if changes else []
