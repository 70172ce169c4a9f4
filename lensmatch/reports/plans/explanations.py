"""What limits a result, for the terminal and as JSON."""

from collections.abc import Sequence
from dataclasses import asdict

from lensmatch.designs.criteria import Criteria
from lensmatch.names import counted
from lensmatch.planning.explain.causes import Cause
from lensmatch.planning.explain.explanation import Explanation
from lensmatch.planning.explain.travel import CompensatorUse, TravelUse, share_of_travel
from lensmatch.planning.explain.unknowns import RankedUnknown
from lensmatch.reports.plans import explanation_words as words
from lensmatch.reports.screen import Column, Screen
from lensmatch.reports.wording import aligned, figure, with_unit
from lensmatch.storage.texts import Json

_CAUSES, _UNKNOWNS, _POSITIONS, _SENTENCES = 8, 5, 5, 5  # at a terminal
_DIGITS = 3
_LEAST_SHARE = 0.005  # of a travel; less would show as 0 %


def explanation_json(found: Explanation) -> Json:
    evidence, criteria = found.evidence, found.evidence.criteria
    return {
        "design": evidence.design,
        "run": evidence.run,
        "norm": criteria.formula.norm,
        "unit": criteria.unit,
        "limit": criteria.limit,
        "causes": [_cause_json(criteria, cause) for cause in found.causes],
        "unknowns": [vars(each) for each in found.unknowns],
        "budget": asdict(found.budget) if found.budget else None,
        "positions": [asdict(each) for each in found.positions],
        "offset": found.offset,
        "average": found.average,
        "clocked_average": found.clocked_average,
        "biases": [
            _named(each.cause) | {"without": each.without, "turning": each.clocking_gain and asdict(each.clocking_gain)}
            for each in found.biases
        ],
        "outliers": [asdict(each) for each in found.far_lenses],
        "travel": _travel_json(found.travel) if found.travel else None,
        "tested": len(evidence.tested),
        "departures": [asdict(each) for each in found.discrepancies],
        "advice": [asdict(step) | {"text": words.step_in_words(found, step)} for step in found.steps],
        "warnings": evidence.warnings,
    }


def _named(cause: Cause) -> Json:
    return {"position": cause.position, "component": cause.component, "kind": cause.kind}


def _cause_json(criteria: Criteria, cause: Cause) -> Json:
    unit = criteria.components_of(cause.position)[cause.component]
    return vars(cause) | {"unit": unit, "travel": _shares(criteria, cause)}


def _travel_json(use: TravelUse) -> Json:
    compensators = [vars(each) | {"taker": _named(each.taker) if each.taker else None} for each in use.compensators]
    return vars(use) | {"compensators": compensators}


def _shares(criteria: Criteria, cause: Cause) -> dict[str, float | None]:
    settings = enumerate(cause.settings.items())
    return {name: share_of_travel(criteria.formula, column, setting) for column, (name, setting) in settings}


def show_explanation(out: Screen, found: Explanation) -> None:
    if out.as_json:
        return
    out.say(words.subject(found), "bold")
    _show_causes(out, found)
    _show_unknowns(out, found)
    _show_positions(out, found)
    _show_section(out, "Biases", words.on_biases(found), shorten=False)
    _show_section(out, "Lenses that stand far out", words.on_far_lenses(found))
    _show_travel(out, found)
    _show_section(out, "Final tests", words.on_discrepancies(found))
    if out.most_rows:
        _show_section(out, "In short", words.in_short(found))
    texts = words.folded_steps(found) if out.most_rows else [words.step_in_words(found, step) for step in found.steps]
    steps = [f"{number}. {text}" for number, text in enumerate(texts, 1)]
    _show_section(out, "What to do next", steps or ["The figures point to no single step."], shorten=False)
    if run := found.evidence.other_run:
        out.say()
        out.suggest("explain", "--run", run, to="For lenses that are already in assemblies")


def _show_section(out: Screen, heading: str, sentences: list[str], *, shorten: bool = True) -> None:
    if not sentences:
        return
    out.say()
    out.say(heading, "bold")
    shown = sentences[: _SENTENCES if shorten and out.most_rows else None]
    for sentence in shown:
        out.say(sentence)
    out.shortened(len(shown), len(sentences), "first")


