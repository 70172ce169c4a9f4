"""The command for what an assembly waits for."""

from lensmatch.inventory.status.waiting import Step
from lensmatch.reports.screen import Screen


def suggest_step(out: Screen, step: Step, number: int) -> None:
    if step == Step.REWORK:
        out.suggest("adjust", number)
    elif step == Step.BUILD:
        out.suggest("build", number)
    else:
        out.suggest("final-test", "FILE", "--assembly", number)
