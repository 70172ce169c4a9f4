"""`runs`, `assemblies` and `show`."""

from typing import Annotated

import typer

from lensmatch.cli.dates import Accepted, OfImport, OfRun, Period
from lensmatch.cli.options import AssemblyNumber, Commands, Listing, Where
from lensmatch.inventory.assemblies.details import open_assembly
from lensmatch.inventory.assemblies.records import list_assemblies, other_holders
from lensmatch.inventory.assemblies.run_list import list_runs
from lensmatch.inventory.assemblies.views import views
from lensmatch.inventory.status.waiting import next_step
from lensmatch.inventory.stock.notes import notes_by_lens, select_by_notes
from lensmatch.reports.assemblies.details import detail_json, show_detail
from lensmatch.reports.assemblies.listing import assembly_json, notes_json, show_assemblies
from lensmatch.reports.assemblies.next_steps import suggest_step
from lensmatch.reports.plans.runs import runs_json, show_runs
from lensmatch.storage.database import Database
from lensmatch.storage.tables import Status

commands = Commands()


@commands.add(example="runs --since 2026-03")
def runs(
    out: Listing,
    database: Database,
    period: Period,
) -> None:
    """List the recorded runs, and what has become of their assemblies."""
    with database.reading() as session:
        summaries, total = list_runs(session, period.filters(), out.screenful)
    out.json(lambda: runs_json(summaries))
    show_runs(out, summaries, total)
    out.suggest(*(["assemblies", "--run", summaries[-1].id] if summaries else ["stock"]))


@commands.add(example="assemblies --status planned --since 2026-03-01")
def assemblies(
    out: Listing,
    database: Database,
    period: Period,
    run: OfRun = None,
    status: Annotated[
        Status | None,
        typer.Option(
            metavar="S", help="Take only assemblies with this status: planned, built, cancelled or dismantled."
        ),
    ] = None,
    where: Where = None,
    import_id: OfImport = None,
    accepted: Accepted = False,
) -> None:
    """List assemblies. The filters for dates and operators go by when and by whom they were recorded."""
    with database.reading() as session:
        selection = select_by_notes(session, where or [])
        filters = period.filters(
            run=run, status=status, holding=selection.lens_ids, import_id=import_id, accepted=accepted
        )
        records, total = list_assemblies(session, filters, out.screenful)
        found, warnings = views(session, records), selection.warnings + other_holders(session, import_id)
        notes = notes_by_lens(session, {lens.id for each in records for lens in each.lenses if out.as_json})
    listing = (assembly_json(each) | notes_json(each, notes) for each in found)
    out.json(lambda: {"assemblies": list(listing)} | ({"warnings": warnings} if where or import_id else {}))
    if not out.as_json:
        show_assemblies(out, found, total, selection.lens_ids or ())
        if status and status != Status.PLANNED and period != Period():
            out.say("The date and the operator are those of recording.")
            out.suggest("log", "--status", status, to=f"For when they became {status}")
    out.warn(warnings)
    out.suggest(*(["show", records[-1].id] if records else ["stock"]))


@commands.add(example="show 41")
def show(out: Listing, database: Database, number: AssemblyNumber) -> None:
    """Show an assembly: its lenses and their files, its settings, its errors and tests, and its history."""
    with database.reading() as session:
        detail = open_assembly(session, number)
    out.json(lambda: detail_json(detail))
    show_detail(out, detail)
    assembly = detail.assembly
    if assembly.live and (step := next_step(assembly)):
        suggest_step(out, step, number)
    elif assembly.status == Status.BUILT:
        out.suggest("certificate", number, "--out", f"certificate-{number}.html")
    else:
        first = assembly.lenses[0]
        out.suggest("trace", first.serial, "--position", detail.run.criteria.stock_of[first.position])
