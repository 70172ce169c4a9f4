"""The lines of `[uncertainty]`, `[mounting]`, `[spread]` and `[test_uncertainty]`, and which of them counts."""

import json
import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from lensmatch.designs.design_file import Design
from lensmatch.designs.patterns import fits, is_pattern

UNCERTAINTY, MOUNTING, SPREAD, TEST_UNCERTAINTY = SECTIONS = ("uncertainty", "mounting", "spread", "test_uncertainty")
PERCENT = "%"

_SIZE = re.compile(r"(±|\+/?-)?\s*([-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)\s*([^-+±0-9.,\s].*)?")
_LARGEST = 1e100  # its square must not overflow


@dataclass(frozen=True)
class Size:
    deviation: float  # one standard deviation
    unit: str | None  # none means the row's own
    uniform: bool  # it was given with ±


@dataclass(frozen=True)
class Line:
    section: str
    position: str | None  # none for a general line
    pattern: str
    value: float | str

    @property
    def key(self) -> str:
        """The line's dotted key, as TOML spells it."""
        parts = [self.section, self.pattern] if self.position is None else [self.section, self.position, self.pattern]
        return ".".join(map(toml_key, parts))

    @property
    def size(self) -> Size | None:
        """What the value says, or none if it is no size."""
        found = _SIZE.fullmatch(str(self.value).replace("−", "-"))
        if not found or not 0 <= float(found[2]) < _LARGEST:
            return None
        return Size(float(found[2]) / (math.sqrt(3) if found[1] else 1), found[3], bool(found[1]))

    def fits(self, position: str | None, name: str) -> bool:
        return self.position in (None, position) and fits(name, [self.pattern])


def toml_key(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else json.dumps(name, ensure_ascii=False)


def lines_of(design: Design, section: str) -> list[Line]:
    """A section's lines in the file's order, with those of the positions' own tables."""
    lines = []
    for key, value in getattr(design, section).items():
        if isinstance(value, dict):
            lines += [Line(section, key, pattern, each) for pattern, each in value.items()]
        else:
            lines.append(Line(section, None, key, value))
    return lines


def deciding_line(lines: Iterable[Line], position: str | None, name: str) -> Line | None:
    """A position's own table beats the general lines, a whole name a pattern, and a later line an earlier one."""
    fitting = [line for line in lines if line.fits(position, name)]
    return max(fitting[::-1], key=lambda line: (line.position is not None, not is_pattern(line.pattern)), default=None)


def size_faults(design: Design) -> Iterator[str]:
    for section in SECTIONS:
        for line in lines_of(design, section):
            if not line.size:
                yield (
                    f'{line.key} must be a size of 0 or more, such as 0.5, "0.5 um", "±1 um" or "0.01 %", '
                    f"not {line.value!r}."
                )
