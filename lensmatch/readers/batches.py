"""The checks that every format's lenses pass, and their division into positions."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from lensmatch import limits
from lensmatch.names import did_you_mean, folded, listed
from lensmatch.readers.diagnostics import Diagnostics, Unreadable, quoted
from lensmatch.readers.grid import shown, too_many_components
from lensmatch.readers.reading import Batch, ReadOptions

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_REPEAT_HINT = "Keep one row for each lens. If each row is a single value of a lens, give --layout long."


def checked_name(name: str, what: str, location: str, diagnostics: Diagnostics) -> str:
    """A serial, position, component or unit, in the one of Unicode's spellings that keyboards type."""
    if not name:
        diagnostics.fault(location, f"the {what} is empty")
    elif len(name) > limits.NAME_LENGTH:
        diagnostics.fault(location, f"the {what} {quoted(name)} is longer than {limits.NAME_LENGTH} characters")
    elif _CONTROL.search(name):
        diagnostics.fault(location, f"the {what} {quoted(name)} holds a control character")
    return unicodedata.normalize("NFC", str(name))


def given_position(options: ReadOptions, diagnostics: Diagnostics) -> str:
    if options.position is None:
        diagnostics.fault(
            "", "it does not say which position its lenses are for", "Give --position, such as --position L1."
        )
        return ""
    return checked_name(options.position.strip(), "position", "", diagnostics)


def too_many_positions(diagnostics: Diagnostics, location: str) -> Unreadable:
    hint = "If the column is not the lens's position in the system, give --ignore position and --position."
    return diagnostics.fatal(location, f"there are more than {limits.POSITIONS} positions, which is the limit", hint)


def rows_by_position(
    cells: Sequence[str], locations: Sequence[str], options: ReadOptions, diagnostics: Diagnostics
) -> dict[str, list[int]]:
    """The rows of each position in a position column, which --position must not contradict."""
    spellings: dict[str, str] = {}
    rows: dict[str, list[int]] = {}
    for row, cell in enumerate(cells):
        name = checked_name(shown(cell), "position", locations[row], diagnostics)
        if name and folded(name) not in spellings:
            spellings[folded(name)] = name
            if len(spellings) > limits.POSITIONS:
                raise too_many_positions(diagnostics, locations[row])
            if options.position is not None and folded(name) != folded(options.position.strip()):
                problem = f"the position is {quoted(name)}, but --position says {quoted(options.position)}"
                hint = "Leave out --position to follow the file, or add --ignore position to overrule it."
                diagnostics.fault(locations[row], problem, hint)
                if name.isdigit() and not options.position.isdigit():  # a report's item numbers
                    diagnostics.advise(hint, ignore=(*options.ignore, "position"))
        if name:
            rows.setdefault(spellings[folded(name)], []).append(row)
    return rows


def chosen_components(spellings: Sequence[Sequence[str]], options: ReadOptions, diagnostics: Diagnostics) -> list[int]:
    """Those of an instrument's components that --components and --ignore leave. Each may go by several names."""
    known = {folded(name): index for index, names in reversed(list(enumerate(spellings))) for name in names}
    named: dict[str, set[int]] = {}
    for flag, names in (("--components", options.components), ("--ignore", options.ignore)):
        named[flag] = {known[folded(name)] for name in names if folded(name) in known}
        for name in names:
            if folded(name) not in known:
                hint = did_you_mean(name, (names[0] for names in spellings))
                diagnostics.fault("", f"{flag} names {quoted(name)}, but there is no such component", hint)
    kept = sorted((named["--components"] or set(range(len(spellings)))) - named["--ignore"])
    dropped = [spellings[index][0] for index in sorted(set(range(len(spellings))) - set(kept))]
    if dropped:
        reason = "not in --components" if options.components else "set aside by --ignore"
        diagnostics.left_out.append(f"{listed(dropped)}: {reason}")
    return kept


def part_of(batch: Batch, position: str, rows: list[int], columns: list[int]) -> Batch:
    return replace(
        batch,
        position=position,
        components=[batch.components[column] for column in columns],
        units=[batch.units[column] for column in columns],
        serials=[batch.serials[row] for row in rows],
        values=batch.values[np.ix_(rows, columns)],
        locations=[batch.locations[row] for row in rows],
        notes=[batch.notes[row] for row in rows],
        pupils=[batch.pupils[row] for row in rows],
    )


def checked(batch: Batch, options: ReadOptions, diagnostics: Diagnostics, *, may_lack_values: bool = False) -> Batch:
    """The batch with its names in their stored spelling, and any breach of Batch's promises a fault."""
    if len(batch.components) > limits.COMPONENTS:
        raise too_many_components(diagnostics, batch.header_location)
    if not batch.components:
        diagnostics.fault(batch.header_location, f"no component is left for position {batch.position}")
    components = [
        checked_name(name, "component's name", batch.header_location, diagnostics) for name in batch.components
    ]
    units = [unit and checked_name(unit, "unit", batch.header_location, diagnostics) for unit in batch.units]
    seen: set[str] = set()
    for name in components:
        if folded(name) in seen:
            diagnostics.fault(batch.header_location, f"two components are called {quoted(name)}", "Rename one of them.")
        seen.add(folded(name))

    serials: list[str] = []
    first: dict[str, int] = {}
    for row, (text, location) in enumerate(zip(batch.serials, batch.locations, strict=True)):
        serials.append(serial := checked_name(text, "serial", location, diagnostics))
        if serial and first.setdefault(serial, row) != row and not options.repeats:
            problem = f"the serial {quoted(serial)} is repeated from {batch.locations[first[serial]]}"
            diagnostics.fault(location, problem, _REPEAT_HINT)
    if not diagnostics.fault_count:
        overflowed = np.isinf(batch.values) if may_lack_values else ~np.isfinite(batch.values)
        for row in np.flatnonzero(overflowed.any(axis=1)).tolist():
            diagnostics.fault(batch.locations[row], "a value is too large to be converted")
    if batch.kind and options.kind and batch.kind != options.kind:
        diagnostics.fault("", f"it holds {batch.kind} data, but --kind says {options.kind}", "Leave out --kind.")
    return replace(batch, components=components, units=units, serials=serials, kind=batch.kind or options.kind)
