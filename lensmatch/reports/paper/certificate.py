"""One page for a built system."""

import math

from lensmatch.inventory.assemblies.details import AssemblyDetail
from lensmatch.reports.paper.page import render_page
from lensmatch.reports.paper.verdicts import Verdict, deciding_test, is_waived
from lensmatch.reports.plans.sentences import judged_by

_ROWS_IN_ONE_COLUMN, _MOST_COLUMNS = 12, 3
_LONGEST_POSITION, _LONGEST_SERIAL = 7, 14  # characters that fit one of three columns
_REWORK = ("replace", "adjust")
_MOST_EARLIER = 2  # tests and waivers, so that a long story still fits the page


def render_certificate(detail: AssemblyDetail, verdict: Verdict, head: str) -> str:
    assembly, criteria = detail.assembly, detail.assembly.criteria
    test = deciding_test(assembly, detail.tests)
    lenses = list(zip(assembly.lenses, criteria.turns, strict=True))
    short = all(len(lens.position) <= _LONGEST_POSITION and len(lens.serial) <= _LONGEST_SERIAL for lens, _ in lenses)
    most_columns = _MOST_COLUMNS if short else _MOST_COLUMNS - 1
    columns = min(math.ceil(len(lenses) / _ROWS_IN_ONE_COLUMN), most_columns)
    built = next((event for event in detail.events if event.action == "build"), None)
    return render_page(
        "certificate.html",
        run=detail.run,
        assembly=assembly,
        criteria=criteria,
        verdict=verdict,
        remeasured=detail.state.in_words(),
        judged_by=judged_by(criteria, detail.run.design),
        built=built,
        reworked=[event for event in detail.events if built and event.id > built.id and event.action in _REWORK],
        lenses=lenses,
        rows=math.ceil(len(lenses) / columns),
        test=test,
        other_tests=sorted((each for each in detail.tests if each is not test), key=lambda each: not each.withdrawn_in),
        waived=is_waived(assembly),
        earlier_waived=[each for each in detail.earlier if each.waiver],
        most_earlier=_MOST_EARLIER,
        head=head,
    )
