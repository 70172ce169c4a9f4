"""The stock, counted or lens by lens."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict
from itertools import groupby

from lensmatch.designs.revision import StoredDesign
from lensmatch.inventory.stock.lenses import PositionCount
from lensmatch.names import counted, listed
from lensmatch.planning.stock_checks import Gaps, mistyped_warnings
from lensmatch.planning.stocks import Stock
from lensmatch.readers.stock_export import STATUS
from lensmatch.reports.plans.designs import suggest_design
from lensmatch.reports.screen import Column, Screen
from lensmatch.reports.wording import aligned_measurements, with_unit
from lensmatch.storage.tables import LensStatus
from lensmatch.storage.texts import Json
from lensmatch.zernike import place_of

_LINES_OF_WAITING = 4  # at a terminal
_MOST_TO_TYPE = 8  # positions in a suggested command


def counts_json(counts: Sequence[PositionCount]) -> Json:
    return {
        "positions": [
            {"position": each.position, "components": len(each.components), **each.lenses, "waiting": each.gaps.count}
            for each in counts
        ]
    }


def show_counts(out: Screen, counts: Sequence[PositionCount]) -> None:
    if not counts:
        out.say("The inventory has no lenses.")
        return
    groups, gaps = [[each] for each in counts], {each.position: each.gaps for each in counts}
    warn_of_mistyped(out, gaps)
    most = rows_beside(out, gaps.values())
    if most and len(groups) > most:
        groups = _alike(counts)
    scarcest = sorted(groups, key=lambda group: group[0].lenses[LensStatus.AVAILABLE])[:most]
    shown = [group for group in groups if group in scarcest]
    out.table(
        [
            Column("Position", [_named(group) for group in shown]),
            Column("Components", [len(group[0].components) for group in shown], True),
            *(Column(status.capitalize(), [group[0].lenses[status] for group in shown], True) for status in LensStatus),
        ]
    )
    if len(shown) < len(groups):
        out.shortened(sum(map(len, shown)), len(counts), "scarcest")
    elif len(groups) < len(counts):
        out.say("The counts are those of each position. Add --all for every row.", "dim")
    show_gaps(out, gaps)


def _alike(counts: Sequence[PositionCount]) -> list[list[PositionCount]]:
    """The positions, with neighbours that have the same counts in one group."""
    return [list(group) for _, group in groupby(counts, lambda each: (len(each.components), each.lenses))]


def _named(group: list[PositionCount]) -> str:
    return f"{group[0].position} to {group[-1].position}" if len(group) > 1 else group[0].position


def show_gaps(out: Screen, gaps: Mapping[str, Gaps], most: int = _LINES_OF_WAITING) -> None:
    if waiting := sum(each.count for each in gaps.values()):
        out.say(f"Still waiting for values ({waiting:,}):", "yellow")
        show_waiting(out, gaps, most)


def warn_of_mistyped(out: Screen, gaps: Mapping[str, Gaps]) -> None:
    """These warnings can fill a screen, so they come before the table that they belong to."""
    out.warn([warning for position, each in gaps.items() for warning in mistyped_warnings(position, each.mistyped)])


def rows_beside(out: Screen, gaps: Iterable[Gaps]) -> int | None:
    """How many rows of a table share a terminal's screen with the lenses that wait for values."""
    return out.screenful and out.screenful // (2 if any(each.count for each in gaps) else 1)


def waiting_json(gaps: Gaps) -> Json:
    return {serial: list(missing) for missing, serials in gaps.waiting.items() for serial in serials}


def show_waiting(out: Screen, gaps: Mapping[str, Gaps], most: int = _LINES_OF_WAITING) -> None:
    """A line for each position and what it lacks. A terminal with over `most` of them gets one for each lack."""
    lines, lacking = [], defaultdict[str, dict[str, int]](dict)
    for position, own in gaps.items():
        for missing, serials in own.waiting.items():
            lack = _by_place(missing)
            lines.append(f"{position} {listed(serials, 4 if out.most_rows else len(serials))}: no {lack}")
            lacking[lack][position] = lacking[lack].get(position, 0) + len(serials)
    if out.most_rows and len(lines) > most:
        lines = [
            f"{counted(sum(own.values()), 'lens')} of {listed(own, 2)}: no {lack}" for lack, own in lacking.items()
        ]
    shown = lines[: out.most_rows and most]
    for line in shown:
        out.say(line, indent=2)
    out.shortened(len(shown), len(lines), "first")


