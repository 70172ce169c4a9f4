"""`trace`, `log`, `verify`, `backup` and `copy`."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from lensmatch.cli.dates import GivingStatus, OfRun, Period
from lensmatch.cli.options import Commands, InPosition, Listing, confirm_creation
from lensmatch.cli.stored import note_stored
from lensmatch.inventory import history
from lensmatch.inventory.audit import tracing, verification
from lensmatch.names import counted
from lensmatch.refusal import Refusal
from lensmatch.reports.assemblies.traces import show_trace, trace_json
from lensmatch.reports.log import event_json, show_events
from lensmatch.reports.screen import Screen
from lensmatch.storage.database import Database
from lensmatch.storage.log import head

commands = Commands()


@commands.add(example="trace 007 --position L1")
def trace(
    out: Screen,
    database: Database,
    serial: Annotated[str, typer.Argument(metavar="SERIAL", help="The serial of a lens or of a finished system.")],
    position: InPosition = None,
) -> None:
    """Tell a lens's or a system's whole story, from source file to today."""
    with database.reading() as session:
        found = tracing.trace(session, serial, position)
    out.json(lambda: trace_json(found))
    show_trace(out, found)
    assemblies = [each for story in found.lenses for each in story.assemblies] + [s.assembly for s in found.systems]
    out.suggest(*(["show", assemblies[-1].id] if assemblies else ["stock"]))


@commands.add(example="log --since yesterday --run 3")
def log(
    out: Listing,
    database: Database,
    period: Period,
    run: OfRun = None,
    status: GivingStatus = None,
) -> None:
    """List every change: who, when, what and why."""
    filters = period.filters(run=run, status=status)
    with database.reading() as session:
        events, total = history.list_log(session, filters, out.screenful)
        details = history.details_of(session, [event.id for event in events if out.as_json])
    out.json(lambda: {"entries": [event_json(event) | {"details": details[event.id]} for event in events]})
    show_events(out, events)
    if not events:
        out.say("No log entry fits.")
    out.shortened(len(events), total)
    out.suggest("verify")


@commands.add(example="verify")
def verify(
    out: Screen,
    database: Database,
    kept_head: Annotated[
        str | None,
        typer.Option(
            "--head", metavar="HASH", help="Also check that this head, which you noted earlier, is still in the log."
        ),
    ] = None,
) -> None:
    """Check the log's chain, every recorded error and every status. The exit code is 1 if anything differs."""
    with out.progress("Verifying") as report, database.reading() as session:
        wanted = kept_head and kept_head.strip().lower()
        result = verification.verify(session, wanted, lambda done, total: report(done / total, ""))
    out.json(lambda: {"ok": not result.differences} | asdict(result))
    out.warn(result.warnings)
    checked = f"{counted(result.entries, 'log entry')} and {counted(result.errors_recomputed, 'recorded error')}"
    out.say(f"Checked {checked}{'' if result.differences else ': everything agrees'}.")
    out.line(f"Head: {result.head}")
    if result.differences:
        hint = "Keep this database as it is, and compare it with a backup."
        out.refuse(Refusal("The record does not agree with its log.", faults=result.differences, hint=hint))
        raise typer.Exit(1)
    out.say("Keep the head elsewhere: verify --head then shows that nothing before it was rewritten.")


@commands.add(example="backup inventory-2026-03-14.db")
def backup(
    out: Screen,
    database: Database,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The SQLite file to write. It must not exist yet.")],
) -> None:
    """Write a copy of the inventory, even while others work. It never overwrites a file."""
    target = Database(str(file))
    if target.address.path is None:
        raise Refusal("A backup is a file.", hint="To write into PostgreSQL: lensmatch copy URL")
    _copy(out, database, target, "file")
    Screen(out.as_json, db=str(file)).suggest("verify")


@commands.add(example="copy postgresql://shop@localhost/lenses")
def copy(
    out: Screen,
    database: Database,
    url: Annotated[
        str, typer.Argument(metavar="URL", help="The address of the empty PostgreSQL database to write into.")
    ],
) -> None:
    """Move to PostgreSQL: write the whole inventory into an empty database."""
    target = Database(url)
    if database.exists() and not target.exists():
        confirm_creation(out, target)
    _copy(out, database, target, "database")
    out.warn(
        [f"Use only the copy from now on, and put {database.address} away: two inventories hand out a lens twice."]
    )
    Screen(out.as_json, db=str(target.address)).suggest("verify")


def _copy(out: Screen, source: Database, target: Database, key: str) -> None:
    source.copy_to(target)
    note_stored(f"Wrote {target.address}")
    with target.reading() as session:
        newest = head(session)
    out.json(lambda: {key: str(target.address), "head": newest})
    out.line(f"Wrote {target.address}")
    out.line(f"Head: {newest}")
