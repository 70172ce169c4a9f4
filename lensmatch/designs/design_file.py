"""A design, as its TOML file gives it. These classes are the one list of its keys, with their types and bounds."""

import tomllib
from dataclasses import dataclass, field, is_dataclass, replace
from types import UnionType
from typing import Annotated, Any, Union, get_args, get_origin, get_type_hints

from annotated_types import Ge, Gt, Le, Len, Lt, Predicate

from lensmatch import limits
from lensmatch.designs.lens.section import Lens, default_positions
from lensmatch.matching.scoring import Norm
from lensmatch.readers.reading import Source

ANGLE_NOTE = "From the orientation in which the lens was measured, anticlockwise as the instrument saw it"
TRACED_TABLE = "sensitivities.csv"  # the name under which the table of a design's own lens is kept
_STORABLE = Predicate(lambda text: "\0" not in text)

Number = Annotated[float, Gt(-1e300), Lt(1e300)]
Positive = Annotated[float, Gt(0), Lt(1e300)]
Name = Annotated[str, Len(1, limits.NAME_LENGTH), _STORABLE]
Text = Annotated[str, Len(1, 1000), _STORABLE]
Sizes = dict[str, Number | Text | dict[str, Number | Text]]  # by pattern, or by position and then by pattern


@dataclass(frozen=True)
class Requirement:
    target: Number = 0.0
    tolerance: Positive | None = None
    unit: Name | None = None


@dataclass(frozen=True)
class Turning:
    x: Name
    y: Name
    order: Annotated[int, Ge(1), Le(999)] = 1


@dataclass(frozen=True)
class Travel:
    travel: Annotated[list[Number], Len(2, 2)]  # the lowest and the highest setting
    step: Positive | None = None
    tuned: bool = False  # it is set at the bench, while the result is watched
    moves: dict[str, Name] = field(default_factory=dict)  # in a design's own lens: by position, a component


@dataclass(frozen=True, kw_only=True)
class Design:
    """The fields are named as in the file, and in the JSON of `design show`."""

    name: Name  # empty for a design that is made of a command's flags
    positions: list[str] = field(default_factory=list)  # only a design with a lens may leave them out
    norm: Norm = "max"
    limit: Positive | None = None
    angle_note: Text = ANGLE_NOTE
    components: dict[str, Requirement] | None = None  # none means all
    sensitivity: dict[str, Number | dict[str, Number]] = field(default_factory=dict)
    clocking: dict[str, Annotated[int, Ge(1), Le(limits.CLOCKING_STEPS)]] = field(default_factory=dict)
    turning: dict[str, Turning] = field(default_factory=dict)
    sensitivity_file: Text | None = None
    lens: Lens | None = None
    compensators: dict[str, Travel] = field(default_factory=dict)
    stock: dict[str, Name] = field(default_factory=dict)
    unmeasured: list[Name] = field(default_factory=list)
    spread: Sizes = field(default_factory=dict)
    uncertainty: Sizes = field(default_factory=dict)
    mounting: Sizes = field(default_factory=dict)
    test_uncertainty: dict[str, Number | Text] = field(default_factory=dict)

    @property
    def moves(self) -> dict[str, dict[str, str]]:
        return {name: compensator.moves for name, compensator in self.compensators.items()}

    @property
    def has_sizes(self) -> bool:
        return any([self.unmeasured, self.spread, self.uncertainty, self.mounting, self.test_uncertainty])

    def same_as(self, other: "Design") -> bool:
        """Whether both say the same. The order of compensators and of sizes counts, which `==` would miss."""
        ordered = ("compensators", "spread", "uncertainty", "mounting", "test_uncertainty")
        return self == other and all(repr(getattr(self, key)) == repr(getattr(other, key)) for key in ordered)

    def stock_of(self, position: str) -> str:
        return self.stock.get(position, position)


@dataclass(frozen=True)
class DesignFiles:
    """A design with its text, and with its table of sensitivities if it has one."""

    design: Design
    text: str = ""
    table: Source | None = None


def design_in(text: str) -> Design:
    """The design in a text that was once found valid. It is not checked again, so no later rule can refuse it."""
    return design_of(tomllib.loads(text))


def design_of(document: dict[str, Any]) -> Design:
    design: Design = built(Design, document)
    return replace(design, positions=default_positions(design.lens)) if design.lens and not design.positions else design


def built(kind: Any, value: Any) -> Any:
    """A value from TOML as this type: a table may become a dataclass, 1 becomes 1.0, and text is trimmed."""
    if value is None:
        return None
    origin, parts = get_origin(kind), get_args(kind)
    if origin in (Union, UnionType):
        tables = [part for part in parts if get_origin(part) is dict or is_dataclass(part)]
        return built(tables[0] if isinstance(value, dict) else parts[0], value)
    if is_dataclass(kind) and isinstance(kind, type):
        hints = get_type_hints(kind)
        return kind(**{key: built(hints[key], each) for key, each in value.items()})
    if isinstance(value, dict):
        return {key: built(parts[1], each) for key, each in value.items()}
    if isinstance(value, list):
        return [built(parts[0], each) for each in value]
    if isinstance(value, str):
        return value.strip()
    return float(value) if kind is float else value
