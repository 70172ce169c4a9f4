"""A plan's figures in sentences, for the terminal and the printed report alike."""

from lensmatch.designs.criteria import Criteria
from lensmatch.names import counted, listed
from lensmatch.planning.figures import PlanFigures
from lensmatch.planning.request import Request
from lensmatch.reports.wording import figure

_BEST = {
    "worst": "Optimal: no plan of as many assemblies has a smaller worst error.",
    "total": "Optimal for the total: no plan of as many assemblies has a smaller sum of errors.",
    "spread": "Optimal for the spread: in no plan of as many assemblies do the errors lie closer together.",
    "yield": "Optimal: no plan has more assemblies within the limit.",
}


def judged_by(criteria: Criteria, design: object | None) -> str:
    names, limit = list(criteria.outputs), criteria.limit
    parts = [f"design {design}"] if design else []
    parts.append(
        " and ".join(names)
        if len(names) <= 2
        else counted(len(names), "output" if criteria.has_matrices else "component")
    )
    parts.append(f"norm {criteria.scoring.norm}")
    parts += [counted(len(criteria.compensators), "compensator")] if criteria.compensators else []
    parts += [] if limit is None else [f"limit {figure(limit, criteria.unit)}"]
    return "; ".join(parts)


def comparisons(figures: PlanFigures) -> list[tuple[str, float]]:
    """The worst error by other ways of matching, where they apply."""
    others = {
        "Stock order": max(figures.stock_order),
        "Algorithm 2": figures.algorithm2,
        "Optimum": figures.optimum,
        "Proven lower bound": None if figures.optimal else figures.lower_bound,
    }
    return [(name, value) for name, value in others.items() if value is not None]


def gain(figures: PlanFigures) -> str | None:
    unmatched = max(figures.stock_order)
    if figures.worst is None or not unmatched:
        return None
    if figures.worst == unmatched:
        return "as good as stock order"
    change = 100 * (1 - figures.worst / unmatched)
    return f"{abs(change):.1f} % {'below' if change >= 0 else 'above'} stock order"


def certainty(request: Request, figures: PlanFigures, unit: str | None) -> list[str]:
    """The proof or the bound."""
    sentences = ["Stopped by Ctrl-C: this is the best plan found until then."] if figures.interrupted else []
    if figures.from_file:
        sentences.append("This plan came from a file. Its errors were worked out again, and no bound or proof is kept.")
    elif figures.optimal:
        sentences.append(_BEST[request.objective])
    elif request.method != "algorithm2":
        beaten = figures.optimum is not None and figures.optimum < (figures.worst or 0)
        better = "--method exact finds a better one" if beaten else "a better one may exist"
        sentences.append(f"This is the best plan found in the time given; {better}.")
    if figures.worst == 0:
        return sentences
    if hard := [f"{listed(own)} (in {position})" for position, own in (figures.hard_to_pair or {}).items() if own]:
        sentences.append(f"These lenses have too few good partners: {'; '.join(hard)}.")
    if figures.one_fewer is not None:
        sentences.append(f"With one assembly fewer, the worst error would be {figure(figures.one_fewer, unit)}.")
    return sentences
