"""`status`."""

from typing import Annotated

import typer

from lensmatch.cli.options import Commands, Listing
from lensmatch.inventory.status.overview import overview
from lensmatch.reports.status import show_status, status_json
from lensmatch.storage.database import Database

commands = Commands()


@commands.add(example="status --design objective")
def status(
    out: Listing,
    database: Database,
    design: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Take only this design, in all its revisions, and the stocks that it uses."),
    ] = None,
) -> None:
    """Show what waits to be built, tested or reworked, what the stock allows, and the first-pass yield."""
    with database.reading() as session:
        state = overview(session, design)
    with out.progress("Chances") as report:
        expected = [each.expected_share(lambda share: report(share, "")) for each in state.products]
    out.json(lambda: status_json(state, expected))
    if not out.as_json:
        show_status(out, state, expected)
