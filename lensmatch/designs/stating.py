"""A design's unknowns laid over its rows: from patterns and units to the numbers of `Unknowns`."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from lensmatch import units
from lensmatch.designs.clocking import unmeasured_turning
from lensmatch.designs.criteria import Criteria
from lensmatch.designs.design_file import Design
from lensmatch.designs.patterns import fits
from lensmatch.designs.sizes import (
    MOUNTING,
    PERCENT,
    SECTIONS,
    SPREAD,
    TEST_UNCERTAINTY,
    UNCERTAINTY,
    Line,
    deciding_line,
    lines_of,
)
from lensmatch.designs.unknowns import PositionUnknowns, Row, Unknowns
from lensmatch.matching.result import Floats
from lensmatch.names import did_you_mean, listed
from lensmatch.refusal import Refusal

RowName = tuple[str | None, str]  # a position and a component, or no position and an output


@dataclass(frozen=True)
class Coverage:
    """Which rows the lines of a design gave their sizes to."""

    by_line: dict[str, list[RowName]]  # by key; a line that others beat everywhere has no rows
    exact: list[RowName]  # the measured rows that no line of [uncertainty] fits


def unknowns_of(design: Design, criteria: Criteria, rows: Mapping[str, Sequence[Row]]) -> Unknowns:
    """The unknowns, from each position's rows with the measured ones first. All faults come in one refusal."""
    sizes = _Sizes(design)
    positions = [_position(design, criteria, name, rows[name], sizes) for name in criteria.positions]
    nominals = criteria.formula.output_nominals.tolist()
    outputs = [Row(*output, output[1], at) for output, at in zip(criteria.outputs.items(), nominals, strict=True)]
    unknowns = Unknowns(_shared(criteria, positions), np.nan_to_num(sizes.of(TEST_UNCERTAINTY, None, outputs)))
    faults = [*_idle_lines(design, criteria, unknowns), *sizes.faults(), *_bare_rows(design, criteria, unknowns)]
    if faults:
        hint = "A key is a row's whole name, with its place. In it, * stands for any text and ? for one character."
        if design.lens:
            hint += " The rows are those that lens.components lists."
        raise Refusal(f"The unknowns of design {design.name} do not fit its rows.", faults=faults, hint=hint)
    return unknowns


def coverage(design: Design, criteria: Criteria, unknowns: Unknowns) -> Coverage:
    by_line: dict[str, list[RowName]] = {}
    exact = []
    for pattern in design.unmeasured:
        own = by_line[f'unmeasured "{pattern}"'] = []
        own += [row for row in _unmeasured(criteria, unknowns) if fits(row[1], [pattern])]
    for section in SECTIONS:
        lines = lines_of(design, section)
        by_line |= {line.key: [] for line in lines}
        for row in _rows_of(section, criteria, unknowns):
            if line := deciding_line(lines, *row):
                by_line[line.key].append(row)
            elif section == UNCERTAINTY:
                exact.append(row)
    return Coverage(by_line, exact)


class _Sizes:
    """Gives rows their sizes, and collects the lines that cannot size a row."""

    def __init__(self, design: Design) -> None:
        self._lines = {section: lines_of(design, section) for section in SECTIONS}
        self._unfit: dict[tuple[str, str], list[str]] = defaultdict(list)

    def of(self, section: str, position: str | None, rows: Sequence[Row]) -> Floats:
        """Each row's standard deviation in the formula's unit, or NaN where no line fits it."""
        lines = [deciding_line(self._lines[section], position, row.name) for row in rows]
        return np.array([self._size(line, position, row) for line, row in zip(lines, rows, strict=True)])

    def uniform(self, position: str, row: Row) -> bool:
        line = deciding_line(self._lines[SPREAD], position, row.name)
        return bool(line and line.size and line.size.uniform)

    def faults(self) -> Iterator[str]:
        for (key, problem), rows in self._unfit.items():
            yield f"{key} {problem}: {listed(rows, 4)}."

    def _size(self, line: Line | None, position: str | None, row: Row) -> float:
        if not line or not (size := line.size):
            return np.nan
        unit = size.unit or row.given_unit or ""
        if size.unit == PERCENT:
            if row.nominal:
                return size.deviation / 100 * abs(row.nominal)
            problem = "is a percentage of the nominal, so it needs a number or a unit where the nominal is 0"
        elif units.convertible(unit, row.unit or ""):
            return float(units.convert(np.array(size.deviation), unit, row.unit or ""))
        else:
            problem = f"is in {unit}, which does not convert to {row.unit or 'a row with no unit'}"
        self._unfit[line.key, problem].append(f"{position or ''} {row.name}".strip())
        return 0.0


