"""The sentences of an explanation."""

from collections import defaultdict

from lensmatch.designs.criteria import Criteria
from lensmatch.names import counted, listed
from lensmatch.planning.explain.biases import Bias
from lensmatch.planning.explain.causes import Cause
from lensmatch.planning.explain.discrepancies import FEWEST_TESTS, Discrepancy
from lensmatch.planning.explain.explanation import Explanation, Step
from lensmatch.planning.explain.travel import CompensatorUse
from lensmatch.planning.explain.unknowns import ErrorBudget
from lensmatch.reports.wording import figure, measured

_DIGITS = 3
_NAMED = 3  # in a list within a sentence
_NEARLY = 0.25  # a sensitivity within this share of its opposite looks like a wrong sign
_CLEARLY_LESS = 0.9


def _short(value: float, unit: str | None = None) -> str:
    return figure(value, unit, _DIGITS)


def _signed(value: float, unit: str | None = None) -> str:
    return ("+" if value > 0 else "") + _short(value, unit)


def percent(share: float) -> str:
    return f"{_short(round(100 * share, 0))} %"


def wanted_settings(travel: CompensatorUse, unit: str | None) -> str:
    return f"{_signed(travel.wanted[0])} to {_signed(travel.wanted[1], unit)}"


def amount(cause: Cause, unit: str | None) -> str:
    return _signed(cause.amount, unit) if cause.kind == "bias" else _short(cause.amount, unit)


def subject(found: Explanation) -> str:
    evidence, criteria = found.evidence, found.evidence.criteria
    name = f"design {evidence.design}" if evidence.design else listed(criteria.positions, _NAMED)
    name = f"run {evidence.run} of {name}" if evidence.run else name
    lenses = counted(sum(map(len, evidence.serials.values())), "lens")
    limit = "" if criteria.limit is None else f", limit {figure(criteria.limit, criteria.unit)}"
    return f"What limits {name} ({lenses}, norm {criteria.formula.norm}{limit})"


def legend(criteria: Criteria) -> str:
    text = "A bias is the stock's mean less its nominal, and matching cannot remove it. A spread is one standard"
    text += " deviation, and matching works on it. The size is the error that this cause alone leaves"
    if criteria.compensators:
        return (
            f"{text}, if the compensators had endless travel. A travel of 100 % is the way from the middle to an end."
        )
    return f"{text}."


def on_biases(found: Explanation) -> list[str]:
    unit = found.evidence.criteria.unit
    average = f"A system of average lenses has an error of {_short(found.average, unit)}."
    if found.clocked_average is not None and found.clocked_average < _CLEARLY_LESS * found.average:
        average += f" Clocking can bring that down to {_short(found.clocked_average, unit)}."
    elif found.clocked_average is not None and found.average:
        average += " Clocking changes little of that."
    sentences = [average]
    if found.offset:
        offset = f"With nominal lenses, the design itself would miss its targets by {_short(found.offset, unit)}."
        sentences.append(
            f"{offset} The biases make up for most of that." if 2 * found.average < found.offset else offset
        )
    sentences += [_on_bias(found, each) for each in found.biases if not each.cause.cancelled]
    if cancelled := [f"{each.cause.position} {each.cause.component}" for each in found.biases if each.cause.cancelled]:
        sentences.append(f"These biases largely cancel, so do not mend one of them alone: {listed(cancelled)}.")
    if not found.biases and found.average and not found.offset:
        sentences.append("No large bias stands out from what chance gives in a stock of this size.")
    return sentences


def _on_bias(found: Explanation, bias: Bias) -> str:
    criteria, cause = found.evidence.criteria, bias.cause
    off = _signed(bias.whole, criteria.components_of(cause.position)[cause.component])
    without = f"Without that, the average system would have {_short(bias.without, criteria.unit)}."
    if cause.pooled:
        caveat = "No position has a nominal of its own, so any of them may be at fault."
        return f"The means of {cause.component} together miss their target by {off}. {caveat} {without}"
    text = f"{cause.position} {cause.component} is off by {off} on average. {without}"
    if gain := bias.clocking_gain:
        both = f"With {gain.partner} it turns, and the two leave {_short(gain.unturned, criteria.unit)}"
        if gain.best < _CLEARLY_LESS * gain.unturned:
            return f"{text} {both}, or {_short(gain.best, criteria.unit)} at the best angle."
        return f"{text} {both}. Clocking hardly shrinks that, and can only set it against other lenses."
    return f"{text} Clocking does not change it." if criteria.clocked else text


def on_far_lenses(found: Explanation) -> list[str]:
    criteria, sentences = found.evidence.criteria, []
    for lens in found.far_lenses:
        how = "is off in many components at once"
        if lens.component is not None and lens.value is not None and lens.usual is not None:
            unit = criteria.measured[lens.stock][lens.component]
            how = (
                f"has {lens.component} {measured(lens.value, unit)}, {_signed(lens.value - lens.usual)} from the median"
            )
        sentences.append(f"{lens.stock} {lens.serial} {how}. That alone leaves {_short(lens.size, criteria.unit)}.")
    return sentences


def on_discrepancies(found: Explanation) -> list[str]:
    count = len(found.evidence.tested)
    if not count:
        return []
    if count < FEWEST_TESTS:
        return [f"It takes {FEWEST_TESTS} tested assemblies to see a pattern, and this run has {count}."]
    if not found.discrepancies:
        return [f"In {counted(count, 'tested assembly')}, no output departs from its prediction consistently."]
    alike: dict[tuple[str, str | None, str | None], list[Discrepancy]] = defaultdict(list)
    for each in found.discrepancies:
        alike[each.follows, each.position, each.name].append(each)
    return [_on_discrepancy(found.evidence.criteria, own) for own in alike.values()]


