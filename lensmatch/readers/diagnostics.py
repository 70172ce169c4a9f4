"""What a reader has to say about one file: its faults, what was left out, and warnings."""

import re
from dataclasses import dataclass, field
from typing import Any

from lensmatch.readers.reading import Nominals

_MOST_KEPT = 20  # of one cause's faults; the rest are only counted
_MOST_CAUSES = 100
_PARTICULARS = re.compile(r"""'(?:[^'\\]|\\.)*'(?!\w)|"[^"]*"|[A-Z]*[0-9]+""")


class Unreadable(Exception):
    """Reading one file has stopped. Its Diagnostics say why."""


@dataclass
class FaultGroup:
    """Faults of one kind."""

    faults: list[tuple[str, str]] = field(default_factory=list)  # the first ones: each one's location and problem
    count: int = 0


@dataclass
class Diagnostics:
    name: str
    understood: dict[str, str] = field(default_factory=dict)  # in words, by topic, as far as reading has come
    causes: dict[str, FaultGroup] = field(default_factory=dict)
    fault_count: int = 0
    faulty_rows: set[int] = field(default_factory=set)
    row_count: int = 0  # of a table
    serial_ranks: set[int | None] = field(default_factory=set)  # of a table's headings
    hints: list[str] = field(default_factory=list)
    remedy: dict[str, Any] = field(default_factory=dict)  # fields of ReadOptions that may make the file readable
    values_are: str | None = None
    nominals: Nominals = field(default_factory=dict)
    note_columns: list[str] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def fault(self, location: str, problem: str, hint: str | None = None, *, cause: str | None = None) -> None:
        """Record a fault and go on, so that the operator learns of all faults in one go.

        Problems that differ only in quoted text and numbers have one cause, unless `cause` names it.
        """
        self.fault_count += 1
        if location:
            self.faulty_rows.add(row_number(location))
        key = cause or _PARTICULARS.sub("", problem)
        if key in self.causes or len(self.causes) < _MOST_CAUSES:
            group = self.causes.setdefault(key, FaultGroup())
            group.count += 1
            if len(group.faults) < _MOST_KEPT:
                group.faults.append((location, problem))
        if hint:
            self.advise(hint)

    def count_more(self, cause: str, count: int) -> None:
        """Faults too many to be looked at one by one."""
        self.fault_count += count
        if cause in self.causes:
            self.causes[cause].count += count

    def fatal(self, location: str, problem: str, hint: str | None = None) -> Unreadable:
        """Record a fault past which nothing can be understood. The caller raises the result."""
        self.fault(location, problem, hint)
        return Unreadable()

    def advise(self, hint: str, **remedy: Any) -> None:
        """Say what to do. A remedy is tried on the file before it is offered."""
        if hint not in self.hints:
            self.hints.append(hint)
        self.remedy = merged_remedies(self.remedy, remedy)

    def stop_at_faults(self) -> None:
        if self.fault_count:
            raise Unreadable


def merged_remedies(first: dict[str, Any], second: dict[str, Any]) -> dict[str, Any]:
    """The columns to ignore add up. Of any other flag, the later word holds."""
    merged = first | second
    if "ignore" in first and "ignore" in second:
        merged["ignore"] = tuple(dict.fromkeys((*first["ignore"], *second["ignore"])))
    return merged


def row_number(location: str) -> int:
    """The line or row in a location such as 'line 7, column 2' or 'cell B7'."""
    found = re.search(r"[0-9]+", location)
    return int(found[0]) if found else 0


def quoted(text: str) -> str:
    """A file's own text within a one-line message."""
    return repr(str(text) if len(text) <= 40 else text[:37] + "...")