def _by_place(components: Sequence[str]) -> str:
    """The first names at each place, so that a long list still shows every surface that is missing."""
    places: dict[str, list[str]] = {}
    for name in components:
        places.setdefault(place_of(name), []).append(name)
    return "; no ".join(listed(names, 2) for names in places.values())


def stock_json(stock: Stock, gaps: Gaps) -> Json:
    kinds = stock.columns.kinds
    return {
        "lenses": [
            {"serial": lens.serial, "position": stock.position, "status": lens.status}
            | {"errors": stock.measured(row), "missing": stock.missing(row), "notes": lens.notes}
            for row, lens in enumerate(stock.lenses)
        ],
        "units": stock.columns.units,
        "kind": kinds.get("") or (next(iter(kinds.values())) if len(set(kinds.values())) == 1 else None),
        "kinds": kinds,
        "mistyped": list(map(asdict, gaps.mistyped)),
    }


def show_stock(out: Screen, stock: Stock, gaps: Gaps) -> None:
    warn_of_mistyped(out, {stock.position: gaps})
    out.say(f"{stock.position}: {counted(stock.total, 'lens')} in stock order", "bold")
    if not stock.lenses:
        return
    serials = Column("Serial", [lens.serial for lens in stock.lenses])
    labels = [Column("Status", [lens.status for lens in stock.lenses])]
    labels += note_columns([lens.notes for lens in stock.lenses])
    values: list[Column] = []
    for component, cells in zip(stock.columns.units.items(), stock.values.T, strict=True):
        column = Column(with_unit(*component), aligned_measurements(cells.tolist()), True)
        if values and not out.everything and not out.fits([serials, *labels, *values, column]):
            break
        values.append(column)
    out.table([serials], labels + values)
    out.shortened(len(stock.lenses), stock.total)
    if hidden := list(stock.columns.units)[len(values) :]:
        out.say(f"Also measured: {listed(hidden, 4)}. Add --all for every component.", "dim")
    show_gaps(out, {stock.position: gaps})


def show_found(out: Screen, stocks: Sequence[Stock]) -> None:
    """The lenses that a search found in any position. A terminal gets only the serials if there are several stocks."""
    found = [stock for stock in stocks if stock.lenses]
    if not found:
        out.say("No lens in stock fits.")
    elif out.screenful and len(found) > 1:
        shown = found[: out.screenful]
        serials = [", ".join([lens.serial for lens in own.lenses[-3:]] + ["..."] * (own.total > 3)) for own in shown]
        columns = [Column("Lenses", [stock.total for stock in shown], True), Column("Serials", serials)]
        out.table([Column("Position", [stock.position for stock in shown])], columns)
        out.shortened(len(shown), len(found), "first")
        lenses = counted(sum(stock.total for stock in found), "lens")
        out.say(f"{lenses} in {len(found)} positions fit. --all also gives their values.")
    else:
        for stock in found:
            show_stock(out, stock, Gaps())
            out.say()


def suggest_matching(
    out: Screen, counts: Sequence[PositionCount], designs: Sequence[StoredDesign], including: str | None = None
) -> None:
    """The next step: a design whose lenses are there, or else the most positions with the same components."""
    available = {each.position: each for each in counts if each.lenses[LensStatus.AVAILABLE]}
    for kept in sorted(designs, key=lambda each: -each.id):
        stocks = set(map(kept.design.stock_of, kept.design.positions))
        if stocks <= available.keys() and including in (None, *stocks):
            suggest_design(out, kept)
            return
    alike: dict[frozenset[str], list[str]] = {}
    for position, each in available.items():
        alike.setdefault(frozenset(each.components), []).append(position)
    ready = max((group for group in alike.values() if including in (None, *group)), key=len, default=[])
    if len(ready) > 1 and not any(map(place_of, available[ready[0]].components)):
        out.suggest(
            "pair" if len(ready) == 2 else "match", *(ready if len(ready) <= _MOST_TO_TYPE else ["POSITION..."])
        )
    elif len(ready) > 1 or (len(available) > 1 and ready):
        out.suggest("design", "template", *(available if len(available) <= _MOST_TO_TYPE else ["POSITION..."]))
    elif ready or not counts:
        out.suggest("import", "FILE", "--position", "NAME")
    else:
        out.suggest("assemblies")


def note_columns(notes: Sequence[dict[str, str]]) -> list[Column]:
    return [Column(name, [own.get(name, "") for own in notes]) for name in note_names(notes)]


def note_names(notes: Iterable[dict[str, str]]) -> list[str]:
    """The names of all these lenses' notes, without the status that came with an export."""
    return list(dict.fromkeys(name for own in notes for name in own if name != STATUS))
