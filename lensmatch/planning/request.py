"""What a matching is asked to do."""

from dataclasses import dataclass, field

from lensmatch.designs.design_file import Design, Requirement
from lensmatch.matching.scoring import Norm
from lensmatch.names import listed
from lensmatch.refusal import Refusal


@dataclass(frozen=True, kw_only=True)
class Request:
    """The operator's flags, each named as on the command line."""

    command: str  # pair or match
    positions: list[str]
    method: str
    objective: str = "worst"
    design: str | None = None
    components: list[str] = field(default_factory=list)
    norm: Norm | None = None
    limit: float | None = None
    clocking: int | None = None
    count: int | None = None
    take: int | None = None
    time_limit: float | None = None
    iterations: int | None = None
    seed: int = 0
    where: list[str] = field(default_factory=list)

    def own_design(self) -> Design:
        """What the flags amount to, where no design is named."""
        return Design(
            name="",
            positions=self.positions,
            norm=self.norm or "max",
            limit=self.limit,
            components=dict.fromkeys(self.components, Requirement()) or None,
            clocking=dict.fromkeys(self.positions[1:], self.clocking) if self.clocking else {},
        )

    def check(self, design: Design) -> None:
        positions = self.positions or design.positions
        if self.design is not None:
            flags = {"--norm": self.norm, "--limit": self.limit, "--clocking": self.clocking}
            if given := [flag for flag, value in flags.items() if value is not None]:
                hint = "Leave that out, or change the design's file."
                raise Refusal(f"The design says how to judge, so {listed(given)} cannot go with --design.", hint=hint)
            if set(positions) != set(design.positions):
                hint = "Name all of them, or leave the positions out."
                raise Refusal(f"Design {design.name} is for {listed(design.positions)}.", hint=hint)
        if len(set(positions)) < len(positions):
            hint = "Name it once. To let two positions draw on one stock, use [stock] in a design, and lensmatch match."
            raise Refusal("A position is named twice.", hint=hint)
        if len(positions) < 2:
            raise Refusal("A matching needs at least two positions.", hint="lensmatch stock lists them.")
        if self.command == "pair" and len(positions) > 2:
            raise Refusal(f"pair takes two positions, not {len(positions)}.", hint="For more, use lensmatch match.")
        if self.command == "pair" and len(set(map(design.stock_of, positions))) < 2:
            hint = f"Use lensmatch match --design {self.design}"
            raise Refusal("pair needs two stocks, but both positions draw on one.", hint=hint)
        if self.count and self.take:
            hint = "--count plans only the best K, while --take plans everything and keeps K. Choose one."
            raise Refusal("--count cannot go with --take.", hint=hint)
