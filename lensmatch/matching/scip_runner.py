"""Run a SCIP model with a time limit, progress and a clean Ctrl-C, and in silence."""

import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from typing import Any

from pyscipopt.scip import PY_SCIP_EVENTTYPE, Eventhdlr, Model

from lensmatch.matching.result import Progress

_TICK = 0.1  # seconds between reports


@dataclass(frozen=True)
class Ending:
    solution: Any | None  # the best found, read as `solution[variable]`; a time-out may leave none
    bound: float | None  # on the objective, in the model's units and within SCIP's tolerances
    optimal: bool
    interrupted: bool


def quiet_model() -> Model:
    model = Model()
    model.hideOutput()
    return model


def run(
    model: Model,
    *,
    time_limit: float | None,
    progress: Progress | None = None,
    to_worst: Callable[[float], float | None] = float,
) -> Ending:
    """Solve the model. `to_worst` turns a value of its objective into the worst error that `progress` is told.

    SCIP's own Ctrl-C handler prints to standard output, and `optimize()` holds the GIL. So the handler is off and
    SCIP works in a second thread, while the caller's thread reports progress and receives the signal.
    """
    model.hideOutput()
    model.setParam("misc/catchctrlc", False)
    if time_limit is not None:
        model.setParam("limits/time", min(max(time_limit, 0.0), model.infinity()))
    incumbent = _Incumbent(model.getSolObjVal(model.getBestSol()) if model.getNSols() else None)
    model.includeEventhdlr(incumbent, "incumbent", "notes the best objective so far")
    started = time.monotonic()

    def report() -> None:
        if progress:
            share = min((time.monotonic() - started) / time_limit, 1.0) if time_limit else 0.0
            progress(share, None if incumbent.objective is None else to_worst(incumbent.objective))

    interrupted = _solve_in_thread(model, report)
    bound = model.getDualbound()
    return Ending(
        solution=model.getBestSol() if model.getNSols() else None,
        bound=None if model.isInfinity(abs(bound)) else bound,
        optimal=model.getStatus() == "optimal",
        interrupted=interrupted,
    )


def _solve_in_thread(model: Model, report: Callable[[], None]) -> bool:
    """Solve, and say whether Ctrl-C stopped it. SCIP always stops before the model can be freed."""
    interrupted = False
    with ThreadPoolExecutor(1) as pool:
        solving = pool.submit(model.optimizeNogil)
        try:
            report()
            while not wait([solving], _TICK).done:
                report()
        except KeyboardInterrupt:
            interrupted = True
        finally:
            while not solving.done():
                try:
                    model.interruptSolve()  # again and again: SCIP forgets a request made before it started
                    wait([solving], _TICK)
                except KeyboardInterrupt:
                    interrupted = True
    solving.result()
    return interrupted


class _Incumbent(Eventhdlr):
    """Notes the best objective from SCIP's thread, since no other may read a model while it is being solved."""

    def __init__(self, objective: float | None) -> None:
        self.objective = objective

    def eventinit(self) -> None:
        self.model.catchEvent(PY_SCIP_EVENTTYPE.BESTSOLFOUND, self)

    def eventexec(self, event: object) -> None:
        self.objective = self.model.getSolObjVal(self.model.getBestSol())