def _position(
    design: Design, criteria: Criteria, position: str, rows: Sequence[Row], sizes: _Sizes
) -> PositionUnknowns:
    measured = len(criteria.components_of(position))
    turning = np.transpose(criteria.formula.turning[criteria.positions.index(position)]).tolist()
    further = unmeasured_turning(design, position, {row.name: row.unit for row in rows[measured:]})
    uncertainty = np.nan_to_num(sizes.of(UNCERTAINTY, position, rows[:measured]))
    return PositionUnknowns(
        names=[row.name for row in rows],
        measured=measured,
        nominals=np.array([row.nominal for row in rows]),
        matrix=np.array([row.effects for row in rows]),
        turning=[(x, y, order) for x, y, order in turning] + [(measured + x, measured + y, m) for x, y, m in further],
        uncertainty=np.pad(uncertainty, (0, len(rows) - measured)),
        mounting=np.nan_to_num(sizes.of(MOUNTING, position, rows)),
        spread=sizes.of(SPREAD, position, rows),
        uniform=np.array([sizes.uniform(position, row) for row in rows]),
    )


def _shared(criteria: Criteria, positions: list[PositionUnknowns]) -> list[PositionUnknowns]:
    """The positions, where each measured row without a spread takes that of another position with the same stock."""
    shared = []
    for own, stock in zip(positions, criteria.stock_numbers, strict=True):
        spread, uniform = own.spread.copy(), own.uniform.copy()
        for other, its_stock in zip(positions, criteria.stock_numbers, strict=True):
            if its_stock == stock:
                gaps = np.flatnonzero(np.isnan(spread[: own.measured]))
                spread[gaps], uniform[gaps] = other.spread[gaps], other.uniform[gaps]
        shared.append(replace(own, spread=spread, uniform=uniform))
    return shared


def _rows_of(section: str, criteria: Criteria, unknowns: Unknowns) -> list[RowName]:
    """All that a section's lines can apply to."""
    if section == TEST_UNCERTAINTY:
        return [(None, name) for name in criteria.outputs]
    return [
        (position, name)
        for position, own in zip(criteria.positions, unknowns.positions, strict=True)
        for name in (own.names[: own.measured] if section == UNCERTAINTY else own.names)
    ]


def _unmeasured(criteria: Criteria, unknowns: Unknowns) -> list[RowName]:
    by_position = zip(criteria.positions, unknowns.positions, strict=True)
    return [(position, name) for position, own in by_position for name in own.names[own.measured :]]


def _idle_lines(design: Design, criteria: Criteria, unknowns: Unknowns) -> Iterator[str]:
    unmeasured, names = _unmeasured(criteria, unknowns), list(criteria.components)
    for pattern in design.unmeasured:
        if not any(fits(name, [pattern]) for _, name in unmeasured):
            yield f"unmeasured names {pattern}, which fits no row that counts. {did_you_mean(pattern, names)}"
    for section in SECTIONS:
        rows = _rows_of(section, criteria, unknowns)
        for line in lines_of(design, section):
            if any(line.fits(*row) for row in rows):
                continue
            if section == UNCERTAINTY and any(line.fits(*row) for row in unmeasured):
                yield f"{line.key} fits only unmeasured rows. Give those a [spread] or a [mounting]."
            else:
                known = [name for position, name in rows if line.position in (None, position)]
                noun = "output" if section == TEST_UNCERTAINTY else "row that counts"
                yield f"{line.key} fits no {noun}. {did_you_mean(line.pattern, known)}"


def _bare_rows(design: Design, criteria: Criteria, unknowns: Unknowns) -> Iterator[str]:
    lines = lines_of(design, SPREAD) + lines_of(design, MOUNTING)
    if bare := [" ".join(map(str, row)) for row in _unmeasured(criteria, unknowns) if not deciding_line(lines, *row)]:
        yield f"unmeasured rows need a [spread] or a [mounting], and these have neither: {listed(bare)}."
