"""A run's report, whole or in parts."""

from enum import StrEnum
from typing import NamedTuple

from lensmatch.inventory.assemblies.views import LoadedAssembly
from lensmatch.inventory.audit.run_report import RunReport
from lensmatch.names import natural_key
from lensmatch.reports.paper.page import render_page
from lensmatch.reports.paper.sheets import sheet_values


class Part(StrEnum):
    SUMMARY = "summary"
    PICK_LIST = "pick-list"
    SHEETS = "sheets"


class Pick(NamedTuple):
    serial: str
    destination: str


def render_report(report: RunReport, part: Part | None) -> str:
    """A run's report, whole if no part is named. Only planned assemblies are picked, and get a sheet."""
    whole = list(Part) if report.planned else [Part.SUMMARY]
    return _render(report, [part] if part else whole, report.planned, with_contents=part is None)


def render_sheet(report: RunReport, assembly_id: int) -> str:
    chosen = [assembly for assembly in report.planned if assembly.id == assembly_id]
    return _render(report, [Part.SHEETS], chosen, with_contents=False)


def _render(report: RunReport, parts: list[Part], planned: list[LoadedAssembly], *, with_contents: bool) -> str:
    summary = {}
    if Part.SUMMARY in parts:
        from lensmatch.reports.paper.summary import summary_values  # Matplotlib takes a while to load

        summary = summary_values(report)
    return render_page(
        "report.html",
        report=report,
        run=report.run,
        parts=parts,
        with_contents=with_contents,
        planned=planned,
        picks=_picks(report, planned),
        **sheet_values(report.run.criteria),
        **summary,
    )


def _picks(report: RunReport, planned: list[LoadedAssembly]) -> dict[str, list[Pick]]:
    """The lenses to pick from each stock, by serial, each with where it goes. Mounted ones are left out."""
    criteria = report.run.criteria
    picks: dict[str, list[Pick]] = {stock: [] for stock in criteria.measured}
    for assembly in planned:
        for lens in assembly.lenses:
            if lens.position in assembly.mounted:
                continue
            stock, number = criteria.stock_of[lens.position], assembly.id
            own_position = criteria.positions_of(stock) == [stock]
            picks[stock].append(Pick(lens.serial, str(number) if own_position else f"{number}, {lens.position}"))
    return {stock: sorted(own, key=lambda pick: natural_key(pick.serial)) for stock, own in picks.items() if own}
