"""A forecast, as a table and as JSON."""

import math

from lensmatch.inventory.audit.forecasting import Premises
from lensmatch.names import counted, listed
from lensmatch.planning.as_built.forecast import PROMISED_ERROR, BatchSize, Forecast
from lensmatch.planning.as_built.loadings import has_chances
from lensmatch.reports.plans import sentences
from lensmatch.reports.plans.chances import TAKEN_AS_EXACT, can_adjust
from lensmatch.reports.screen import Column, Screen
from lensmatch.storage.texts import Json


def forecast_json(found: Forecast, design: str, premises: Premises) -> Json:
    return {
        "design": design,
        "batches": [_size_json(size, found.criteria.clocked) for size in found.sizes if size.batches],
        "spread_from_stock": premises.from_stock,
        "out_of_time": found.out_of_time,
        "interrupted": found.interrupted,
        "warnings": premises.warnings + _remarks(found, premises),
    }


def _size_json(size: BatchSize, clocked: bool) -> Json:
    shares = {name: round(share, 2) for name, share in size.shares._asdict().items()}
    return {
        "lenses": size.lenses,
        **shares,
        "unclocked": shares["unclocked"] if clocked else None,
        "standard_error": _rounded_up(size.standard_errors.matched),
        "drawn": len(size.batches),
    }


def progress_in_words(size: BatchSize) -> str:
    return f"batch {len(size.batches) + 1} of {counted(size.lenses, 'lens')} a position"


def show_forecast(out: Screen, found: Forecast, design: str, premises: Premises) -> None:
    criteria, sizes = found.criteria, [size for size in found.sizes if size.batches]
    out.say("The share of systems that pass as built, in synthetic batches", "bold")
    out.say(f"Judged by {sentences.judged_by(criteria, design)}")
    if sizes:
        out.say()
        out.table(_columns(found, sizes))
        out.say()
        out.say(_legend(found), "dim")
    if not has_chances(criteria):
        out.say(TAKEN_AS_EXACT)
    for remark in _remarks(found, premises):
        out.say(remark, "yellow")


def _columns(found: Forecast, sizes: list[BatchSize]) -> list[Column]:
    shares = {
        "Stock order": [size.shares.stock_order for size in sizes],
        "Unclocked": [size.shares.unclocked for size in sizes] if found.criteria.clocked else [],
        "Matched": [size.shares.matched for size in sizes],
        "Adjusted": [size.shares.adjusted for size in sizes] if _adjusting_differs(found) else [],
        "Standard error": [_rounded_up(size.standard_errors.matched) for size in sizes],
    }
    return [
        Column("Lenses", [size.lenses for size in sizes], True),
        *(
            Column(name, [f"{100 * round(share, 2):.0f} %" for share in own], True)
            for name, own in shares.items()
            if own
        ),
        Column("Batches", [len(size.batches) for size in sizes], True),
    ]


def _legend(found: Forecast) -> str:
    parts = ["A batch has so many lenses for each position, and all of them are built into systems."]
    parts += ["Unclocked is matched without turning any lens."] if found.criteria.clocked else []
    parts += ["Adjusted is matched, with every compensator set anew after a test."] if _adjusting_differs(found) else []
    return " ".join([*parts, "The standard error is that of Matched."])


def _adjusting_differs(found: Forecast) -> bool:
    return has_chances(found.criteria) and can_adjust(found.criteria)


def _remarks(found: Forecast, premises: Premises) -> list[str]:
    remarks = []
    if rows := premises.from_stock:
        remarks.append(
            f"The stock's spread was taken for {counted(len(rows), 'row')} with no [spread]: {listed(rows, 3)}."
        )
    if found.interrupted:
        remarks.append("Stopped by Ctrl-C: this is what was known until then.")
    if found.out_of_time:
        remarks.append(f"Time ran out before every standard error was down to {100 * PROMISED_ERROR:.0f} %.")
    if missing := [size.lenses for size in found.sizes if not size.batches]:
        remarks.append(f"No batch of these sizes was finished: {listed(missing)}.")
    return remarks


def _rounded_up(standard_error: float) -> float:
    return math.ceil(100 * standard_error) / 100