def _show_causes(out: Screen, found: Explanation) -> None:
    criteria, causes = found.evidence.criteria, [each for each in found.causes if each.size]
    if not causes:
        out.say("No bias and no spread leaves any error.")
        return
    shown = causes[: _CAUSES if out.most_rows else None]
    sizes = [each.size for each in shown]
    units = [criteria.components_of(each.position)[each.component] for each in shown]
    columns = [
        Column("position", [each.position for each in shown]),
        Column("component", [each.component for each in shown]),
        Column("kind", [each.kind + ("*" if each.cancelled else "") for each in shown]),
        Column("amount", [words.amount(each, unit) for each, unit in zip(shown, units, strict=True)], True),
        Column(with_unit("size", criteria.unit), aligned(sizes, _DIGITS), True),
    ]
    travel = [Column("travel", [_largest_share(criteria, each) for each in shown])] if criteria.compensators else []
    bars = [Column("", out.bars([size / sizes[0] for size in sizes], 1.0))]
    out.say(words.legend(criteria), "dim")
    out.say()
    out.table(columns + (bars if out.fits(columns + bars + travel) else []) + travel)
    if any(each.cancelled for each in shown):
        others = "Other biases, or the design's own offset," if found.offset else "Other biases"
        out.say(f"* {others} cancel half of it or more.", "dim")
    out.shortened(len(shown), len(causes), "largest")


def _show_unknowns(out: Screen, found: Explanation) -> None:
    if found.budget is None:
        return
    unit, unknowns = found.evidence.criteria.unit, [each for each in found.unknowns if each.size]
    shown = unknowns[: _UNKNOWNS if out.most_rows else None]
    out.say()
    out.say("Unknowns, sized like the causes", "bold")
    if shown:
        out.table(
            [*unknown_columns(shown, unit), Column("", out.bars([each.size / shown[0].size for each in shown], 1.0))]
        )
        out.shortened(len(shown), len(unknowns), "largest")
    out.say(words.on_budget(found.budget, unit))


def unknown_columns(unknowns: Sequence[RankedUnknown], unit: str | None) -> list[Column]:
    return [
        Column("position", [each.position for each in unknowns]),
        Column("component", [each.component for each in unknowns]),
        Column("kind", [each.kind for each in unknowns]),
        Column(with_unit("size", unit), aligned([each.size for each in unknowns], _DIGITS), True),
    ]


def _largest_share(criteria: Criteria, cause: Cause) -> str:
    share, name = max((share or 0.0, name) for name, share in _shares(criteria, cause).items())
    return f"{words.percent(share)} {name}" if share >= _LEAST_SHARE else ""


def _show_positions(out: Screen, found: Explanation) -> None:
    shown, unit = found.positions[: _POSITIONS if out.most_rows else None], found.evidence.criteria.unit
    figures = aligned([each.bias for each in shown] + [each.spread for each in shown], _DIGITS)
    out.say()
    out.table(
        [
            Column("position", [each.position for each in shown]),
            Column("lenses", [each.lenses for each in shown], True),
            Column(with_unit("all biases", unit), figures[: len(shown)], True),
            Column(with_unit("all spreads", unit), figures[len(shown) :], True),
        ]
    )
    out.shortened(len(shown), len(found.positions), "largest")


def _show_travel(out: Screen, found: Explanation) -> None:
    use, criteria = found.travel, found.evidence.criteria
    if use is None:
        return
    systems = counted(use.systems, "assembly") + (" in stock order" if use.worst_planned is None else " as planned")
    wanted = [words.wanted_settings(each, criteria.compensators[each.name].unit) for each in use.compensators]
    out.say()
    out.say(f"Compensators, in {systems}", "bold")
    out.table(
        [Column("name", [each.name for each in use.compensators])],
        [
            Column("at an end", [each.at_end for each in use.compensators], True),
            Column("with endless travel", wanted),
            Column("needed most for", [_taker(criteria, each) for each in use.compensators]),
        ],
    )
    if any(each.at_end for each in use.compensators):
        within, free = (figure(each, criteria.unit, _DIGITS) for each in (use.worst_within, use.worst_free))
        out.say(f"If the compensators had no steps, the worst error would be {within}.")
        out.say(f"If their travel were endless too, it would be {free}.")


def _taker(criteria: Criteria, travel: CompensatorUse) -> str:
    if travel.taker is None:
        return ""
    share = _shares(criteria, travel.taker)[travel.name]
    name = " ".join(_named(travel.taker).values())
    return name if share is None else f"{name}, {words.percent(share)}"
