"""The runs, listed."""

from collections.abc import Sequence
from dataclasses import asdict

from lensmatch.inventory.assemblies.run_list import RunSummary
from lensmatch.names import listed
from lensmatch.reports.screen import Column, Screen
from lensmatch.reports.wording import figure
from lensmatch.storage.texts import Json, utc_text


def runs_json(runs: Sequence[RunSummary]) -> Json:
    return {
        "runs": [asdict(run) | {"time": utc_text(run.time), "assemblies": sum(run.statuses.values())} for run in runs]
    }


def show_runs(out: Screen, runs: Sequence[RunSummary], total: int) -> None:
    if not runs:
        out.say("No run on record fits.")
        return
    today = [", ".join(f"{number} {status}" for status, number in run.statuses.items()) for run in runs]
    columns = [
        Column("Day", [f"{run.time.astimezone():%Y-%m-%d}" for run in runs]),
        Column("By", [run.operator for run in runs]),
        Column("Of", [run.design["name"] if run.design else listed(run.positions, 2) for run in runs]),
        Column("Worst", [figure(run.worst) for run in runs], True),
        Column("Assemblies", today),
    ]
    out.table([Column("Run", [run.id for run in runs], True)], columns)
    out.shortened(len(runs), total)
