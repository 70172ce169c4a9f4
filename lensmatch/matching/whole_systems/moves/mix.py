"""Which moves suit a problem, and how often each is made."""

import math

import numpy as np

from lensmatch.matching.whole_systems.arrangement import Arrangement
from lensmatch.matching.whole_systems.moves.dealing import Dealing, HeatedDealing
from lensmatch.matching.whole_systems.moves.move import Move
from lensmatch.matching.whole_systems.moves.refitting import Refitting
from lensmatch.matching.whole_systems.moves.remounting import Remounting
from lensmatch.matching.whole_systems.moves.reordering import Reordering
from lensmatch.matching.whole_systems.moves.sorting import Sorting
from lensmatch.matching.whole_systems.moves.trading import Trading
from lensmatch.matching.whole_systems.penalty import FROM_SCRATCH, GENTLE, Schedule
from lensmatch.matching.whole_systems.space import Space

# The screening serves up to so many dimensions. Beyond them dealing does better, since it prices every candidate.
_MOST_DIMENSIONS = 15
_MOST_TURNING_DIMENSIONS = 20
_MOST_TURNING_DIMENSIONS_BY_OUTPUT = 9  # dealing is at its best with turning lenses under the max norm
_FEW_SYSTEMS = 30  # with fewer there is less to deal, and those limits rise
_MOST_DIMENSIONS_OF_ALL = 36
_VERY_FEW_DIMENSIONS = 5.5

_TURNING_SHARE = 0.3  # of the variance: with less in positions that turn, the angles matter little
_FEW_POSITIONS = 4  # they offer few subsets to trade
_MANY_POSITIONS = 12  # of like weight: trades and refits then find enough, without remounting
_MANY_SYSTEMS = 1200  # the screened moves change only a few systems at a time, so dealing then leads
_USUAL, _RARE, _OFTEN = 1.0, 0.1, 8.0  # odds
_SORTS, _LEADING_SORTS = 2, 30  # for each other move: a sort takes little time
_ODDS_OF_SPARES = 50  # times their share of the lenses


def mix_for(arrangement: Arrangement, *, is_sorted: bool = False) -> dict[type[Move], float]:
    """The odds of each move. Once a plan `is_sorted`, the other moves find more than further sorts."""
    space = arrangement.space
    odds: dict[type[Move], float] = {HeatedDealing: _USUAL}
    if space.dimensions < _most_dimensions(arrangement):
        odds = _screened_moves(arrangement)
    if space.is_line and arrangement.count > 1:
        leading = sorts_lead(arrangement) and (not is_sorted or arrangement.count > _MANY_SYSTEMS)
        odds[Sorting] = sum(odds.values()) * (_LEADING_SORTS if leading else _SORTS)
    if space.shares_stock:
        odds[Reordering] = _RARE
    return odds


def sorts_lead(arrangement: Arrangement) -> bool:
    """Whether sorting is the best move. It changes no spare, angle or position, and suits few positions."""
    space = arrangement.space
    only_pairing = not arrangement.spare_share and space.steps.max() == 1 and not space.shares_stock
    return bool(space.is_line and only_pairing and len(space.steps) < _MANY_POSITIONS)


def schedule_for(odds: dict[type[Move], float], arrangement: Arrangement) -> Schedule:
    bold_trades = odds.get(Trading, 0) > sum(odds.values()) / 2 and len(arrangement.lenses) < _MANY_POSITIONS
    return GENTLE if bold_trades and arrangement.space.dimensions < _VERY_FEW_DIMENSIONS else FROM_SCRATCH


def _screened_moves(arrangement: Arrangement) -> dict[type[Move], float]:
    space = arrangement.space
    odds: dict[type[Move], float] = {Dealing: max((arrangement.count / _MANY_SYSTEMS) ** 2, _RARE)}
    if len(space.steps) <= _FEW_POSITIONS and not _angles_matter(space):
        odds = {HeatedDealing: _USUAL if len(space.steps) == _FEW_POSITIONS else _OFTEN}
    spares = min(_ODDS_OF_SPARES * arrangement.spare_share, _OFTEN)
    if spares or space.steps.max() > 1:
        odds[Refitting] = max(spares * max(*odds.values(), _USUAL), _USUAL)
    if arrangement.count > 1:
        odds[Trading] = _USUAL
        like_positions = 1 / max(np.square(space.position_shares).sum(), 1 / len(space.steps))
        if _angles_matter(space):
            odds[Remounting] = _OFTEN if like_positions < _MANY_POSITIONS else _RARE
    return odds


def _most_dimensions(arrangement: Arrangement) -> float:
    space, most = arrangement.space, _MOST_DIMENSIONS
    if _angles_matter(space):
        most = (
            _MOST_TURNING_DIMENSIONS_BY_OUTPUT if space.by_output and not space.settings else _MOST_TURNING_DIMENSIONS
        )
    return min(most * math.sqrt(max(_FEW_SYSTEMS / arrangement.count, 1)), _MOST_DIMENSIONS_OF_ALL)


def _angles_matter(space: Space) -> bool:
    return bool(space.position_shares[space.steps > 1].sum() > _TURNING_SHARE)
