"""Making a plan, showing it, and keeping it as the operator asked: on record, in a file, or not at all."""

import json
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

import typer

from lensmatch.cli.options import Accept, Flags, Operator, sign
from lensmatch.cli.outputs import Overwrite, check_ahead, write_files
from lensmatch.cli.stored import forget_stored
from lensmatch.inventory.assemblies.gathering import gather
from lensmatch.inventory.assemblies.recording import Recorded, record, refuse_a_tried_design
from lensmatch.names import counted
from lensmatch.planning.as_built.chances import has_outlooks
from lensmatch.planning.plans import Plan, basis_of, make_plan, with_outlooks
from lensmatch.planning.request import Request
from lensmatch.refusal import Refusal
from lensmatch.reports.plans.plan import plan_json, show_plan, show_recorded
from lensmatch.reports.screen import Screen
from lensmatch.reports.wording import figure
from lensmatch.storage.database import Database
from lensmatch.storage.log import Signature


@dataclass(frozen=True)
class Keeping(Flags):
    record: Annotated[bool, typer.Option("--record", help="Record the plan without asking.")] = False
    file: Annotated[
        Path | None,
        typer.Option(
            "--out", metavar="FILE", help="Write the plan to this JSON file, for `lensmatch record` to record later."
        ),
    ] = None
    overwrite: Overwrite = False
    accept: Accept = None
    operator: Operator = None


def plan_and_keep(out: Screen, database: Database, request: Request, keeping: Keeping) -> None:
    started, signature = time.monotonic(), sign(keeping.operator)
    candidates = gather(database, request)
    if keeping.record:
        refuse_a_tried_design(candidates)
    if keeping.file:
        check_ahead(keeping.file, overwrite=keeping.overwrite or out.interactive)
    out.warn(candidates.warnings)
    with out.progress("Matching") as report:
        plan = make_plan(
            request,
            candidates,
            lambda share, best: report(share, "" if best is None else f"best so far {figure(best)}"),
            spent=time.monotonic() - started,
        )
    plan = add_outlooks(out, plan)
    # Ctrl-C may mean "good enough" or "stop": whoever can be asked is asked.
    unasked = keeping.record and not (plan.figures.interrupted and out.interactive)
    recorded = store_plan(out, database, plan, signature, keeping.accept) if unasked else None
    if keeping.file:
        content = json.dumps(plan_json(plan, recorded) | {"basis": basis_of(plan)}, indent=1, allow_nan=False)
        write_files(out, database, {keeping.file: content.encode()}, keeping.overwrite)
    out.json(lambda: plan_json(plan, recorded))
    show_plan(out, plan, recorded)
    out.say()
    if not recorded and _wanted(out, plan, keeping.accept):
        forget_stored()
        recorded = store_plan(out, database, plan, signature, keeping.accept)
    if recorded:
        show_recorded(out, recorded)
    elif plan.assemblies:
        _say_how_to_record(out, plan, keeping)


def add_outlooks(out: Screen, plan: Plan) -> Plan:
    """Work out the plan's chances and traced errors under a progress bar, if its design gives any."""
    if not has_outlooks(plan.candidates.criteria):
        return plan
    with out.progress("Checking the plan") as report:
        return with_outlooks(plan, lambda share: report(share, ""))


def store_plan(out: Screen, database: Database, plan: Plan, signature: Signature, accept: str | None) -> Recorded:
    try:
        with database.writing() as session:
            return record(session, plan, signature=signature, accept=accept)
    except Refusal:
        if not plan.recordable(accept):
            show_plan(out, plan, None)
        raise


def _wanted(out: Screen, plan: Plan, accept: str | None) -> bool:
    taken = len(plan.recordable(accept))
    which = "this plan" if taken == len(plan.assemblies) else f"the {counted(taken, 'assembly')} within the limit"
    return bool(taken) and not plan.candidates.is_only_tried and out.confirm(f"Record {which}?")


def _say_how_to_record(out: Screen, plan: Plan, keeping: Keeping) -> None:
    accept = [] if any(assembly.passes for assembly in plan.assemblies) else ["--accept", keeping.accept or "REASON"]
    timed = plan.request.method in ("search", "scip") and not plan.request.iterations
    if plan.candidates.is_only_tried:
        out.say("Nothing was recorded. To record a plan, the design must be stored first.")
        out.suggest("design", "add", plan.request.design)
    elif not keeping.file:
        again = "A new run may find another plan, so keep" if timed else "Keep"
        at_once = " ".join(["--record", *accept])
        out.say(f"Nothing was stored. {again} a plan with --out PLAN.json, or record it at once with {at_once}.")
    if keeping.file:
        out.say(f"The plan is in {keeping.file}. No lens is reserved until it is recorded.")
        out.suggest("record", keeping.file, *accept, to="To record it")
