"""Designs: listed, shown, and laid over the stock."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict

from lensmatch.columns import Columns
from lensmatch.designs.criteria import Criteria
from lensmatch.designs.revision import StoredDesign
from lensmatch.designs.stating import Coverage, RowName
from lensmatch.names import counted, listed
from lensmatch.reports.plans.sentences import judged_by
from lensmatch.reports.screen import Column, Screen
from lensmatch.reports.wording import local_time
from lensmatch.storage.texts import Json, utc_text

_ON_ONE_SCREEN = 16  # lines of a design, some of which may wrap


def design_json(kept: StoredDesign) -> Json:
    record = {"revision": kept.revision, "time": utc_text(kept.time), "operator": kept.operator, "source": kept.source}
    return asdict(kept.design) | record | {"sensitivity_sha256": kept.sensitivity_sha256}


def suggest_design(out: Screen, kept: StoredDesign, to: str = "Next") -> None:
    design = kept.design
    plain_pair = len(design.positions) == len(set(map(design.stock_of, design.positions))) == 2
    out.suggest("pair" if plain_pair and not design.compensators else "match", "--design", kept.name, to=to)


def not_counting(criteria: Criteria, stocks: Mapping[str, Columns]) -> dict[str, list[str]]:
    """By stock, the components that were measured but do not count."""
    unused = {
        stock: [name for name in stocks[stock].units if name not in own]
        for stock, own in criteria.measured.items()
        if stock in stocks
    }
    return {stock: names for stock, names in unused.items() if names}


def show_what_counts(out: Screen, criteria: Criteria, unused: Mapping[str, list[str]], *, all_in_stock: bool) -> None:
    _show_by_stock(out, "Counts", {stock: list(own) for stock, own in criteria.measured.items()})
    _show_by_stock(out, "Does not count", unused)
    if all_in_stock and not unused:
        out.say("Every component in stock counts.")


def show_added(out: Screen, kept: StoredDesign, criteria: Criteria, awaited: Sequence[str], *, new: bool) -> None:
    """The last lines of `design add`. `awaited` are the stocks that have no lens yet."""
    out.say(f"Added design {kept}." if new else f"Nothing changed: this is design {kept}.", "bold")
    out.say(f"It judges by {judged_by(criteria, None)}.")
    if awaited:
        out.say(f"No lens of {listed(awaited, 3)} is in stock yet.")
        out.suggest("import", "FILE", "--position", awaited[0])
    else:
        suggest_design(out, kept)


def coverage_json(coverage: Coverage | None) -> Json:
    if not coverage:
        return {"fitted": {}, "no_uncertainty": None}
    fitted = {key: [_row_name(row) for row in rows] for key, rows in coverage.by_line.items()}
    return {"fitted": fitted, "no_uncertainty": [_row_name(row) for row in coverage.exact]}


def show_coverage(out: Screen, coverage: Coverage | None) -> None:
    """Say which rows each line of the unknowns gave its size to, and which are taken as exact."""
    if not coverage:
        out.say("The design states no unknowns, so its plans take the measurements as exact.")
        return
    for key, rows in coverage.by_line.items():
        out.say(f"{key} fits {_rows_in_words(rows)}" if rows else f"{key} sizes no row, as other lines beat it.")
    if coverage.exact:
        out.say(f"No uncertainty is given for {_rows_in_words(coverage.exact)}")
    else:
        out.say("Every measured row has an uncertainty.")


def _row_name(row: RowName) -> str:
    return " ".join(filter(None, row))


def _rows_in_words(rows: Sequence[RowName]) -> str:
    positions = dict.fromkeys(position for position, _ in rows if position)
    names = listed(dict.fromkeys(name for _, name in rows), 4)
    if not positions:
        return f"{counted(len(rows), 'output')}: {names}"
    return f"{counted(len(rows), 'row')} in {listed(positions, 3)}: {names}"


def _show_by_stock(out: Screen, title: str, components: Mapping[str, list[str]]) -> None:
    alike: dict[tuple[str, ...], list[str]] = {}
    for stock, names in components.items():
        alike.setdefault(tuple(names), []).append(stock)
    for own, stocks in alike.items():
        out.say(f"{title} in {listed(stocks, 3)}: {counted(len(own), 'component')} ({listed(own, 6)})")


def show_designs(out: Screen, newest: Sequence[StoredDesign]) -> None:
    if not newest:
        out.say("There is no design yet.")
        return
    out.table(
        [
            Column("Design", [kept.name for kept in newest]),
            Column("Revision", [kept.revision for kept in newest], True),
            Column("Positions", [len(kept.design.positions) for kept in newest], True),
            Column("Added", [local_time(kept.time) for kept in newest]),
            Column("By", [kept.operator for kept in newest]),
        ]
    )


def show_design(out: Screen, kept: StoredDesign) -> None:
    """Print a design as valid TOML from the first line to the last, so that it can be saved and changed."""
    heading = f"# Design {kept}, added by {kept.operator}, {local_time(kept.time)}"
    lines = [heading, *kept.source.expandtabs(4).replace("\r\n", "\n").rstrip("\n").split("\n")]
    if out.most_rows and len(lines) > _ON_ONE_SCREEN:
        design = kept.design
        limit = "" if design.limit is None else f", limit {design.limit:g}"
        counts = f"{counted(len(design.positions), 'position')}, {counted(len(design.compensators), 'compensator')}"
        lines += ["", f"# That was design {kept}.", f"# It has {counts}, norm {design.norm}{limit}."]
    out.document(lines)
