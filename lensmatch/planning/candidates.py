"""The lenses that take part in a matching, and whether they are enough for what is asked."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

from lensmatch import limits
from lensmatch.designs.criteria import Criteria
from lensmatch.designs.revision import StoredDesign
from lensmatch.matching.result import Floats
from lensmatch.names import counted, did_you_mean, typed_list
from lensmatch.planning.request import Request
from lensmatch.planning.scales import nominal_warnings, unweighted_warnings
from lensmatch.planning.stock_checks import Gaps, pupil_warnings
from lensmatch.planning.stocks import Stock
from lensmatch.refusal import Refusal


@dataclass(frozen=True, kw_only=True)
class Candidates:
    design_name: str | None
    kept: StoredDesign | None  # none for a command's flags, and for a design that is only tried
    criteria: Criteria
    stocks: list[Stock]  # in the criteria's order, and without the lenses that sit out
    gaps: dict[str, Gaps]  # by stock, where lenses sit out
    set_aside: list[str]  # piston and tilt, where they are stored but do not count
    warnings: list[str]

    @property
    def is_only_tried(self) -> bool:
        return self.design_name is not None and self.kept is None

    @property
    def arrays(self) -> list[Floats]:
        return [stock.values for stock in self.stocks]

    @property
    def by_position(self) -> list[Stock]:
        return [self.stocks[number] for number in self.criteria.stock_numbers]

    @property
    def most(self) -> int:
        """How many assemblies the stocks are enough for."""
        return min(map(self.enough_for, self.stocks))

    def enough_for(self, stock: Stock) -> int:
        return len(stock.lenses) // len(self.criteria.positions_of(stock.position))


def stock_warnings(criteria: Criteria, stocks: Mapping[str, Stock], *, has_design: bool) -> list[str]:
    pupils: dict[str, set[float]] = defaultdict(set)
    warnings = []
    for name, stock in stocks.items():
        for lens in stock.lenses:
            for place, diameter in lens.pupils.items():
                # With a sensitivity file each position has its own rows, and so may have its own pupil.
                pupils[f"{name} {place}".strip() if criteria.has_matrices else place].add(diameter)
    if has_design:
        warnings = nominal_warnings(criteria, {name: stock.values for name, stock in stocks.items()})
    elif all(stock.lenses for stock in stocks.values()):
        warnings = unweighted_warnings(criteria, [stock.values for stock in stocks.values()])
    return pupil_warnings(pupils) + warnings


def check_sizes(request: Request, candidates: Candidates) -> None:
    smallest = min(candidates.stocks, key=candidates.enough_for)
    name, size, wanted = smallest.position, len(smallest.lenses), request.count or request.take or 1
    if wanted <= candidates.most:
        return
    sharing = len(candidates.criteria.positions_of(name))
    hint = f"Import some, or see where they went: lensmatch stock {name}"
    if request.where:
        hint = f"--where leaves only lenses with that note, in every position. For their notes: lensmatch stock {name}"
    elif name in candidates.gaps:
        hint = (
            f"Values that count are missing for {counted(candidates.gaps[name].count, 'lens')}: lensmatch stock {name}"
        )
    if not size:
        raise Refusal(f"{name} has no {'complete ' if name in candidates.gaps else ''}available lenses.", hint=hint)
    shared = f" for {sharing} positions" if sharing > 1 else ""
    message = f"That asks for {counted(wanted, 'assembly')}, but {name} has only {size:,} available{shared}."
    raise Refusal(message, hint=f"Ask for fewer. {hint}" if candidates.most else hint)


def refuse_too_many(stock: Stock) -> None:
    if stock.total > limits.LENSES_IN_A_MATCHING:
        raise Refusal(
            f"{stock.position} has {stock.total:,} available lenses; the limit is {limits.LENSES_IN_A_MATCHING:,}.",
            hint="Put some on hold, or import them in smaller lots.",
        )


def sorting_columns(request: Request, criteria: Criteria) -> list[int] | None:
    """The outputs that Algorithm 2 sorts by, if it has one or two."""
    outputs = list(criteria.outputs)
    names = list(dict.fromkeys(request.components)) or outputs
    if unknown := [name for name in names if name not in criteria.outputs]:
        raise Refusal(f"{unknown[0]} is not among this design's outputs.", hint=did_you_mean(unknown[0], outputs))
    if request.design and request.components and (len(names) > 2 or request.command != "pair"):
        message = "The design says what counts. Beside it, --components only names the two that Algorithm 2 sorts by."
        raise Refusal(message, hint="To change what counts, change the design.")
    if len(names) <= 2:
        return [outputs.index(name) for name in names]
    if request.method == "algorithm2":
        raise Refusal(
            f"Algorithm 2 sorts by one or two components, and {len(names):,} count here.",
            hint=f"Choose two, as in --components {typed_list(names[:2])}, or use --method exact.",
        )
    return None
