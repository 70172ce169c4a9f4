"""`pair`, `match` and `record`."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from lensmatch import limits
from lensmatch.cli.keeping import Keeping, add_outlooks, plan_and_keep, store_plan
from lensmatch.cli.options import (
    Accept,
    Commands,
    Flags,
    Listing,
    Operator,
    Where,
    comma_list,
    complete_position,
    positive,
    sign,
)
from lensmatch.matching.scoring import Norm
from lensmatch.planning.request import Request
from lensmatch.readers.files import read_source
from lensmatch.reports.plans.plan import plan_json, show_plan, show_recorded
from lensmatch.storage.database import Database

commands = Commands()


Positions = Annotated[
    list[str] | None,
    typer.Argument(
        metavar="POSITION",
        help="The positions to put together. You can leave them out if you give --design.",
        autocompletion=complete_position,
    ),
]


@dataclass(frozen=True)
class Judging(Flags):
    """Which lenses take part, and how their assemblies are judged."""

    design: Annotated[
        str | None,
        typer.Option(
            metavar="NAME_OR_FILE", help="Judge by this stored design, or try a design file without storing it."
        ),
    ] = None
    components: Annotated[str | None, typer.Option(metavar="A,B", help="Let only these components count.")] = None
    norm: Annotated[
        Norm | None,
        typer.Option(metavar="N", help="How deviations make an error: max (the default), rss or worst-field."),
    ] = None
    limit: Annotated[
        float | None,
        typer.Option(metavar="X", callback=positive, help="An assembly passes if its error is at most this."),
    ] = None
    clocking: Annotated[
        int | None,
        typer.Option(
            metavar="STEPS",
            min=1,
            max=limits.CLOCKING_STEPS,
            help="Let every lens but the first be turned, in this many equal steps of a full turn.",
        ),
    ] = None
    where: Where = None

    def request(self, command: str, positions: list[str] | None, **more: Any) -> Request:
        flags: dict[str, Any] = vars(self) | {"components": comma_list(self.components), "where": self.where or []}
        return Request(command=command, positions=positions or [], **flags, **more)


Count = Annotated[
    int | None,
    typer.Option(
        metavar="K",
        callback=positive,
        help="Plan only the best K assemblies. They take the best lenses, so later plans get worse.",
    ),
]
Take = Annotated[
    int | None,
    typer.Option(
        metavar="K", callback=positive, help="Plan the whole stock, and keep the best K assemblies of that plan."
    ),
]


@commands.add(example="pair L1 L2 --components coma,astigmatism --record")
def pair(
    out: Listing,
    database: Database,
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
        float, typer.Option(metavar="S", callback=positive, help="The method scip stops after this many seconds.")
    ] = 60,
    count: Count = None,
    take: Take = None,
    *,
    judging: Judging,
    keeping: Keeping,
) -> None:
    """Pair two stocks, so that the worst pair is as good as it can be."""
    if len(positions or []) != 2 and judging.design is None:
        raise typer.BadParameter("name two positions or a --design; for more positions, use lensmatch match")
    flags = {"method": method, "objective": objective, "time_limit": time_limit if method == "scip" else None}
    plan_and_keep(out, database, judging.request("pair", positions, count=count, take=take, **flags), keeping)


@commands.add(example="match L1 L2 L3 L4 --clocking 8 --time-limit 30")
def match(
    out: Listing,
    database: Database,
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
        float, typer.Option(metavar="S", callback=positive, help="The search stops after this many seconds.")
    ] = 10,
    iterations: Annotated[
        int | None,
        typer.Option(
            metavar="N",
            callback=positive,
            help="Search for this many steps instead of a time. The same seed then gives the same plan.",
        ),
    ] = None,
    seed: Annotated[
        int, typer.Option(metavar="N", min=0, help="The search makes its random choices from this number.")
    ] = 0,
    count: Count = None,
    take: Take = None,
    *,
    judging: Judging,
    keeping: Keeping,
) -> None:
    """Match whole systems, one lens from each position. Ctrl-C keeps the best plan so far."""
    if not positions and judging.design is None:
        raise typer.BadParameter("name the positions or a --design")
    flags = {"method": method, "objective": objective, "time_limit": time_limit, "iterations": iterations, "seed": seed}
    plan_and_keep(out, database, judging.request("match", positions, count=count, take=take, **flags), keeping)


@commands.add("record", example="record plan.json")
def record_file(
    out: Listing,
    database: Database,
    file: Annotated[
        Path, typer.Argument(metavar="PLAN", help="A plan that pair or match wrote with --out.", readable=False)
    ],
    accept: Accept = None,
    operator: Operator = None,
) -> None:
    """Record the very plan that was shown earlier, if its lenses and its design still stand."""
    from lensmatch.inventory.assemblies.restoring import restore_plan  # its checks take a while to set up

    plan = restore_plan(database, read_source(file))
    out.warn(plan.candidates.warnings)
    plan = add_outlooks(out, plan)
    recorded = store_plan(out, database, plan, sign(operator), accept)
    out.json(lambda: plan_json(plan, recorded))
    show_plan(out, plan, recorded)
    out.say()
    show_recorded(out, recorded)
