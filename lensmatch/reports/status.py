"""The lead's screen: what waits, what the stock allows, and the first-pass yield."""

from collections.abc import Sequence
from datetime import UTC, datetime

from lensmatch.inventory.status.overview import Overview, Product
from lensmatch.inventory.status.waiting import Queue, Step
from lensmatch.names import counted, listed
from lensmatch.reports.assemblies.next_steps import suggest_step
from lensmatch.reports.plans.chances import chance_text
from lensmatch.reports.plans.designs import suggest_design
from lensmatch.reports.screen import Column, Screen
from lensmatch.reports.stock.lenses import show_gaps, warn_of_mistyped
from lensmatch.storage.texts import Json, utc_text

_NUMBERS, _PRODUCTS, _KINDS_OF_GAP = 4, 3, 2  # at a terminal


def status_json(state: Overview, expected: Sequence[float | None]) -> Json:
    """`expected` has, for each product, the share that its chances expected to pass."""
    products = state.products
    return {
        "waiting": {step: sorted(queue.assemblies) for step, queue in state.queues.items()},
        "since": {step: queue.since and utc_text(queue.since) for step, queue in state.queues.items()},
        "first_pass": {
            "tested": sum(len(each.tested) for each in products),
            "passed": sum(each.passed for each in products),
        },
        "designs": list(map(_product_json, products, expected)),
        "lenses": {
            "available": state.available,
            "held": state.held,
            "waiting": {position: gaps.count for position, gaps in state.gaps.items() if gaps.count},
        },
    }


def _product_json(product: Product, share: float | None) -> Json:
    sample = product.sample
    return {
        "name": product.kept and product.kept.name,
        "positions": product.positions,
        "stock_allows": product.supply.systems,
        "runs_out_first": product.supply.runs_out,
        "first_pass": {"tested": len(product.tested), "passed": product.passed},
        "expected": sample and {"share": share, "among": sample.among, "sampled": len(sample.systems)},
    }


def show_status(out: Screen, state: Overview, expected: Sequence[float | None]) -> None:
    warn_of_mistyped(out, state.gaps)
    _show_queues(out, state.queues)
    out.say()
    if state.products:
        shown = state.products[: out.most_rows and _PRODUCTS]
        _show_products(out, shown, expected[: len(shown)])
        out.shortened(len(shown), len(state.products), "last used")
        out.say()
    lenses = f"{counted(state.available, 'lens')} available in {counted(len(state.gaps), 'position')}"
    out.say(f"In stock: {lenses}, and {state.held or 'none'} on hold.")
    show_gaps(out, state.gaps, _KINDS_OF_GAP)
    _suggest(out, state)


def _show_queues(out: Screen, queues: dict[Step, Queue]) -> None:
    own = queues.values()
    numbers = [listed(each.assemblies, _NUMBERS if out.most_rows else len(each.assemblies)) for each in own]
    out.table(
        [
            Column("Waiting for", list(queues)),
            Column("Count", [f"{len(each.assemblies):,}" for each in own], True),
            Column("Since", [_since(each.since) if each.since else "" for each in own]),
            Column("Assemblies, oldest first", numbers),
        ],
        styles=["red" if step == Step.REWORK and queue.assemblies else "" for step, queue in queues.items()],
    )


def _since(time: datetime) -> str:
    local = time.astimezone()
    days = (datetime.now(UTC).astimezone().date() - local.date()).days
    return f"{local:%Y-%m-%d}, {counted(days, 'day')}" if days > 0 else f"today, {local:%H:%M}"


def _show_products(out: Screen, products: Sequence[Product], expected: Sequence[float | None]) -> None:
    names = [each.kept.name if each.kept else f"({listed(each.positions, 2)})" for each in products]
    columns = [
        Column("Stock allows", [f"{each.supply.systems:,} more" for each in products], True),
        Column("Runs out first", [_runs_out(out, each) for each in products]),
        Column("First pass", list(map(_yield, products)), True),
    ]
    if any(share is not None for share in expected):
        columns.append(Column("Expected", list(map(chance_text, expected)), True))
    out.table([Column("Design", names)], columns)
    if bases := [f"for {name} by {basis}" for name, basis in zip(names, map(_basis, products), strict=True) if basis]:
        out.say(f"Expected {', and '.join(bases)}.", "dim")


def _basis(product: Product) -> str | None:
    """Which systems the expected yield goes by, unless it goes by all that were tested."""
    sample = product.sample
    if not sample or len(sample.systems) == len(product.tested):
        return None
    some = f"a sample of {len(sample.systems)} of " if len(sample.systems) < sample.among else ""
    return f"{some}the {sample.among:,} {'tested' if sample.among == len(product.tested) else 'that had a chance'}"


def _runs_out(out: Screen, product: Product) -> str:
    stocks = product.supply.runs_out
    if len(stocks) == len(product.positions) > 1:
        return "all at once"
    return listed(stocks, 1 if out.most_rows else len(stocks))


def _yield(product: Product) -> str:
    tested = len(product.tested)
    return f"{product.passed:,} of {tested:,}, {100 * product.passed / tested:.0f} %" if tested else "none tested"


def _suggest(out: Screen, state: Overview) -> None:
    """The next step is the one that brings a system nearest to its certificate."""
    for step in Step.REWORK, Step.RETEST, Step.TEST, Step.BUILD:
        if waiting := state.queues[step].assemblies:
            suggest_step(out, step, waiting[0])
            return
    ready = [each for each in state.products if each.supply.systems]
    if ready and ready[0].kept:
        suggest_design(out, ready[0].kept)
    else:
        out.suggest("stock")
