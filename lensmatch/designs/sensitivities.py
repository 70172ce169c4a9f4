"""What the rows of a sensitivity file mean, checked against the design and the stock."""

import json
from collections.abc import Iterator, Mapping

import numpy as np

from lensmatch import units
from lensmatch.columns import Columns, Units
from lensmatch.designs.criteria import Criteria, Scale
from lensmatch.designs.design_file import Design
from lensmatch.designs.patterns import fits
from lensmatch.designs.unknowns import Row
from lensmatch.matching.compensator import Compensator
from lensmatch.matching.result import Floats
from lensmatch.matching.scoring import Scoring
from lensmatch.names import Suggestions, folded
from lensmatch.readers.reading import Source
from lensmatch.readers.sensitivities import SensitivityRow, read_sensitivities
from lensmatch.refusal import Refusal
from lensmatch.zernike import place_of

SYSTEM, COMPENSATOR = "system", "compensator"
_PLACE_HINT = "Import a surface's files with --at PLACE --add. If they were imported without --at, retract that first."
_SYSTEM_ROWS = ("nominal", "target", "tolerance")
_POSITION, _COMPONENT, _UNIT, _NOMINAL, _FIRST_OUTPUT = range(5)


class Sensitivities:
    """A table of sensitivities, laid over the stocks that its design draws on. All faults come in one refusal.

    A stock that is not given is taken to have just the table's rows, in the table's units.
    """

    def __init__(self, design: Design, source: Source, stocks: Mapping[str, Columns]) -> None:
        table = read_sensitivities(source)
        stocks = {
            **stocks,
            **{name: own for name, own in _own_stocks(design, table.rows).items() if name not in stocks},
        }
        self.outputs: Units = dict(zip(table.outputs, table.output_units, strict=True))
        self.warnings = [f"{source.name}, {warning}" for warning in table.warnings]
        self._design, self._stocks, self._file, self._suggest = design, stocks, source.name, Suggestions()
        self._places = {folded(place_of(name)) for columns in stocks.values() for name in columns.units}
        self._lacking_places: set[str] = set()
        self._lacking: dict[str, None] = {}
        # By the first column, and then by the second.
        self._rows: dict[str, dict[str, SensitivityRow]] = {
            name: {} for name in (*design.positions, SYSTEM, COMPENSATOR)
        }
        faults = [fault for row in table.rows for fault in self._take(row)] + list(self._gaps())
        if faults:
            hint = "Correct the files. lensmatch stock POSITION lists a position's components and units."
            if self._lacking:
                hint += f"\nWhat no instrument measures may be listed as unmeasured = {json.dumps([*self._lacking])}."
            if self._lacking_places:
                hint = f"{_PLACE_HINT}\n{hint}"
            raise Refusal(f"{source.name} does not fit design {design.name}.", faults=faults, hint=hint)

    def criteria(self, stock_of: dict[str, str]) -> Criteria:
        own = self._design.compensators
        rows = {name: self._rows[COMPENSATOR][name] for name in own}
        return Criteria(
            stock_of=stock_of,
            measured={stock: self._components(stock) for stock in self._stocks},
            outputs=self.outputs,
            compensators={
                name: Scale(row.unit, row.nominal or 0.0, own[name].tuned, own[name].moves)
                for name, row in rows.items()
            },
            scoring=self._scoring(list(stock_of)),
        )

    def rows(self, position: str) -> list[Row]:
        """A position's rows: those of the formula, in its order and units, and then the unmeasured ones."""
        own, stock, rows = self._rows[position], self._design.stock_of(position), []
        effects = self._matrix(position)[1]
        for (name, unit), effect in zip(self._components(stock).items(), effects, strict=True):
            row = own.get(name) or next(each[name] for each in self._sharing(stock) if name in each)
            nominal = units.convert(np.array(row.nominal or 0.0), row.unit or "", unit or "")
            rows.append(Row(name, unit, row.unit, float(nominal), effect))
        return rows + [
            Row(name, row.unit, row.unit, row.nominal or 0.0, np.nan_to_num(row.values))
            for name, row in own.items()
            if not self._is_measured(name)
        ]

    def _is_measured(self, name: str) -> bool:
        return not fits(name, self._design.unmeasured)

    def _sharing(self, stock: str) -> list[dict[str, SensitivityRow]]:
        """The rows of each position that draws on this stock."""
        return [self._rows[each] for each in self._design.positions if self._design.stock_of(each) == stock]

    def _components(self, stock: str) -> Units:
        """The measured components that count in any position that draws on this stock."""
        names = [name for rows in self._sharing(stock) for name in rows if self._is_measured(name)]
        return {name: self._stocks[stock].units[name] for name in names}

    def _scoring(self, positions: list[str]) -> Scoring:
        nominals, matrices = zip(*map(self._matrix, positions), strict=True)
        output_nominals = self._system_row("nominal", np.zeros(len(self.outputs)))
        tolerances = self._rows[SYSTEM].get("tolerance")
        has_tolerances = tolerances is not None and not np.isnan(tolerances.values).all()
        compensators = [
            Compensator(np.nan_to_num(self._rows[COMPENSATOR][name].values), (own.travel[0], own.travel[1]), own.step)
            for name, own in self._design.compensators.items()
        ]
        return Scoring(
            matrices=matrices,
            nominals=nominals,
            output_nominals=output_nominals,
            targets=self._system_row("target", output_nominals),
            tolerances=self._system_row("tolerance", np.ones(len(self.outputs))) if has_tolerances else None,
            compensators=compensators,
        )

    def _system_row(self, name: str, default: Floats) -> Floats:
        row = self._rows[SYSTEM].get(name)
        return default if row is None else np.where(np.isnan(row.values), default, row.values)

    def _matrix(self, position: str) -> tuple[Floats, Floats]:
        """The nominals and the sensitivities, in the stock's units."""
        components = self._components(self._design.stock_of(position))
        nominals, matrix = np.zeros(len(components)), np.zeros((len(components), len(self.outputs)))
        for index, (name, unit) in enumerate(components.items()):
            if row := self._rows[position].get(name):
                nominals[index] = units.convert(np.array(row.nominal or 0.0), row.unit or "", unit or "")
                # The row gives a change for each of its own units, so it converts the other way round.
                matrix[index] = units.convert(np.nan_to_num(row.values), unit or "", row.unit or "")
        return nominals, matrix

    def _at(self, row: SensitivityRow, column: int, problem: str) -> str:
        return f"{self._file}, {row.location(column)}: {problem}".strip()

    def _take(self, row: SensitivityRow) -> Iterator[str]:
        """File the row under its position and component, and yield its faults."""
        owner = folded(row.position) if folded(row.position) in (SYSTEM, COMPENSATOR) else row.position
        name = folded(row.component) if owner == SYSTEM else row.component
        if owner not in self._rows:
            yield self._at(row, _POSITION, f"the design has no position {owner}. {self._suggest(owner, self._rows)}")
        elif earlier := self._rows[owner].get(name):
            yield self._at(row, _COMPONENT, f"the row {owner} {name} is repeated from {earlier.location(_COMPONENT)}.")
        else:
            self._rows[owner][name] = row
            check = {SYSTEM: self._system_faults, COMPENSATOR: self._compensator_faults}.get(owner, self._lens_faults)
            yield from check(row, name)

    def _system_faults(self, row: SensitivityRow, name: str) -> Iterator[str]:
        if name not in _SYSTEM_ROWS:
            yield self._at(row, _COMPONENT, f"the system has no row {name}. {self._suggest(name, _SYSTEM_ROWS)}")
        if row.unit or row.nominal:
            problem = "a system row is in the units of the outputs' headings, so this cell must be empty."
            yield self._at(row, _UNIT if row.unit else _NOMINAL, problem)
        if name == "tolerance":
            for output in np.flatnonzero(row.values <= 0).tolist():
                yield self._at(row, _FIRST_OUTPUT + output, "a tolerance must be positive.")

    def _compensator_faults(self, row: SensitivityRow, name: str) -> Iterator[str]:
        if name not in self._design.compensators:
            problem = f"the compensator {name} has no travel under the design's [compensators]."
            yield self._at(row, _COMPONENT, f"{problem} {self._suggest(name, self._design.compensators)}")

    def _lens_faults(self, row: SensitivityRow, name: str) -> Iterator[str]:
        if not self._is_measured(name):
            return
        stock = self._design.stock_of(row.position)
        measured = self._stocks[stock].units
        place = folded(place_of(name))
        if place and place not in self._places:
            if place not in self._lacking_places:  # one cause, however many rows have it
                problem = f"no lens has {name}, or any other value at {place_of(name)}."
                yield self._at(row, _COMPONENT, f"{problem} {self._suggest(name, measured)}")
            self._lacking_places.add(place)
        elif name not in measured:
            self._lacking[name] = None
            yield self._at(row, _COMPONENT, f"{stock} has no component {name}. {self._suggest(name, measured)}")
        elif not units.convertible(row.unit or "", measured[name] or ""):
            given = f"is given in {row.unit}" if row.unit else "is given with no unit"
            yield self._at(row, _UNIT, f"{name} {given}, but the stock has {measured[name] or 'no unit'}.")

    def _gaps(self) -> Iterator[str]:
        """What the design names, and the file does not."""
        design, rows = self._design, self._rows
        for position in design.positions:
            if folded(position) in (SYSTEM, COMPENSATOR):
                yield f"A position cannot be called {position}: in a sensitivity file, that word has its own rows."
            elif not rows[position]:
                yield f"{self._file} has no row for the position {position}."
            elif not any(map(self._is_measured, rows[position])):
                yield f"unmeasured fits every row of {position}, so there is nothing to match it by."
        for name in design.compensators:
            if name not in rows[COMPENSATOR]:
                problem = f"The compensator {name} has a travel, but no row in {self._file}."
                yield f"{problem} {self._suggest(name, rows[COMPENSATOR])}".strip()
        measured = {name for columns in self._stocks.values() for name in columns.units}
        for pair in design.turning.values():
            for name in filter(self._is_measured, sorted({pair.x, pair.y} - measured)):
                yield f"[turning] names {name}, but there is no such component. {self._suggest(name, measured)}".strip()
        values = [row.values for position in design.positions for row in rows[position].values()]
        if values and not np.nan_to_num(values).any():
            yield f"{self._file} gives no component any effect. Fill in its sensitivities."


def _own_stocks(design: Design, rows: list[SensitivityRow]) -> dict[str, Columns]:
    stocks = {design.stock_of(position): Columns({}) for position in design.positions}
    for row in rows:
        if row.position in design.positions:
            stocks[design.stock_of(row.position)].units.setdefault(row.component, row.unit)
    return stocks
