"""The faults of one or more files as one refusal, with one message for each cause."""

from collections.abc import Sequence
from typing import Any

from lensmatch.names import counted, listed
from lensmatch.readers.decoding import NOT_MEASUREMENTS_HINT
from lensmatch.readers.diagnostics import Diagnostics, FaultGroup, row_number
from lensmatch.refusal import Refusal

MOST_ONE_BY_ONE = 3  # faults of one cause, or files with one cause
_MOST_MESSAGES = 40
MOST_NAMED = 20
_MOST_HINTS = 5
_MANY_FAULTS, _VERY_MANY_FAULTS = 10, 200


class FilesRefused(Refusal):
    """`remedy` holds the fields of ReadOptions that, once changed, were found to make every file readable."""

    remedy: dict[str, Any]


def refusal_of(failures: Sequence[Diagnostics], outcome: str, remedy: dict[str, Any] | None = None) -> FilesRefused:
    failures = [_as_no_table(each) if _is_mostly_faults(each, bool(remedy)) else each for each in failures]
    total = sum(diagnostics.fault_count for diagnostics in failures)
    tally = f": {counted(total, 'fault')} in {counted(len(failures), 'file')}" if total > 1 else ""
    message = f"{outcome}{tally}."
    if first := next((diagnostics for diagnostics in failures if diagnostics.understood), None):
        message += f" How {first.name} was understood: {'; '.join(first.understood.values())}."
    hints = list(dict.fromkeys(hint for diagnostics in failures for hint in diagnostics.hints))[:_MOST_HINTS]
    refusal = FilesRefused(message, faults=_messages(failures), hint="\n".join(hints) or "Correct it, and try again.")
    refusal.remedy = remedy or {}
    return refusal


def _is_mostly_faults(diagnostics: Diagnostics, has_remedy: bool) -> bool:
    """Whether a table's faults show it to be none. Under a heading for serials, one or two causes can be mended."""
    causes = sum(bool(cause.faults[0][0]) for cause in diagnostics.causes.values())
    may_be_table = has_remedy or (2 in diagnostics.serial_ranks and causes <= 2)
    is_table = bool(diagnostics.serial_ranks & {0, 1}) and (has_remedy or causes <= 2)
    if is_table or diagnostics.fault_count < (_VERY_MANY_FAULTS if may_be_table else _MANY_FAULTS):
        return False
    is_swamped = diagnostics.fault_count >= _VERY_MANY_FAULTS and not may_be_table
    return 0 < diagnostics.row_count < (4 if is_swamped else 2) * len(diagnostics.faulty_rows)


def _as_no_table(diagnostics: Diagnostics) -> Diagnostics:
    """One fault in place of many, with the first of them as an example."""
    located = (cause.faults[0] for cause in diagnostics.causes.values() if cause.faults[0][0])
    where, problem = min(located, key=lambda fault: row_number(fault[0]))
    summary = Diagnostics(diagnostics.name, hints=[NOT_MEASUREMENTS_HINT])
    message = "it does not look like a table of measurements, as so many of its rows are at fault"
    summary.fault("", f"{message}. The first example is in {where}: {problem}", cause=message)
    summary.hints += [f"If it is such a table: {hint}" for hint in diagnostics.hints[:1]]
    return summary


def _messages(failures: Sequence[Diagnostics]) -> list[str]:
    files_by_cause: dict[str, list[Diagnostics]] = {}
    for diagnostics in failures:
        for key in diagnostics.causes:
            files_by_cause.setdefault(key, []).append(diagnostics)
    messages = []
    for key, (first, *others) in files_by_cause.items():
        messages += _of_one_file(first.name, first.causes[key])
        if len(others) < MOST_ONE_BY_ONE:
            messages += [message for other in others for message in _of_one_file(other.name, other.causes[key])]
        else:
            names = listed((other.name for other in others), MOST_NAMED)
            messages[-1] += f". The same kind of fault is in {counted(len(others), 'more file')}: {names}"
    if len(messages) > _MOST_MESSAGES:
        messages[_MOST_MESSAGES:] = [f"and {len(messages) - _MOST_MESSAGES:,} more"]
    return messages


def _of_one_file(name: str, cause: FaultGroup) -> list[str]:
    messages = [f"{name}, {where}: {problem}" if where else f"{name}: {problem}" for where, problem in cause.faults]
    if cause.count <= MOST_ONE_BY_ONE:
        return messages
    others = [where or problem for where, problem in cause.faults[1:]]
    if len(cause.faults) < cause.count:
        others.append("and so on")
    return [f"{messages[0]}. There are {cause.count - 1:,} more of this kind: {'; '.join(others)}"]