def _on_discrepancy(criteria: Criteria, alike: list[Discrepancy]) -> str:
    first = alike[0]
    text = f"Tests depart from predictions in {listed([each.output for each in alike], _NAMED)}"
    example = f"In {counted(first.tests, 'test')} of {first.output}"
    if first.expected is None or first.found is None:
        mean = _signed(first.mean, criteria.outputs[first.output])
        return f"{text}, by much the same each time. {example}, measured less predicted averages {mean}."
    if first.follows in ("component", "compensator"):
        suspect = f"{first.position or 'the setting of'} {first.name}"
        fit = f"the sensitivity comes out as {_short(first.found)}, not {_short(first.expected)}"
    else:
        suspect = f"all that {first.position} adds" if first.position else "the prediction itself"
        fit = f"it comes out {_short(first.found)} times as large as predicted"
    flipped = abs(first.found + first.expected) < _NEARLY * abs(first.expected)
    return f"{text}, in step with {suspect}. {example}, {fit}.{' That looks like a wrong sign.' if flipped else ''}"


def on_budget(budget: ErrorBudget, unit: str | None) -> str:
    parts = {
        "the instruments": budget.uncertainty,
        "the mounts": budget.mounting,
        "what is not measured": budget.unmeasured,
        "what matching leaves of the spread": budget.matching,
    }
    sizes = ", ".join(f"{_short(size, unit)} from {name}" for name, size in parts.items() if size)
    return f"A real system typically gets {sizes}." if sizes else "The compensators can remove all the unknowns."


def in_short(found: Explanation) -> list[str]:
    """The largest causes and unknowns, for a terminal whose tables have scrolled away."""
    unit, sentences = found.evidence.criteria.unit, []
    for name, ranked in ("causes", found.causes), ("unknowns", found.unknowns):
        largest = [each for each in ranked[:_NAMED] if each.size]
        named = [f"{each.position} {each.component} {each.kind} ({_short(each.size, unit)})" for each in largest]
        sentences += [f"Largest {name}: {', '.join(named)}."] if named else []
    return sentences


def folded_steps(found: Explanation) -> list[str]:
    """The steps in words, with those of one action told once."""
    alike: dict[str, list[Step]] = defaultdict(list)
    for step in found.steps:
        alike[step.action].append(step)
    return [
        step_in_words(found, first) + (f" The same goes for {listed(map(_what, others), _NAMED)}." if others else "")
        for first, *others in alike.values()
    ]


def _what(step: Step) -> str:
    return " ".join(name for name in (step.position, step.name) if name)


def step_in_words(found: Explanation, step: Step) -> str:
    what = _what(step)
    if step.action == "tune":
        return _tuning_step(found)
    if step.action in ("widen", "refine"):
        return _compensator_step(found, step)
    far = listed([f"{lens.stock} {lens.serial}" for lens in found.far_lenses], _NAMED)
    return {
        "check-design": "Check the design's sensitivities, signs and nominals for the outputs in which tests depart,"
        " and check the test set-up.",
        "remeasure": f"Measure {far} again. Put a lens on hold if its values stand.",
        "retarget": "Check the design's targets. Nominal lenses miss them by more than any one cause does.",
        "mend": f"Have the workshop bring the mean of {what} to its {'nominal' if step.position else 'target'},"
        " or allow for it in the design.",
        "clock": f"Keep to the planned angles. They can cancel much of the bias of {what}.",
        "try-clocking": f"The bias of {what} turns with the lens. Explain with clocking, to see if angles cancel it.",
        "tighten": f"Narrow the spread of {what}, or stock more such lenses to choose from. No other position has"
        " half as much spread to set against it.",
        "better-instruments": f"Better instruments would help most, first of all for {what}.",
        "better-mounts": f"Better mounts would help most, first of all for {what}.",
        "measure": f"It would help most to measure what is unmeasured, first of all {what}.",
        "more-lenses": "More lenses to choose from would help most: matching leaves more than any kind of unknown."
        " lensmatch forecast says how much they would gain.",
    }[step.action]


def _tuning_step(found: Explanation) -> str:
    assert found.budget is not None
    unit = found.evidence.criteria.unit
    now, then = (_short(each, unit) for each in (found.budget.unknowns_as_built, found.budget.unknowns))
    return (
        f"Tune more compensators at the bench, or set them anew after a final test. The unknowns leave {now} as"
        f" built, and {then} with every compensator."
    )


def _compensator_step(found: Explanation, step: Step) -> str:
    criteria, use = found.evidence.criteria, found.travel
    assert use is not None
    if step.name is None:
        planned, within = (_short(each, criteria.unit) for each in (use.worst_planned or 0.0, use.worst_within))
        return f"Give the compensators finer steps. With none, the worst error would be {within}, not {planned}."
    travel = next(each for each in use.compensators if each.name == step.name)
    wanted = wanted_settings(travel, criteria.compensators[step.name].unit)
    wider, now = (_short(each, criteria.unit) for each in (travel.worst_if_wider, use.worst_within))
    gain = f" That alone would take the worst error from {now} to {wider}." if wider != now else ""
    if use.worst_planned is None:
        return (
            f"If {step.name} still runs out after matching, give it more travel. Stock order would use {wanted}.{gain}"
        )
    return f"Give {step.name} more travel. These assemblies would use {wanted}.{gain}"
