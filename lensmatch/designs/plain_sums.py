"""A design with no sensitivity file: components of the same name are added up, and are the outputs."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from lensmatch import units
from lensmatch.columns import Columns, Units
from lensmatch.designs.criteria import Criteria
from lensmatch.designs.design_file import Design, Requirement
from lensmatch.designs.patterns import fits, is_pattern
from lensmatch.designs.sizes import SPREAD, deciding_line, lines_of
from lensmatch.designs.unknowns import Row
from lensmatch.matching.scoring import Scoring
from lensmatch.names import Suggestions, listed, typed_list
from lensmatch.refusal import Refusal
from lensmatch.zernike import is_piston_or_tilt, place_of

_MOST_TO_TYPE = 40  # components in a suggested command


class PlainSums:
    """A design laid over stocks. Stocks that lack what it names, or that cannot be added up, are refused."""

    def __init__(self, design: Design, stocks: Mapping[str, Columns]) -> None:
        available = {name: unit for columns in stocks.values() for name, unit in columns.units.items()}
        counting = list(design.components) if design.components else shared_components(stocks)
        self._unmeasured = [name for name in counting if fits(name, design.unmeasured)]
        for name in self._unmeasured:
            available.setdefault(name, (design.components or {}).get(name, Requirement()).unit)
        measured = [name for name in counting if name not in self._unmeasured]
        if faults := _misfits(design, measured, stocks, available):
            subject = f"Design {design.name} does" if design.name else "The components do"
            hint = "lensmatch stock POSITION lists its components."
            raise Refusal(f"{subject} not fit the stock.", faults=faults, hint=hint)
        for place in dict.fromkeys(map(place_of, measured)):
            _check_kinds(design, {name: stocks[design.stock_of(name)].kinds.get(place) for name in design.positions})
        self._design, self._stocks = design, list(stocks)
        self._outputs = {name: available[name] for name in counting}
        self._measured = {name: available[name] for name in measured}
        self.warnings: list[str] = []

    def criteria(self, stock_of: dict[str, str]) -> Criteria:
        scoring = _scoring(self._design, list(stock_of), self._outputs)
        if self._unmeasured:  # there are then more outputs than components, which takes matrices
            matrices = [[row.effects for row in self.rows(position)[: len(self._measured)]] for position in stock_of]
            scoring = replace(scoring, sensitivities=1.0, matrices=[np.array(matrix) for matrix in matrices])
        measured = dict.fromkeys(self._stocks, self._measured)
        return Criteria(stock_of=stock_of, measured=measured, outputs=self._outputs, scoring=scoring)

    def rows(self, position: str) -> list[Row]:
        """A position's rows: those of the formula, in its order, and then the unmeasured ones."""
        effects = dict(zip(self._outputs, np.diag(_factors(self._design, position, self._outputs)), strict=True))
        names = [*self._measured, *self._unmeasured]
        return [Row(name, self._outputs[name], self._outputs[name], 0.0, effects[name]) for name in names]


def own_stocks(design: Design) -> dict[str, Columns]:
    """The stocks that a design implies by itself: its `[components]`, or else the whole names of its `[spread]`.

    A component that is given no unit has that of its spread.
    """
    lines = lines_of(design, SPREAD)
    if not design.components and (not lines or any(is_pattern(line.pattern) for line in lines)):
        hint = "List them under [components], or add the design to an inventory that has lenses."
        raise Refusal(f"Design {design.name} does not say which components there are.", hint=hint)
    found: Units = {}
    for name, wanted in (design.components or {line.pattern: Requirement() for line in lines}).items():
        line = deciding_line(lines, design.positions[0], name)
        found[name] = wanted.unit or (line.size.unit if line and line.size else None)
    return {design.stock_of(position): Columns(found) for position in design.positions}


def _factors(design: Design, position: str, components: Units) -> list[float]:
    factors = design.sensitivity.get(position, 1.0)
    return [factors.get(name, 1.0) if isinstance(factors, dict) else factors for name in components]


def _scoring(design: Design, positions: list[str], components: Units) -> Scoring:
    wanted = [(design.components or {}).get(name, Requirement()) for name in components]
    targets, tolerances = [], []
    for requirement, unit in zip(wanted, components.values(), strict=True):
        numbers = np.array([requirement.target, requirement.tolerance or 0.0])
        target, tolerance = units.convert(numbers, requirement.unit, unit) if requirement.unit and unit else numbers
        targets.append(target)
        tolerances.append(tolerance if requirement.tolerance else 1.0)  # in the stock's unit, as with no design
    sensitivities = [_factors(design, position, components) for position in positions]
    has_tolerances = any(requirement.tolerance for requirement in wanted)
    return Scoring(targets=targets, tolerances=tolerances if has_tolerances else None, sensitivities=sensitivities)


def shared_components(stocks: Mapping[str, Columns], *, only_if_all: bool = True) -> list[str]:
    """The components that count where nobody names any: all but piston and tilt."""
    usual = {name: [each for each in own.units if not is_piston_or_tilt(each)] for name, own in stocks.items()}
    first, *others = usual.values()
    everywhere = set(first).intersection(*others)
    shared = [name for name in first if name in everywhere]
    extra = {name: [each for each in own if each not in everywhere] for name, own in usual.items()}
    faults = [f"{name} also has {listed(own)}." for name, own in extra.items() if own]
    if shared and not (faults and only_if_all):
        return shared
    if not faults:
        raise Refusal("Only piston and tilt were measured.", hint="They count only where --components names them.")
    flag = f"--components {typed_list(shared)}" if len(shared) <= _MOST_TO_TYPE else "--components"
    template = f"lensmatch design template {' '.join(stocks)}"
    hints = [
        f"Say which count: {flag}, or a design ({template})."
        if shared
        else "They share none. Components line up by name: import the files with --names.",
        f"Positions may differ under a design with a sensitivity file: {template} --sensitivity-file FILE.csv",
    ]
    raise Refusal("The positions have different components.", faults=faults, hint="\n".join(hints))


def _misfits(design: Design, counting: list[str], stocks: Mapping[str, Columns], available: Units) -> list[str]:
    weighted = [name for factors in design.sensitivity.values() if isinstance(factors, dict) for name in factors]
    turning = [name for pair in design.turning.values() for name in (pair.x, pair.y)]
    unknown = [name for name in dict.fromkeys([*counting, *weighted, *turning]) if name not in available]
    suggest = Suggestions()
    faults = [f"There is no component {name}. {suggest(name, available)}".strip() for name in unknown]
    if not counting:
        faults.append("unmeasured fits every component, so there is nothing to match by.")
    for stock, columns in stocks.items():
        if lacking := [name for name in counting if name in available and name not in columns.units]:
            faults.append(f"{stock} has no {listed(lacking)}.")
    for name, wanted in (design.components or {}).items():
        if wanted.unit and name in available and not units.convertible(wanted.unit, available[name] or ""):
            faults.append(f"{name} is given in {wanted.unit}, but the stock has {available[name] or 'no unit'}.")
    return faults


def _check_kinds(design: Design, kinds: dict[str, str | None]) -> None:
    """Refuse to add surface data to wavefront data. `kinds` has each position's kind at one place."""
    surface = [position for position, kind in kinds.items() if kind == "surface"]
    wavefront = [position for position, kind in kinds.items() if kind == "wavefront"]
    if not any(design.sensitivity.keys() >= set(group) for group in (surface, wavefront)):
        raise Refusal(
            f"Surface data ({listed(surface)}) and wavefront data ({listed(wavefront)}) cannot be added as they are.",
            hint="Use a design whose [sensitivity] gives a factor for each position of one kind.",
        )
