"""What goes into a reader, and what comes out."""

from dataclasses import dataclass, field, fields
from decimal import Decimal
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from lensmatch.names import shell_word

Kind = Literal["surface", "wavefront"]
TableShape = Literal["rows", "columns", "long"]
Axis = Literal["x", "y"]
Nominals = dict[tuple[str, str, str | None], Decimal]  # by the file's position if it has any, component and unit


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """The operator's flags, each named as on the command line."""

    position: str | None = None
    serial_column: tuple[str, ...] = ()
    serial: str | None = None
    serial_pattern: str | None = None
    components: tuple[str, ...] = ()
    ignore: tuple[str, ...] = ()
    keep_rows: tuple[str, ...] = ()  # by their labels
    names: tuple[str, ...] = ()
    encoding: str | None = None
    separator: Literal["comma", "semicolon", "tab", "space"] | None = None
    decimal: Literal["point", "comma"] | None = None
    header: bool | None = None
    layout: TableShape | None = None
    component_column: tuple[str, ...] = ()  # this and the next two are for a table with a row for each value
    value_column: str | None = None
    nominal_column: str | None = None
    sheet: str | None = None
    part: str | None = None  # a Q-DAS part type
    zernike: Literal["noll", "fringe", "ansi", "none"] | None = None  # "none": Z1, Z2, ... are plain names
    zernike_from: int | None = None  # the first term's number, where it is not the scheme's own
    unit: str | None = None
    wavelength: float | None = None  # nm
    kind: Kind | None = None
    at: str | None = None  # the place: a surface, or a point of the field
    flipped: Axis | Literal["none"] | None = None  # "none": the operator says that they were not turned over
    absolute: bool = False  # subtract no nominals
    repeats: bool = False  # no flag: a serial may stand in several rows, as for a test and its retest

    @property
    def names_long_columns(self) -> bool:
        return bool(self.component_column or self.value_column or self.nominal_column)

    def given(self) -> dict[str, Any]:
        """The flags that were set, by name."""
        values = {flag.name: (getattr(self, flag.name), flag.default) for flag in fields(self)}
        return {name: value for name, (value, default) in values.items() if value != default}


def flags_in_words(flags: dict[str, Any]) -> str:
    """Fields of ReadOptions as they are typed on the command line."""
    words = []
    for name, value in flags.items():
        words.append(f"--{'no-' if value is False else ''}{name.replace('_', '-')}")
        if not isinstance(value, bool):
            words.append(shell_word(",".join(value) if isinstance(value, tuple) else str(value)))
    return " ".join(words)


@dataclass(frozen=True, kw_only=True)
class Batch:
    """One file's lenses of one position, in the file's order. Its kind and pupils hold for all its components."""

    position: str
    components: list[str]
    units: list[str | None]
    serials: list[str]
    values: NDArray[np.float64]  # lenses x components, all finite; only a stock export has NaN, for a missing value
    locations: list[str]  # where each serial stands, such as "line 7, column 1" or "cell A7"; "" for a whole file
    notes: list[dict[str, str]]  # for each lens
    pupils: list[float | None]  # for each lens: the pupil's diameter in mm
    kind: Kind | None = None
    header_location: str = ""  # where the components are named, such as "line 1"


@dataclass(frozen=True)
class Source:
    """A file, byte for byte."""

    name: str  # the path as the operator gave it
    content: bytes


@dataclass(frozen=True, kw_only=True)
class Reading:
    """One file as understood. A format's reader gives the format, the serials' origin and the batches."""

    sources: list[Source] = field(default_factory=list)  # the file itself first; a Q-DAS pair has two
    format: str  # in words, such as "table, semicolons, decimal commas"
    encoding: str | None = None  # None for a workbook
    serial_from: str  # in words, such as "column SN" or "the file's name"
    batches: list[Batch]
    values_are: str | None = None  # in words, where the file gives nominals: "Measured less Nominal"
    nominals: Nominals = field(default_factory=dict)  # those that the errors are counted from
    note_columns: list[str] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)  # in words, each with its reason
    warnings: list[str] = field(default_factory=list)
    is_export: bool = False  # our own stock export: a batch for each position and place, and lenses may be incomplete
