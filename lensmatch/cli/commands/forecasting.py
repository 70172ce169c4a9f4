"""`forecast`."""

import time
from pathlib import Path
from typing import Annotated

import typer

from lensmatch import limits
from lensmatch.cli.options import Commands, comma_list, positive
from lensmatch.designs.design_file import DesignFiles
from lensmatch.designs.reading import read_design
from lensmatch.inventory.audit.forecasting import is_stored, premises_of, stored_design
from lensmatch.planning.as_built import forecast as forecasting
from lensmatch.reports.plans.forecasts import forecast_json, progress_in_words, show_forecast
from lensmatch.reports.screen import Screen
from lensmatch.storage.database import Database

commands = Commands()

_MOST_SIZES = 10


@commands.add(example="forecast --design objective.toml --lenses 5,10,20")
def forecast(
    out: Screen,
    database: Database,
    design: Annotated[str, typer.Option(metavar="NAME_OR_FILE", help="The stored design, or a design file.")],
    lenses: Annotated[
        str, typer.Option(metavar="N,N", help="The sizes of batch to compare, in lenses for each position.")
    ] = "5,10,20",
    seed: Annotated[int, typer.Option(metavar="N", min=0, help="The batches are drawn from this number.")] = 0,
    time_limit: Annotated[
        float, typer.Option(metavar="S", callback=positive, help="The forecast stops after this many seconds.")
    ] = 280,
) -> None:
    """Say what share of systems will pass, for batches that are not made yet. Ctrl-C gives what is known so far."""
    deadline, sizes = time.monotonic() + time_limit, _sizes(lenses)
    is_file = design.lower().endswith(".toml") and (Path(design).is_file() or not is_stored(database, design))
    files = _traced_design(out, Path(design)) if is_file else stored_design(database, design)
    premises = premises_of(database, files)
    out.warn(premises.warnings)
    with out.progress("Forecasting") as report:
        found = forecasting.forecast(
            premises.criteria,
            list(premises.processes.values()),
            sizes,
            seed=seed,
            deadline=deadline,
            progress=lambda share, size: report(share, progress_in_words(size)),
        )
    out.json(lambda: forecast_json(found, files.design.name, premises))
    show_forecast(out, found, files.design.name, premises)
    if found.out_of_time:
        more = ["--lenses", ",".join(map(str, sizes)), "--time-limit", f"{4 * time_limit:g}"]
        out.suggest("forecast", "--design", design, *more)
    elif is_file:
        out.suggest("design", "add", design, to="Next" if premises.criteria.lens else "Once lenses are imported")
    else:
        out.suggest("match", "--design", design)


def _sizes(text: str) -> list[int]:
    words, most = comma_list(text), limits.LENSES_IN_A_MATCHING
    are_whole = all(word.isdecimal() and len(word) <= len(str(most)) and 1 <= int(word) <= most for word in words)
    if not are_whole or not 1 <= len(words) <= _MOST_SIZES:
        message = f"give at most {_MOST_SIZES} whole numbers from 1 to {most}, such as 5,10,20"
        raise typer.BadParameter(message, param_hint="'--lenses'")
    return list(dict.fromkeys(map(int, words)))


def _traced_design(out: Screen, file: Path) -> DesignFiles:
    with out.progress("Reading the design") as report:
        return read_design(file, lambda done, total: report(done / total, ""))
