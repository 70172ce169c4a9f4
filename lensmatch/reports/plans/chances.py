"""Chances and traced errors, as tables and sentences give them."""

from collections.abc import Mapping, Sequence

from lensmatch.designs.criteria import Criteria
from lensmatch.names import listed
from lensmatch.planning.as_built.chances import Outlook, expected_to_pass
from lensmatch.reports.screen import Column
from lensmatch.reports.wording import aligned_errors, judged_figure

TAKEN_AS_EXACT = "The design states no unknowns, so the measurements are taken as exact."
_STEP = 2  # per cent: a chance is not known more exactly


def chance_text(chance: float | None) -> str:
    """A chance in steps of 2 %, such as '56 %'. A simulation cannot show that anything is certain."""
    if chance is None:
        return ""
    percent = round(100 * chance)
    if not _STEP <= percent <= 100 - _STEP:
        return f"<{_STEP} %" if percent < _STEP else f">{100 - _STEP} %"
    return f"{percent - percent % _STEP} %"


def can_adjust(criteria: Criteria) -> bool:
    """Whether a final test can raise the chance, which takes a compensator that is not tuned anyway."""
    return not all(criteria.tuned)


def outlook_columns(rows: Sequence[Outlook], criteria: Criteria, *, tested: bool = False) -> list[Column]:
    """A column for each figure that at least one of these assemblies has.

    A trace knows nothing of a final test, so beside the expected error of a `tested` system it would mislead.
    """
    columns = [
        Column("Traced", aligned_errors([None if tested else each.traced_error for each in rows], criteria), True),
        Column("Chance", [chance_text(each.chance) for each in rows], True),
    ]
    if can_adjust(criteria):
        columns.append(Column("Adjusted", [chance_text(each.chance_adjusted) for each in rows], True))
    return [column for column in columns if any(column.texts)]


def outlook_fields(
    outlook: Outlook, criteria: Criteria, *, tested: bool = False, has_outlook: bool = True
) -> list[tuple[str, str]]:
    """One assembly's outlook as labels and texts. An assembly that has ended has none, though it lost no ray."""
    fields = []
    if outlook.traced_error is not None:
        how = "by a full ray trace, without what the tests found" if tested else "by a full ray trace"
        fails = "" if tested or criteria.passes(outlook.traced_error) else "which FAILS, "
        fields.append(("Traced", f"{judged_figure(outlook.traced_error, criteria)}, {fails}{how}"))
    elif criteria.lens and has_outlook:
        fields.append(("Traced", "A ray is lost in the full trace, so the formula is not to be trusted"))
    if outlook.chance is not None:
        adjusted = f"; {chance_text(outlook.chance_adjusted)} if every compensator is set anew after a test"
        fields.append(("Chance", f"{chance_text(outlook.chance)} to pass{adjusted if can_adjust(criteria) else ''}"))
    return fields


def expected_in_words(outlooks: Sequence[Outlook], criteria: Criteria) -> str | None:
    """How many of these assemblies are expected to pass, or None if they have no chances."""
    expected = expected_to_pass(outlooks)
    if expected is None:
        return None
    as_built, adjusted = (expected_text(each, len(outlooks)) for each in expected)
    text = f"Expected to pass as built: about {as_built} of {len(outlooks):,}"
    return (
        f"{text}, or {adjusted} if every compensator is set anew after a test." if can_adjust(criteria) else f"{text}."
    )


def expected_text(expected: float, among: int) -> str:
    """An expected number of systems. Among ten or more, a decimal would claim too much."""
    return f"{expected:,.0f}" if among >= 10 else f"{expected:.1f}"


def trace_warnings(named: Mapping[int, tuple[bool, Outlook]], noun: str, criteria: Criteria) -> list[str]:
    """Warnings of assemblies whose verdict a full trace changes. `named` says whether each passes by the formula."""
    if criteria.lens is None:
        return []
    names: dict[str, list[int]] = {}
    for name, (passes, outlook) in named.items():
        if outlook.traced_error is None:
            names.setdefault("A ray is lost in the full trace of {}, so the formula is not to be trusted.", []).append(
                name
            )
        elif criteria.passes(outlook.traced_error) != passes:
            verdicts = (
                "fail by a full ray trace, though they pass" if passes else "pass by a full ray trace, though they fail"
            )
            names.setdefault(f"These {verdicts} by the formula: {{}}.", []).append(name)
    return [text.format(f"{noun} {listed(own)}") for text, own in names.items()]
