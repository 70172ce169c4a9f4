"""What the report's summary says of a run."""

import math
from collections import Counter, defaultdict

from lensmatch.inventory.assemblies.records import AssemblyRecord, Waiver
from lensmatch.inventory.audit.run_report import RunReport
from lensmatch.reports.paper.pictures import pictures
from lensmatch.reports.paper.sources import source_groups
from lensmatch.reports.paper.verdicts import is_waived
from lensmatch.reports.plans import sentences
from lensmatch.reports.wording import aligned_errors

_MOST_DRIVERS = 5
_MOST_POSITIONS_IN_A_ROW = 4
_LONGEST_UNBROKEN, _LONGEST_UNBROKEN_SERIALS = 14, 24  # characters in a table: of a name, and of a row's serials
_MOST_SERIALS_OF_A_PROOF = 20


def summary_values(report: RunReport) -> dict[str, object]:
    run, criteria, assemblies = report.run, report.run.criteria, report.assemblies
    failing = [state.assembly for state in report.counting if not state.assembly.passes]
    waivers = _by_waiver(assemblies)
    longest_serials = max(sum(len(lens.serial) for lens in each.lenses) for each in assemblies)
    drivers = Counter(each.component for each in assemblies).most_common(_MOST_DRIVERS)
    expected = [math.nan if each.expected_error is None else each.expected_error for each in assemblies]
    errors = aligned_errors([*(each.error for each in assemblies), *expected], criteria)
    return {
        "worst": report.worst.assembly,
        "waived": sum(map(is_waived, failing)),
        "failing": sum(not is_waived(each) for each in failing),
        "failing_now": sum(
            state.assembly.live and state.assembly.passes and (bool(state.conflicts) or not state.now.passes)
            for state in report.counting
        ),
        "remeasured": list(filter(None, (state.in_words() for state in report.states if state.assembly.live))),
        "statuses": Counter(each.status for each in assemblies),
        "drivers": [(name, number) for name, number in drivers if number > 1],
        "judged_by": sentences.judged_by(criteria, run.design),
        "gain": sentences.gain(run.figures),
        "comparisons": [(name, value) for name, value in sentences.comparisons(run.figures) if _tells(name, value)],
        "certainty": sentences.certainty(run.request, run.figures, criteria.unit),
        "pictures": pictures(report),
        "few_positions": len(criteria.positions) <= _MOST_POSITIONS_IN_A_ROW,
        "errors": errors[: len(assemblies)],
        "expected_errors": errors[len(assemblies) :],
        "longest_unbroken": _LONGEST_UNBROKEN,
        "short_serials": longest_serials <= _LONGEST_UNBROKEN_SERIALS,
        "waivers": waivers,
        "waiver_numbers": {waiver: number for number, waiver in enumerate(waivers, 1)},
        "is_waived": is_waived,
        "assembly_of": {each.id: each for each in assemblies},
        "most_serials_of_a_proof": _MOST_SERIALS_OF_A_PROOF,
        "sources": source_groups(report),
    }


def _tells(name: str, value: float) -> bool:
    """No error is below 0, so a bound of 0 says nothing."""
    return value > 0 or "bound" not in name


def _by_waiver(assemblies: list[AssemblyRecord]) -> dict[Waiver, list[int]]:
    numbers: dict[Waiver, list[int]] = defaultdict(list)
    for assembly in assemblies:
        if assembly.waiver:
            numbers[assembly.waiver].append(assembly.id)
    return dict(numbers)
