"""Match whole systems: check the request, and run the methods in turn on one budget and one best plan."""

import math
import time
from collections.abc import Sequence
from dataclasses import replace
from numbers import Integral, Real

import numpy as np
from numpy.typing import ArrayLike

from lensmatch.matching.pairing import pair
from lensmatch.matching.problem import Problem
from lensmatch.matching.result import Matching, Progress
from lensmatch.matching.scoring import Formula, Scoring
from lensmatch.matching.whole_systems.incumbent import Incumbent
from lensmatch.refusal import Refusal

METHODS = ("search", "scip")
OBJECTIVES = ("worst", "yield")
DEFAULT_SECONDS = 10


def match(
    stocks: Sequence[ArrayLike],
    *,
    method: str = "search",
    objective: str = "worst",
    count: int | None = None,
    scoring: Scoring | None = None,
    time_limit: float | None = DEFAULT_SECONDS,
    iterations: int | None = None,
    seed: int = 0,
    progress: Progress | None = None,
) -> Matching:
    """Choose one lens of each stock, an array of lenses x components, for every system.

    method      "search", or "scip" to go on from the search's plan to a proof, which only small systems allow
    objective   the least "worst" error, or the greatest "yield" within the scoring's limit
    count       how many systems, by default as many as the smallest stock allows; for "yield", the most
    time_limit  seconds; a proven optimum ends the work sooner
    iterations  takes the place of the time limit, and makes the result repeat exactly for a `seed`
    progress    called now and then with the share of the work done and the best worst error so far, or None

    One or two stocks get the exact answer. KeyboardInterrupt gives the best plan so far, marked `interrupted`.
    Raises Refusal, a ValueError, if the request cannot be met.
    """
    seconds = DEFAULT_SECONDS if time_limit is None else time_limit
    _check_request(method, objective, seconds, iterations, seed)
    if len(stocks) == 1:
        return _choose_lenses(stocks[0], objective, count, scoring)
    started = time.monotonic()
    problem = Problem(stocks, count, scoring)
    best = Incumbent(problem, problem.limit_for(objective), progress)
    try:
        if len(problem.stocks) == 2:
            exact = pair(*problem.stocks, objective=objective, count=count, scoring=scoring, progress=progress)
            return replace(exact, iterations=0)
        left = max(seconds - (time.monotonic() - started), seconds / 10)
        from lensmatch.matching.whole_systems.stages import run_stages  # loads SciPy, which would use up a short limit

        run_stages(best, method, float(left), None if iterations is None else int(iterations), int(seed))
        result = best.result()
        best.report(1.0)
    except KeyboardInterrupt:
        return replace(best.result(), interrupted=True)
    return result


def _choose_lenses(stock: ArrayLike, objective: str, count: int | None, scoring: Scoring | None) -> Matching:
    """One position: its best lenses. A Problem has two positions or more, so it gets a second that adds nothing."""
    scoring = scoring or Scoring()
    alone = Formula(scoring, 1, Problem([stock, stock]).stocks[0].shape[1])
    padded = replace(scoring, sensitivities=alone.sensitivities * [[1], [0]], clocking=[*alone.steps, 1])
    problem = Problem([stock, stock], count, padded)
    limit, angles = problem.limit_for(objective), alone.angles(0)
    by_angle = np.array([alone.errors(alone.deviations(alone.contribution(0, problem.stocks[0], a))) for a in angles])
    errors = by_angle.min(axis=0)
    lenses = np.argsort(errors, kind="stable")[: problem.count]
    lenses = np.sort(lenses if limit is None else lenses[errors[lenses] <= limit])
    plan = Matching(picks=lenses[:, None], angles=angles[by_angle.argmin(axis=0)[lenses], None], errors=errors[lenses])
    return replace(plan, lower_bound=plan.worst, optimal=True, iterations=0)


def _check_request(method: str, objective: str, seconds: object, iterations: object, seed: object) -> None:
    if method not in METHODS:
        raise Refusal(f"There is no method {method!r} for whole systems.", hint=f"Use {' or '.join(METHODS)}.")
    if objective not in OBJECTIVES:
        raise Refusal(f"There is no objective {objective!r} for whole systems.", hint=f"Use {' or '.join(OBJECTIVES)}.")
    if isinstance(seconds, bool) or not isinstance(seconds, Real) or not 0 < float(seconds) < math.inf:
        raise Refusal(f"The time limit must be a positive number of seconds, not {seconds}.")
    if iterations is not None and not _is_whole(iterations, least=1):
        raise Refusal(f"The iterations must be a whole number of 1 or more, not {iterations}.")
    if not _is_whole(seed, least=0):
        raise Refusal(f"The seed must be a whole number of 0 or more, not {seed}.")


def _is_whole(number: object, least: int) -> bool:
    return isinstance(number, Integral) and not isinstance(number, bool) and int(number) >= least
