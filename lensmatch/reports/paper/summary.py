"""What the report's summary says of a run."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from lensmatch.inventory.assemblies.views import AssemblyView, Verdict
from lensmatch.inventory.audit.run_report import RunReport
from lensmatch.planning.as_built.chances import Outlook, expected_to_pass, outlooks
from lensmatch.planning.explain.unknowns import rank_unknowns
from lensmatch.reports.assemblies.listing import waiver_in_words
from lensmatch.reports.figures import figure_columns
from lensmatch.reports.paper.pictures import pictures
from lensmatch.reports.paper.sources import source_groups
from lensmatch.reports.plans import sentences
from lensmatch.reports.plans.chances import TAKEN_AS_EXACT, can_adjust, expected_text, outlook_columns, trace_warnings
from lensmatch.reports.plans.explanations import unknown_columns

_MOST_DRIVERS, _MOST_UNKNOWNS = 5, 8
_MOST_POSITIONS_IN_A_ROW = 4
_LONGEST_UNBROKEN, _LONGEST_UNBROKEN_SERIALS = 14, 24  # characters in a table: of a name, and of a row's serials
_MOST_SERIALS_OF_A_PROOF = 20


def summary_values(report: RunReport) -> dict[str, object]:
    run, criteria, assemblies = report.run, report.run.criteria, report.assemblies
    failing = [each for each in report.counting if each.fails]
    waivers = _by_waiver(assemblies)
    longest_serials = max(sum(len(lens.serial) for lens in each.lenses) for each in assemblies)
    drivers = Counter(each.figures.component for each in assemblies).most_common(_MOST_DRIVERS)
    return {
        "worst": report.worst,
        "waived": sum(each.verdict is Verdict.WAIVED for each in failing),
        "failing": sum(each.verdict is Verdict.FAILS for each in failing),
        "failing_now": sum(each.live and each.verdict in (Verdict.FAILS_NOW, Verdict.UNKNOWN) for each in failing),
        "remeasured": [warning for each in assemblies if each.live for warning in each.warnings],
        "statuses": Counter(each.status for each in assemblies),
        "drivers": [(name, number) for name, number in drivers if number > 1],
        "judged_by": sentences.judged_by(criteria, run.design),
        "gain": sentences.gain(run.figures),
        "comparisons": [(name, value) for name, value in sentences.comparisons(run.figures) if _tells(name, value)],
        "certainty": sentences.certainty(run.request, run.figures, criteria.unit),
        "pictures": pictures(report),
        "few_positions": len(criteria.positions) <= _MOST_POSITIONS_IN_A_ROW,
        "longest_unbroken": _LONGEST_UNBROKEN,
        "short_serials": longest_serials <= _LONGEST_UNBROKEN_SERIALS,
        "waivers": waivers,
        "waiver_numbers": {waiver: number for number, waiver in enumerate(waivers, 1)},
        "assembly_of": {each.id: each for each in assemblies},
        "most_serials_of_a_proof": _MOST_SERIALS_OF_A_PROOF,
        "sources": source_groups(report),
        **_as_built_values(report),
    }


def _as_built_values(report: RunReport) -> dict[str, object]:
    """The expected yield, which goes by the lenses' values alone, and the ranked unknowns.

    A repair after a test answers errors that those values lack, so such a system counts as it was first tested.
    The table gives no chance for a tested assembly, since its test says more.
    """
    criteria, counting = report.run.criteria, report.counting
    found = outlooks([report.first_tested.get(each.id, each.now) for each in counting])
    untested = {each.id: outlook for each, outlook in zip(counting, found, strict=True) if each.test is None}
    rows = [untested.get(each.id, Outlook()) for each in report.assemblies]
    verdicts = {each.id: (each.now.passes, untested[each.id]) for each in counting if each.id in untested}
    expected = [expected_text(number, len(counting)) for number in expected_to_pass(found) or ()]
    unknowns = [each for each in rank_unknowns(criteria) if each.size]
    is_exact = report.run.design and not (criteria.unknowns and criteria.unknowns.stated)
    return {
        "columns": figure_columns([each.figures for each in report.assemblies], criteria)
        + outlook_columns(rows, criteria),
        "trace_warnings": trace_warnings(verdicts, "assembly", criteria),
        "expected": expected if can_adjust(criteria) else expected[:1],
        "taken_as_exact": TAKEN_AS_EXACT if is_exact else None,
        "unknown_count": len(unknowns),
        "unknown_columns": unknown_columns(unknowns[:_MOST_UNKNOWNS], criteria.unit),
    }


def _tells(name: str, value: float) -> bool:
    """Whether a comparison tells anything. No error is below 0, so a bound of 0 does not."""
    return value > 0 or "bound" not in name


def _by_waiver(assemblies: Sequence[AssemblyView]) -> dict[str, list[int]]:
    """The assemblies by the words of their waiver, so that a waiver for many is printed once."""
    numbers: dict[str, list[int]] = defaultdict(list)
    for assembly in assemblies:
        if assembly.waiver:
            numbers[waiver_in_words(assembly.waiver)].append(assembly.id)
    return dict(numbers)
