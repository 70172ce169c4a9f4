"""`explain`."""

from typing import Annotated

import typer

from lensmatch.cli.commands.matching import Clocking, Components, DesignName, Limit, Positions, WhichNorm
from lensmatch.cli.options import DEFAULT_DB, AsJson, Db, Everything, Where, comma_list, command_group, connect
from lensmatch.inventory.audit.explaining import run_evidence, stock_evidence
from lensmatch.planning.explain import explanation
from lensmatch.planning.request import Request
from lensmatch.refusal import Refusal
from lensmatch.reports.plans.explanations import explanation_json, show_explanation

commands = command_group()


@commands.command(epilog="Example: lensmatch explain --design objective")
def explain(
    positions: Positions = None,
    design: DesignName = None,
    run: Annotated[
        int | None, typer.Option(metavar="N", help="Explain this recorded run, and look at its final tests.")
    ] = None,
    components: Components = None,
    norm: WhichNorm = None,
    limit: Limit = None,
    clocking: Clocking = None,
    where: Where = None,
    db: Db = DEFAULT_DB,
    everything: Everything = False,
    as_json: AsJson = False,
) -> None:
    """Say which positions, components and lenses limit the result, and what to do about them."""
    if run is None and not positions and design is None:
        raise typer.BadParameter("name the positions, a --design or a --run")
    if run is not None and (positions or any(each is not None for each in (design, components, norm, limit, clocking))):
        raise typer.BadParameter(
            "a run is judged as it was recorded, so --run takes no positions and no other criteria"
        )
    if design is not None and components is not None:
        hint = "Leave that out, or change the design's file."
        raise Refusal("The design says what counts, so --components cannot go with --design.", hint=hint)
    out, database = connect(db, as_json, everything)
    if run is None:
        request = Request(
            command="explain",
            positions=positions or [],
            method="",
            design=design,
            components=comma_list(components),
            norm=norm,
            limit=limit,
            clocking=clocking,
            where=where or [],
        )
        evidence = stock_evidence(database, request)
    else:
        with database.reading() as session:
            evidence = run_evidence(session, run, where or [])
    out.warn(evidence.warnings)
    found = explanation.explain(evidence)
    out.json(lambda: explanation_json(found))
    show_explanation(out, found)
