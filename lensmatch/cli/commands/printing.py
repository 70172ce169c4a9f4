"""`report` and `certificate`."""

from pathlib import Path
from typing import Annotated

import typer

from lensmatch.cli.options import AssemblyNumber, Commands, OrSerial
from lensmatch.cli.outputs import Overwrite, write_files
from lensmatch.inventory.assemblies.details import open_assembly
from lensmatch.inventory.assemblies.views import views
from lensmatch.inventory.assemblies.work import Work, work_on
from lensmatch.inventory.audit.run_report import load_run_report
from lensmatch.inventory.status.waiting import Step, next_step
from lensmatch.refusal import Refusal
from lensmatch.reports.assemblies.steps import missing_scans
from lensmatch.reports.paper.certificate import render_certificate
from lensmatch.reports.paper.report import Part, render_report, render_sheet
from lensmatch.reports.paper.sheets import render_rework_sheet
from lensmatch.reports.screen import Screen
from lensmatch.storage.database import Database
from lensmatch.storage.log import head
from lensmatch.storage.tables import Status

commands = Commands()
PageFile = Annotated[Path, typer.Option("--out", metavar="FILE", help="Write to this file. Its name ends in .html.")]
_HOW_TO_PRINT = "Open it in a browser, and print it on A4."


@commands.add(example="report 3 --out run-3.html")
def report(
    out: Screen,
    database: Database,
    file: PageFile,
    run: Annotated[
        int | None, typer.Argument(metavar="RUN", help="The number of the run. With --assembly, it can be left out.")
    ] = None,
    part: Annotated[
        Part | None,
        typer.Option("--part", metavar="PART", help="Write only this part: summary, pick-list or sheets."),
    ] = None,
    number: Annotated[
        int | None,
        typer.Option(
            "--assembly",
            metavar="N",
            help="Write only this assembly's build sheet, or a built system's rework sheet. Its serial will do.",
        ),
        OrSerial(),
    ] = None,
    overwrite: Overwrite = False,
) -> None:
    """Write a run's pages to print: the summary, the pick list and the build sheets."""
    _refuse_unless_html(file, "report")
    if number is not None and part not in (None, Part.SHEETS):
        raise Refusal(f"--assembly gives one sheet, so it cannot go with --part {part}.", hint="Leave one out.")
    if number is not None:
        with database.reading() as session:
            work = work_on(session, number)
            (view,) = views(session, [work.assembly])
        run = _run_of_sheet(work, run, next_step(view) == Step.REWORK)
        if work.has_rework:
            _write_rework_sheet(out, database, number, file, overwrite)
            return
    with database.reading() as session:
        if run is None:
            raise typer.BadParameter("Give the number of a run, or --assembly.", param_hint="RUN")
        content = load_run_report(session, run)
    planned = [each.id for each in content.planned]
    if part in (Part.PICK_LIST, Part.SHEETS) and not planned:
        message = f"Run {run} has no planned assembly, so there is nothing to pick or to build."
        raise Refusal(message, hint=f"Next: lensmatch report {run} --part summary --out {file}")
    page = render_report(content, part) if number is None else render_sheet(content, number)
    write_files(out, database, {file: page.encode()}, overwrite)
    out.json(lambda: {"run": run, "file": str(file), "head": content.head})
    out.say(f"Wrote {file}. {_HOW_TO_PRINT}")
    out.suggest(*(["build", number or planned[0]] if planned else ["assemblies", "--run", run]))


def _write_rework_sheet(out: Screen, database: Database, number: int, file: Path, overwrite: bool) -> None:
    with database.reading() as session:
        detail, work, log_head = open_assembly(session, number), work_on(session, number), head(session)
    write_files(out, database, {file: render_rework_sheet(detail, work).encode()}, overwrite)
    out.json(lambda: {"run": detail.run.id, "file": str(file), "head": log_head})
    out.say(f"Wrote the rework sheet {file}. {_HOW_TO_PRINT}")
    out.suggest(*(["build", number] if work.to_scan else ["final-test", "FILE", "--assembly", number]))


@commands.add(example="certificate 41 --out certificate-41.html")
def certificate(
    out: Screen, database: Database, number: AssemblyNumber, file: PageFile, overwrite: Overwrite = False
) -> None:
    """Write one page for a built system: its lenses, angles, settings, errors and waivers."""
    _refuse_unless_html(file, "certificate")
    with database.reading() as session:
        detail, work, log_head = open_assembly(session, number), work_on(session, number), head(session)
    status, verdict, fails = detail.assembly.status, detail.assembly.verdict, detail.assembly.fails
    if status != Status.BUILT:
        hint = f"Next: lensmatch {'build' if status == Status.PLANNED else 'show'} {number}"
        raise Refusal(f"Assembly {number} is {status}, and only a built system gets a certificate.", hint=hint)
    write_files(out, database, {file: render_certificate(detail, work, log_head).encode()}, overwrite)
    out.json(lambda: {"assembly": number, "file": str(file), "head": log_head, "passes": not fails, "verdict": verdict})
    out.say(f"Assembly {number}: {verdict}.", "bold red" if fails else "bold")
    if missing := missing_scans(work):
        out.warn([missing])
    out.say(f"Wrote {file}. {_HOW_TO_PRINT}")
    out.suggest("build" if missing else "show", number)


def _refuse_unless_html(file: Path, what: str) -> None:
    if file.suffix.lower() not in (".html", ".htm"):
        raise Refusal(f"The {what} is a web page, so {file} must end in .html.", hint="For a PDF, print it from there.")


def _run_of_sheet(work: Work, given_run: int | None, must_be_repaired: bool) -> int:
    assembly = work.assembly
    if given_run not in (None, assembly.run):
        message = f"Assembly {assembly.id} belongs to run {assembly.run}, not to run {given_run}."
        raise Refusal(message, hint="With --assembly, the run can be left out.")
    if assembly.status != Status.PLANNED and not work.has_rework:
        command, state = f"show {assembly.id}", assembly.status
        if assembly.status == Status.BUILT:
            certify = f"certificate {assembly.id} --out certificate-{assembly.id}.html"
            command = f"adjust {assembly.id}" if must_be_repaired else certify
            state = "built, and no repair of it waits to be done"
        message = f"Assembly {assembly.id} is {state}, so it needs no sheet."
        raise Refusal(message, hint=f"Next: lensmatch {command}")
    return assembly.run
