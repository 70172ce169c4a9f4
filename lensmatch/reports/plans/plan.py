"""A plan, as a table and as JSON."""

from dataclasses import asdict

from lensmatch.inventory.assemblies.recording import Recorded
from lensmatch.names import counted, listed
from lensmatch.planning.as_built.chances import expected_to_pass
from lensmatch.planning.plans import Plan
from lensmatch.reports.figures import figure_columns, system_json
from lensmatch.reports.plans import sentences
from lensmatch.reports.plans.chances import TAKEN_AS_EXACT, expected_in_words, outlook_columns, trace_warnings
from lensmatch.reports.screen import Column, Screen
from lensmatch.reports.settings import compensators_json, setting_columns, show_legend
from lensmatch.reports.stock.lenses import show_waiting, waiting_json
from lensmatch.reports.wording import at_angle, figure, judged_figure
from lensmatch.storage.texts import Json

_LINES_OF_LEFT_OVERS = 3
_WIDE_ROWS = 3  # at a terminal, where an assembly's lenses need several tables


def plan_json(plan: Plan, recorded: Recorded | None) -> Json:
    request, figures, criteria, kept = plan.request, plan.figures, plan.candidates.criteria, plan.candidates.kept
    name = plan.candidates.design_name
    ids = recorded.ids if recorded else [None] * len(plan.assemblies)
    as_built, adjusted = expected_to_pass(plan.outlooks) or (None, None)
    return {
        "method": request.method,
        "objective": request.objective,
        "worst": plan.worst,
        "lower_bound": figures.lower_bound if plan.whole else None,
        "optimal": figures.optimal and plan.whole,
        "run": recorded.run if recorded else None,
        "assemblies": [
            {"id": ids[index]} | system_json(each) | asdict(plan.outlook(index))
            for index, each in enumerate(plan.assemblies)
        ],
        "expected_to_pass": as_built,
        "expected_to_pass_adjusted": adjusted,
        "unused": plan.unused,
        "proof": figures.proof if plan.whole else None,
        "design": {"name": name, "revision": kept.revision if kept else None} if name else None,
        "components": list(criteria.components),
        "outputs": list(criteria.outputs),
        "compensators": compensators_json(criteria),
        "sat_out": {stock: waiting_json(gaps) for stock, gaps in plan.candidates.gaps.items()},
        "norm": criteria.scoring.norm,
        "limit": criteria.limit,
        "unit": criteria.unit,
        "angle_note": criteria.angle_note if criteria.clocked else None,
        "iterations": figures.iterations,
        "interrupted": figures.interrupted,
        "whole_plan": {
            "assemblies": len(figures.errors),
            "worst": figures.worst,
            "stock_order": max(figures.stock_order),
            "algorithm2": figures.algorithm2,
            "optimum": figures.optimum,
            "hard_to_pair": figures.hard_to_pair,
            "one_fewer": figures.one_fewer,
            "could_pass": figures.could_pass,
            "remainder": figures.remainder,
            "all_at_once": figures.all_at_once,
        },
    }


def show_plan(out: Screen, plan: Plan, recorded: Recorded | None) -> None:
    candidates, criteria = plan.candidates, plan.candidates.criteria
    size = counted(len(plan.assemblies), "assembly")
    out.say(f"{size} of {listed(criteria.positions, 5)}, by method {plan.request.method}", "bold")
    design = f"{candidates.design_name}, from its file" if candidates.is_only_tried else candidates.kept
    out.say(f"Judged by {sentences.judged_by(criteria, design)}")
    if candidates.set_aside:
        out.say(f"Piston and tilt ({listed(candidates.set_aside)}) come from the test set-up, and do not count.")
    out.say()
    if plan.assemblies:
        _show_assemblies(out, plan, recorded)
        out.say()
    # The lenses that sat out take many lines, which would push the result off a terminal's screen.
    left_over_first = bool(out.most_rows and candidates.gaps)
    if left_over_first:
        _show_left_over(out, plan)
        out.say()
    if plan.assemblies:
        _show_figures(out, plan)
    else:
        out.say("No assembly was found within the limit.", "bold red")
    for sentence in sentences.certainty(plan.request, plan.figures, criteria.unit):
        out.say(sentence, indent=0 if plan.whole else 2)
    for sentence in _advice(plan):
        out.say(sentence)
    if not left_over_first:
        _show_left_over(out, plan)
    out.warn(_trace_warnings(plan, recorded))


