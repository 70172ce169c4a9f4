"""A design as the inventory keeps it."""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from lensmatch.designs.design_file import Design, design_in


@dataclass(frozen=True)
class StoredDesign:
    id: int
    name: str
    revision: int
    source: str
    time: datetime
    operator: str
    sensitivity_sha256: str | None

    @cached_property
    def design(self) -> Design:
        return design_in(self.source)

    def __str__(self) -> str:
        return f"{self.name}, revision {self.revision}"
