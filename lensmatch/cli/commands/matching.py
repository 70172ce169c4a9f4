"""`pair`, `match` and `record`."""

import math
from pathlib import Path
from typing import Annotated, Literal

import typer

from lensmatch import limits
from lensmatch.cli.keeping import Keeping, plan_and_keep, store_plan
from lensmatch.cli.options import (
    DEFAULT_DB,
    Accept,
    AsJson,
    Db,
    Everything,
    Operator,
    Where,
    comma_list,
    command_group,
    complete_position,
    connect,
    sign,
    typed,
)
from lensmatch.cli.outputs import Overwrite
from lensmatch.matching.scoring import Norm
from lensmatch.planning.request import Request
from lensmatch.readers.files import read_source
from lensmatch.reports.plans.plan import plan_json, show_plan, show_recorded

commands = command_group()


def _positive(value: float | None) -> float | None:
    if value is not None and not 0 < value < math.inf:
        raise typer.BadParameter("it must be a positive number")
    return value


Positions = Annotated[
    list[str] | None,
    typer.Argument(
        metavar="POSITION",
        help="The positions to put together. You can leave them out if you give --design.",
        autocompletion=complete_position,
    ),
]
DesignName = Annotated[
    str | None,
    typer.Option(metavar="NAME_OR_FILE", help="Judge by this stored design, or try a design file without storing it."),
]
Components = Annotated[str | None, typer.Option(metavar="A,B", help="Let only these components count.")]
WhichNorm = Annotated[
    Norm | None, typer.Option(metavar="N", help="How deviations make an error: max (the default), rss or worst-field.")
]
Limit = Annotated[
    float | None, typer.Option(metavar="X", callback=_positive, help="An assembly passes if its error is at most this.")
]
Count = Annotated[
    int | None,
    typer.Option(
        metavar="K",
        callback=_positive,
        help="Plan only the best K assemblies. They take the best lenses, so later plans get worse.",
    ),
]
Take = Annotated[
    int | None,
    typer.Option(
        metavar="K", callback=_positive, help="Plan the whole stock, and keep the best K assemblies of that plan."
    ),
]
Clocking = Annotated[
    int | None,
    typer.Option(
        metavar="STEPS",
        min=1,
        max=limits.CLOCKING_STEPS,
        help="Let every lens but the first be turned, in this many equal steps of a full turn.",
    ),
]
PlanFile = Annotated[
    Path | None,
    typer.Option(
        "--out", metavar="FILE", help="Write the plan to this JSON file, for `lensmatch record` to record later."
    ),
]
Record = Annotated[bool, typer.Option("--record", help="Record the plan without asking.")]


@commands.command(epilog="Example: lensmatch pair L1 L2 --components coma,astigmatism --record")
def pair(
    positions: Positions = None,
    method: Annotated[
        Literal["exact", "algorithm2", "scip"],
        typer.Option(
            metavar="M", help="How to find the pairs: exact, algorithm2 (the paper's approximation) or scip (a solver)."
        ),
    ] = "exact",
    objective: Annotated[
        Literal["worst", "total", "spread", "yield"],
        typer.Option(
            metavar="O",
            help="What to aim for: the least worst error, the least total, the least spread, or the greatest yield.",
        ),
    ] = "worst",
    time_limit: Annotated[
        float, typer.Option(metavar="S", callback=_positive, help="The method scip stops after this many seconds.")
    ] = 60,
    design: DesignName = None,
    components: Components = None,
    norm: WhichNorm = None,
    limit: Limit = None,
    count: Count = None,
    take: Take = None,
    clocking: Clocking = None,
    where: Where = None,
    record: Record = False,
    file: PlanFile = None,
    overwrite: Overwrite = False,
    accept: Accept = None,
    db: Db = DEFAULT_DB,
    operator: Operator = None,
    everything: Everything = False,
    as_json: AsJson = False,
) -> None:
    """Pair two stocks, so that the worst pair is as good as it can be."""
    if len(positions or []) != 2 and design is None:
        raise typer.BadParameter("name two positions or a --design; for more positions, use lensmatch match")
    request = Request(
        command="pair",
        positions=positions or [],
        method=method,
        objective=objective,
        time_limit=time_limit if method == "scip" else None,
        design=design,
        components=comma_list(components),
        norm=norm,
        limit=limit,
        count=count,
        take=take,
        clocking=clocking,
        where=where or [],
    )
    plan_and_keep(
        *connect(db, as_json, everything), request, Keeping(record, file, overwrite, sign(operator), typed(accept))
    )


@commands.command(epilog="Example: lensmatch match L1 L2 L3 L4 --clocking 8 --time-limit 30")
def match(
    positions: Positions = None,
    method: Annotated[
        Literal["search", "scip"],
        typer.Option(
            metavar="M", help="How to find the plan: search, or scip, which can also prove a small plan to be the best."
        ),
    ] = "search",
    objective: Annotated[
        Literal["worst", "yield"],
        typer.Option(
            metavar="O",
            help="What to aim for: worst is the least worst error, and yield the most assemblies that pass.",
        ),
    ] = "worst",
    time_limit: Annotated[
        float, typer.Option(metavar="S", callback=_positive, help="The search stops after this many seconds.")
    ] = 10,
    iterations: Annotated[
        int | None,
        typer.Option(
            metavar="N",
            callback=_positive,
            help="Search for this many steps instead of a time. The same seed then gives the same plan.",
        ),
    ] = None,
    seed: Annotated[
        int, typer.Option(metavar="N", min=0, help="The search makes its random choices from this number.")
    ] = 0,
    design: DesignName = None,
    components: Components = None,
    norm: WhichNorm = None,
    limit: Limit = None,
    count: Count = None,
    take: Take = None,
    clocking: Clocking = None,
    where: Where = None,
    record: Record = False,
    file: PlanFile = None,
    overwrite: Overwrite = False,
    accept: Accept = None,
    db: Db = DEFAULT_DB,
    operator: Operator = None,
    everything: Everything = False,
    as_json: AsJson = False,
) -> None:
    """Match whole systems, one lens from each position. Ctrl-C keeps the best plan so far."""
    if not positions and design is None:
        raise typer.BadParameter("name the positions or a --design")
    request = Request(
        command="match",
        positions=positions or [],
        method=method,
        objective=objective,
        time_limit=time_limit,
        iterations=iterations,
        seed=seed,
        design=design,
        components=comma_list(components),
        norm=norm,
        limit=limit,
        count=count,
        take=take,
        clocking=clocking,
        where=where or [],
    )
    plan_and_keep(
        *connect(db, as_json, everything), request, Keeping(record, file, overwrite, sign(operator), typed(accept))
    )


@commands.command("record", epilog="Example: lensmatch record plan.json")
def record_file(
    file: Annotated[
        Path, typer.Argument(metavar="PLAN", help="A plan that pair or match wrote with --out.", readable=False)
    ],
    accept: Accept = None,
    db: Db = DEFAULT_DB,
    operator: Operator = None,
    everything: Everything = False,
    as_json: AsJson = False,
) -> None:
    """Record the very plan that was shown earlier, if its lenses and its design still stand."""
    from lensmatch.inventory.assemblies.restoring import restore_plan  # its checks take a while to set up

    out, database = connect(db, as_json, everything)
    plan = restore_plan(database, read_source(file))
    out.warn(plan.candidates.warnings)
    recorded = store_plan(out, database, plan, Keeping(True, None, False, sign(operator), typed(accept)))
    out.json(lambda: plan_json(plan, recorded))
    show_plan(out, plan, recorded)
    out.say()
    show_recorded(out, recorded)
