"""One page for a built system."""

import math

from lensmatch.inventory.assemblies.details import AssemblyDetail
from lensmatch.inventory.assemblies.views import Verdict
from lensmatch.inventory.assemblies.work import REPAIRS, Work
from lensmatch.reports.assemblies.steps import missing_scans
from lensmatch.reports.paper.page import render_page
from lensmatch.reports.plans.sentences import judged_by

_ROWS_IN_ONE_COLUMN, _MOST_COLUMNS = 12, 3
_LONGEST_POSITION, _LONGEST_SERIAL = 7, 14  # characters that fit one of three columns
_MOST_EARLIER = 2  # tests and waivers, so that a long story still fits the page
_BASES = {
    Verdict.PREDICTED: "No final test stands. The error is predicted from the measurements of its lenses.",
    Verdict.EXPECTED: "It was changed after its test. The expected error adds what that found to the prediction.",
    Verdict.PARTLY_TESTED: "Only some outputs were measured on the system as it is now. The rest are expected values.",
    Verdict.TESTED: "Every output was measured on the system as it is now.",
}


def render_certificate(detail: AssemblyDetail, work: Work, head: str) -> str:
    assembly, criteria = detail.assembly, detail.assembly.criteria
    test = next((each for each in detail.tests if assembly.test and each.id == assembly.test.id), None)
    lenses = list(zip(assembly.lenses, criteria.turns, strict=True))
    short = all(len(lens.position) <= _LONGEST_POSITION and len(lens.serial) <= _LONGEST_SERIAL for lens, _ in lenses)
    most_columns = _MOST_COLUMNS if short else _MOST_COLUMNS - 1
    columns = min(math.ceil(len(lenses) / _ROWS_IN_ONE_COLUMN), most_columns)
    built = next((event for event in detail.events if event.action == "build"), None)
    waivers = {waiver for each in (*detail.earlier, assembly) for waiver in each.waivers}
    return render_page(
        "certificate.html",
        run=detail.run,
        assembly=assembly,
        criteria=criteria,
        basis=_BASES[assembly.evidence],
        proven=assembly.verdict is Verdict.TESTED,
        judged_by=judged_by(criteria, detail.run.design),
        built=built,
        reworked=[event for event in detail.events if built and event.id > built.id and event.action in REPAIRS],
        lenses=lenses,
        rows=math.ceil(len(lenses) / columns),
        test=test,
        other_tests=sorted((each for each in detail.tests if each is not test), key=lambda each: not each.withdrawn_in),
        lapsed=sorted(
            (each for each in waivers if not assembly.waived or each != assembly.waiver), key=lambda each: each.entry_id
        ),
        test_decides=test and assembly.tested and math.isclose(test.error, assembly.deciding_error),
        most_earlier=_MOST_EARLIER,
        missing_scans=missing_scans(work),
        untold=work.tuned_untold,
        head=head,
    )