def _trace_warnings(plan: Plan, recorded: Recorded | None) -> list[str]:
    """Recorded assemblies go by their numbers, and others by their rows, as in the table."""
    by_row = {row: (plan.assemblies[row - 1].passes, each) for row, each in enumerate(plan.outlooks, 1)}
    if recorded is None:
        return trace_warnings(by_row, "row", plan.candidates.criteria)
    by_number = {number: by_row[row] for row, number in enumerate(recorded.ids, 1) if number and row in by_row}
    left_out = {row: each for row, each in by_row.items() if not recorded.ids[row - 1]}
    criteria = plan.candidates.criteria
    return trace_warnings(by_number, "assembly", criteria) + trace_warnings(left_out, "unrecorded row", criteria)


def _show_left_over(out: Screen, plan: Plan) -> None:
    """List the unused lenses, so briefly at a terminal that the result stays on the screen."""
    unused, gaps = {stock: serials for stock, serials in plan.unused.items() if serials}, plan.candidates.gaps
    if out.most_rows and len(unused) > _LINES_OF_LEFT_OVERS:
        lenses = counted(sum(map(len, unused.values())), "lens")
        out.say(f"Left over: {lenses} in {counted(len(unused), 'position')}. Add --all to list them.")
    else:
        for stock, serials in unused.items():
            out.say(f"Left over in {stock} ({len(serials):,}): {listed(serials, 6 if out.most_rows else len(serials))}")
    if not unused and not gaps:
        out.say("No lens is left over.")
    if gaps:
        out.say(f"{counted(sum(each.count for each in gaps.values()), 'lens')} sat out for lack of values:", "yellow")
        show_waiting(out, gaps)


def _show_assemblies(out: Screen, plan: Plan, recorded: Recorded | None) -> None:
    criteria = plan.candidates.criteria
    by_error = sorted(range(len(plan.assemblies)), key=lambda index: -plan.assemblies[index].error)
    rows = _Rows(plan, recorded, sorted(by_error[: out.most_rows]))
    number, lenses = rows.numbers(), rows.lenses()
    figures, bar, verdicts = rows.figures(), rows.bar(out), rows.verdicts(worst=by_error[0])
    if out.fits([number, *lenses, *figures, bar, *verdicts]):
        out.table([number, *lenses, *figures, bar, *verdicts], styles=rows.styles())
    elif len(lenses) == 2:
        out.table([number, *lenses, *figures, *verdicts], styles=rows.styles())
    else:
        few = rows
        if out.most_rows and not out.fits([number, *lenses]) and len(by_error) > _WIDE_ROWS:
            few = _Rows(plan, recorded, sorted(by_error[:_WIDE_ROWS]))
        out.table([few.numbers()], few.lenses(), few.styles())
        if few is not rows:
            out.say(f"These are the lenses of the worst {_WIDE_ROWS}. Add --all for those of every assembly.", "dim")
        out.say()
        bars = [bar] if out.fits([number, *figures, bar, *verdicts]) else []
        out.table([number, *figures, *bars, *verdicts], styles=rows.styles())
    out.shortened(len(rows.indexes), len(plan.assemblies), "worst")
    show_legend(out, criteria, [each.settings for each in plan.assemblies])


class _Rows:
    """Some of a plan's assemblies, as columns."""

    def __init__(self, plan: Plan, recorded: Recorded | None, indexes: list[int]) -> None:
        self.plan, self.recorded, self.indexes = plan, recorded, indexes
        self.criteria = plan.candidates.criteria
        self.shown = [plan.assemblies[index] for index in indexes]

    def numbers(self) -> Column:
        if self.recorded:
            return Column("Assembly", [self.recorded.ids[index] or "-" for index in self.indexes], True)
        return Column("Row", [index + 1 for index in self.indexes], True)

    def lenses(self) -> list[Column]:
        """A column for each position with its lenses and angles, and one for each compensator."""
        turns = self.criteria.turns
        lenses = [
            Column(name, [at_angle(each.lenses[p].serial, each.angles[p], turns[p]) for each in self.shown])
            for p, name in enumerate(self.criteria.positions)
        ]
        return lenses + setting_columns(self.criteria, [each.settings for each in self.shown])

    def figures(self) -> list[Column]:
        errors = figure_columns([each.figures for each in self.shown], self.criteria)
        return errors + outlook_columns([self.plan.outlook(index) for index in self.indexes], self.criteria)

    def bar(self, out: Screen) -> Column:
        errors = [each.error for each in self.shown]
        return Column("", out.bars(errors, max(*errors, self.criteria.limit or 0)))

    def verdicts(self, worst: int) -> list[Column]:
        limit = self.criteria.limit
        return [
            Column("Decided by", [each.component for each in self.shown]),
            *([] if limit is None else [Column("Passes", ["yes" if each.passes else "NO" for each in self.shown])]),
            Column("", ["worst" if index == worst else "" for index in self.indexes]),
        ]

    def styles(self) -> list[str]:
        worst = self.plan.worst
        return ["red" if not each.passes else "bold" if each.error == worst else "" for each in self.shown]


