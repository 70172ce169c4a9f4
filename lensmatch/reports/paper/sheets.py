"""What build sheets and rework sheets have in common, and the rework sheet itself."""

from lensmatch.designs.criteria import Criteria
from lensmatch.inventory.assemblies.details import AssemblyDetail
from lensmatch.inventory.assemblies.work import REPAIRS, Work
from lensmatch.reports.assemblies.steps import fitted_behind, settings_to_build, steps_left
from lensmatch.reports.paper.barcodes import barcode, sheet_barcode
from lensmatch.reports.paper.page import render_page
from lensmatch.reports.wording import PAUSE_WORD, STOP_WORD


def sheet_values(criteria: Criteria) -> dict[str, object]:
    """What the template of either sheet needs, beside its assembly."""
    return {
        "criteria": criteria,
        "sheet_barcode": sheet_barcode,
        "stop_barcode": barcode(STOP_WORD),
        "pause_barcode": barcode(PAUSE_WORD),
        "cross_section": _cross_section(criteria),
        "behind": fitted_behind(criteria),
        "settings_to_build": settings_to_build,
    }


def render_rework_sheet(detail: AssemblyDetail, work: Work) -> str:
    repairs = [event for event in detail.events if event.action in REPAIRS]
    return render_page(
        "rework.html",
        assembly=detail.assembly,
        run=detail.run,
        repair=repairs[-1],
        steps=steps_left(work),
        turns=detail.assembly.criteria.clocked and bool(work.earlier_lenses),
        **sheet_values(detail.assembly.criteria),
    )


def _cross_section(criteria: Criteria) -> str | None:
    if not criteria.lens:
        return None
    from lensmatch.reports.paper.cross_section import cross_section_svg  # only such a design needs the ray tracer

    return cross_section_svg(criteria.lens.section, criteria.lens.positions)
