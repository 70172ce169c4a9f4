"""The stock, the assemblies and the log as CSV files and workbooks."""

import csv
import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict
from datetime import datetime
from pathlib import Path

from lensmatch.inventory.assemblies.views import AssemblyView
from lensmatch.inventory.history import Event
from lensmatch.planning.stocks import Stock
from lensmatch.readers.stock_export import escaped, export_header
from lensmatch.refusal import Refusal
from lensmatch.reports.stock.lenses import note_names
from lensmatch.reports.wording import plain, with_unit

Cell = str | int | float | None
Row = Sequence[Cell]
_YES_OR_NO = {True: "yes", False: "no"}
_SHEET_ROWS, _SHEET_COLUMNS = 1_048_576, 16_384


def stock_rows(stocks: Sequence[Stock]) -> Iterator[Row]:
    units = {name: unit for stock in stocks for name, unit in stock.columns.units.items()}
    lenses = [lens for stock in stocks for lens in stock.lenses]
    described = [place for stock in stocks for place in stock.columns.kinds]
    described += [place for lens in lenses for place in lens.pupils]
    places = list(filter(None, dict.fromkeys(described)))
    notes = note_names(lens.notes for lens in lenses)
    yield export_header(list(units.items()), places, notes)
    for stock in stocks:
        kinds = stock.columns.kinds
        for row, lens in enumerate(stock.lenses):
            yield [
                *(stock.position, lens.serial, lens.status, kinds.get(""), lens.pupils.get(""), 1),
                *map(stock.measured(row).get, units),
                *(cell for place in places for cell in (kinds.get(place), lens.pupils.get(place))),
                *map(lens.notes.get, notes),
            ]


def assembly_rows(assemblies: Sequence[AssemblyView], notes: Mapping[int, dict[str, str]]) -> Iterator[Row]:
    """A row for each assembly. The columns of version 1.0.0 come first, in their order."""
    rows = [_assembly_cells(each, notes) for each in assemblies]
    leading = "assembly run status system_serial error component passes accepted method operator time angle_note"
    positions = dict.fromkeys(lens.position for assembly in assemblies for lens in assembly.lenses)
    lenses = [f"{position} {what}" for position in positions for what in ("serial", "angle")]
    later = "accepted_by accepted_time expected_error final_test_error final_test_passes final_test_of"
    headings = list(dict.fromkeys([*leading.split(), *lenses, *later.split(), *(name for row in rows for name in row)]))
    last = ["verdict", "waived"]
    headings = [*(name for name in headings if name not in last), *last]
    yield headings
    for row in rows:
        yield list(map(row.get, headings))


def _assembly_cells(each: AssemblyView, notes: Mapping[int, dict[str, str]]) -> dict[str, Cell]:
    criteria = each.criteria
    cells: dict[str, Cell] = {"assembly": each.id, "run": each.run, "status": each.status}
    cells |= {"system_serial": each.system_serial, "method": each.method, "operator": each.operator}
    cells |= asdict(each.figures) | {"verdict": each.verdict.value, "waived": each.waived}
    cells |= {"time": _time(each.time), "angle_note": criteria.angle_note if criteria.clocked else None}
    if waiver := each.waiver:
        cells |= {"accepted": waiver.reason, "accepted_by": waiver.operator, "accepted_time": _time(waiver.time)}
    if each.test:
        cells |= {"final_test_error": each.test.error, "final_test_passes": each.test.passes}
        cells["final_test_of"] = "this composition" if each.tested else "an earlier composition"
    for lens in each.lenses:
        cells |= {f"{lens.position} serial": lens.serial, f"{lens.position} angle": lens.angle}
        cells |= {f"{lens.position} note: {name}": text for name, text in notes.get(lens.id, {}).items()}
    for name, setting in each.settings.items():
        cells[with_unit(f"{name} setting", criteria.compensators[name].unit)] = setting
    return {name: _YES_OR_NO[cell] if isinstance(cell, bool) else cell for name, cell in cells.items()}


def log_rows(events: Sequence[Event]) -> Iterator[Row]:
    yield ["entry", "time", "operator", "action", "summary", "reason", "hash", "accepted"]
    for each in events:
        when_and_who = each.id, _time(each.time), each.operator
        yield [*when_and_who, each.action, each.summary, each.reason, each.hash, each.accepted]


def _time(time: datetime) -> str:
    return time.astimezone().isoformat(timespec="seconds")


def is_workbook(path: Path) -> bool:
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise Refusal(f"{path} must end in .csv or .xlsx.")
    return path.suffix.lower() == ".xlsx"


def as_file(path: Path, rows: Iterable[Row], title: str) -> bytes:
    """The content for a file of that name."""
    return _workbook(rows, title) if is_workbook(path) else _csv(rows)


def _csv(rows: Iterable[Row]) -> bytes:
    content = io.BytesIO()
    # Without the byte-order mark, Excel takes UTF-8 for the local code page.
    with io.TextIOWrapper(content, encoding="utf-8-sig", newline="") as text:
        # Text is quoted, or a spreadsheet that splits at semicolons would find a formula in "a;=1+1".
        writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
        writer.writerows([escaped(cell) if isinstance(cell, str) else cell for cell in row] for row in rows)
        text.flush()
        return content.getvalue()


def _workbook(rows: Iterable[Row], title: str) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell

    book = Workbook(write_only=True)
    sheet = book.create_sheet(title)
    sheet.freeze_panes = "A2"

    def cell_of(value: str | int | float) -> object:
        # Both kinds are set by hand: openpyxl would make "=1+1" a formula, and round a number to 16 digits.
        if isinstance(value, str):
            cell = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub(lambda found: plain(found[0]), value))
            cell.data_type, cell.number_format = "s", "@"
        else:
            cell = WriteOnlyCell(sheet, repr(value))
            cell.data_type = "n"
        return cell

    for number, row in enumerate(rows, 1):
        if number > _SHEET_ROWS or len(row) > _SHEET_COLUMNS:
            raise Refusal("That is more than a worksheet holds.", hint="Export to .csv, or narrow it with filters.")
        sheet.append([None if value is None else cell_of(value) for value in row])
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()