def _show_figures(out: Screen, plan: Plan) -> None:
    figures, criteria = plan.figures, plan.candidates.criteria
    unit = criteria.unit
    assert plan.worst is not None
    assert figures.worst is not None
    gain = sentences.gain(figures)
    worst = judged_figure(figures.worst, criteria) + (f", {gain}" if gain else "")
    if plan.whole:
        out.say(f"Worst combined error: {worst}", "bold")
    else:
        out.say(f"Worst combined error: {judged_figure(plan.worst, criteria)}", "bold")
        out.say(
            f"These are the best {len(plan.assemblies):,} of a plan of {len(figures.errors):,}. For that whole plan:"
        )
        out.say(f"Worst error: {worst}", indent=2)
    out.fields([(f"  {name}", figure(value, unit)) for name, value in sentences.comparisons(figures)])
    if plan.request.objective == "total":
        out.say(f"Sum of errors: {figure(sum(figures.errors), unit)}")
    if plan.request.objective == "spread":
        out.say(f"Spread: {figure(figures.worst - min(figures.errors), unit)}")


def _advice(plan: Plan) -> list[str]:
    figures, criteria = plan.figures, plan.candidates.criteria
    exact = criteria.is_plain_pair
    advice, expected = [], expected_in_words(plan.outlooks, criteria)
    if criteria.limit is not None and plan.assemblies:
        passing = sum(each.passes for each in plan.assemblies)
        advice.append(f"{passing:,} of {len(plan.assemblies):,} pass{' by their measurements' if expected else ''}.")
        if passing < len(plan.assemblies) and figures.could_pass is not None:
            could_pass = min(figures.could_pass, len(plan.assemblies))  # --take would still keep no more
            advice[-1] += f" {_yield_advice(could_pass, passing, exact)}"
    if expected:
        advice.append(expected)
    elif plan.assemblies and plan.candidates.design_name and not (criteria.unknowns and criteria.unknowns.stated):
        advice.append(TAKEN_AS_EXACT)
    if figures.remainder is not None:
        rest = counted(plan.candidates.most - len(plan.assemblies), "assembly")
        reach = f"{'can reach' if exact else 'reached, in a short search,'} {figure(figures.remainder, criteria.unit)}"
        whole = f", against {figure(figures.all_at_once)} planned at once" if figures.all_at_once is not None else ""
        advice.append(
            f"--count takes the best lenses: the remainder ({rest}) {reach}{whole}."
            f" --take {plan.request.count} plans the whole stock and keeps {plan.request.count}."
        )
    return advice


def _yield_advice(could_pass: int, passing: int, exact: bool) -> str:
    if could_pass > passing:
        return f"--objective yield would pass {'' if exact else 'at least '}{could_pass:,}."
    return "No other plan passes more." if exact else "A short search found no plan that passes more."


def show_recorded(out: Screen, recorded: Recorded) -> None:
    ids = [number for number in recorded.ids if number]
    numbers = f"assembly {ids[0]}" if len(ids) == 1 else f"assemblies {ids[0]} to {ids[-1]}"
    out.say(f"Recorded as run {recorded.run}: {numbers}. Their lenses are reserved.", "bold green")
    if left := len(recorded.ids) - len(ids):
        out.note(
            f"Left unrecorded: {left:,} that failed, whose lenses stay in stock. --accept REASON records those too."
        )
    out.suggest("report", recorded.run, "--out", f"run-{recorded.run}.html")
