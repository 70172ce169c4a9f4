"""The figures by which a whole plan is judged."""

from dataclasses import dataclass


@dataclass(kw_only=True)
class PlanFigures:
    """The whole plan, before --take and the limit leave any of it out. A run stores this, under these names."""

    errors: list[float]
    lower_bound: float | None
    optimal: bool
    interrupted: bool
    iterations: int | None
    stock_order: list[float]  # the errors of as many assemblies, unmatched
    algorithm2: float | None = None
    optimum: float | None = None
    proof: dict[str, list[str]] | None = None
    hard_to_pair: dict[str, list[str]] | None = None
    one_fewer: float | None = None
    could_pass: int | None = None  # with --objective yield
    remainder: float | None = None  # after --count: the worst error that the other lenses can still reach
    all_at_once: float | None = None  # and what the whole stock would have reached
    from_file: bool = False  # recorded by `record`, which can check no bound and no proof

    @property
    def worst(self) -> float | None:
        return max(self.errors, default=None)
