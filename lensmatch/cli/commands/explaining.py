"""`explain`."""

from typing import Annotated

import typer

from lensmatch.cli.commands.matching import Judging, Positions
from lensmatch.cli.options import Commands, Listing
from lensmatch.inventory.audit.explaining import run_evidence, stock_evidence
from lensmatch.planning.explain import explanation
from lensmatch.refusal import Refusal
from lensmatch.reports.plans.explanations import explanation_json, show_explanation
from lensmatch.storage.database import Database

commands = Commands()


@commands.add(example="explain --design objective")
def explain(
    out: Listing,
    database: Database,
    positions: Positions = None,
    run: Annotated[
        int | None, typer.Option(metavar="N", help="Explain this recorded run, and look at its final tests.")
    ] = None,
    *,
    judging: Judging,
) -> None:
    """Say which positions, components and lenses limit the result, and what to do about them."""
    if run is None and not positions and judging.design is None:
        raise typer.BadParameter("name the positions, a --design or a --run")
    if run is not None and (positions or judging != Judging(where=judging.where)):
        raise typer.BadParameter(
            "a run is judged as it was recorded, so --run takes no positions and no other criteria"
        )
    if judging.design is not None and judging.components is not None:
        hint = "Leave that out, or change the design's file."
        raise Refusal("The design says what counts, so --components cannot go with --design.", hint=hint)
    if run is None:
        evidence = stock_evidence(database, judging.request("explain", positions, method=""))
    else:
        with database.reading() as session:
            evidence = run_evidence(session, run, judging.where or [])
    out.warn(evidence.warnings)
    found = explanation.explain(evidence)
    out.json(lambda: explanation_json(found))
    show_explanation(out, found)
