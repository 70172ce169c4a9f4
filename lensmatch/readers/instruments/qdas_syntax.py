"""The lines of a Q-DAS (AQDEF) file, gathered into part types, characteristics and their values."""

import re
from dataclasses import dataclass, field

from lensmatch.readers.diagnostics import Diagnostics, quoted
from lensmatch.readers.numerals import has_decimals, is_date

VALUE, ATTRIBUTE = "K0001", "K0002"
NUMBER, NAME, TYPE, NOMINAL, UNIT = "K2001", "K2002", "K2004", "K2101", "K2142"

_KEY_LINE = re.compile(r"(K[0-9]{4})(?:/([0-9]{1,6}))?(?:/([0-9]{1,7}))?(?:[ \t]+(.*))?", re.I)
_BETWEEN_CHARACTERISTICS, _BETWEEN_FIELDS = "\x0f", "\x14"
_LINE_FIELDS = (VALUE, ATTRIBUTE, "K0004", "K0005", "K0006", "K0007", "K0008", "K0010", "K0011", "K0012")
_COUNTED_TYPES = ("1", "5", "6")
_CLASS_TYPES = ("3", "4")  # ordinal and nominal


@dataclass
class Value:
    location: str
    fields: dict[str, str]


@dataclass
class Characteristic:
    index: int
    part: int
    shared: dict[str, str]  # what /0 says of all characteristics
    fields: dict[str, str] = field(default_factory=dict)
    values: list[Value] = field(default_factory=list)

    def get(self, key: str) -> str:
        return self.fields.get(key) or self.shared.get(key, "")

    @property
    def is_counted(self) -> bool:
        return self.get(TYPE) in _COUNTED_TYPES

    @property
    def is_measured(self) -> bool:
        return self.get(TYPE) not in (*_COUNTED_TYPES, *_CLASS_TYPES)


class QdasContents:
    """What the lines so far have said."""

    def __init__(self, diagnostics: Diagnostics) -> None:
        self.parts: dict[int, dict[str, str]] = {}
        self.characteristics: dict[int, Characteristic] = {}
        self._diagnostics = diagnostics
        self._shared: dict[str, str] = {}
        self._part = 1
        self._piece: dict[int, Value] = {}  # the newest piece's values, by characteristic

    def read(self, text: str, prefix: str = "") -> None:
        """`prefix` names the file, where it is the second of a pair."""
        for number, line in enumerate(text.split("\n"), 1):
            location, line = f"{prefix}line {number}", line.strip(" \t")
            found = _KEY_LINE.fullmatch(line)
            if found:
                self._key_line(found, location)
            elif line:
                self._value_line(line, location)

    def _key_line(self, found: re.Match[str], location: str) -> None:
        key, text = found[1].upper(), found[4] or ""
        first = int(found[2] or 1)
        for index, piece in enumerate(text.split(_BETWEEN_CHARACTERISTICS), first):
            entry = piece.strip()
            if key.startswith("K1") and index:
                self._part = index
                self._describe(self.parts.setdefault(index, {}), key, entry, location)
            elif key.startswith("K2"):
                self._describe(self._characteristic(index).fields if index else self._shared, key, entry, location)
            elif key.startswith("K00"):
                self._value_field(key, index, int(found[3]) if found[3] else None, entry, location)

    def _characteristic(self, index: int) -> Characteristic:
        if index not in self.characteristics:
            self.characteristics[index] = Characteristic(index, self._part, self._shared)
        return self.characteristics[index]

    def _describe(self, fields: dict[str, str], key: str, entry: str, location: str) -> None:
        """Files joined end to end describe a characteristic twice, and the first values would change."""
        if entry and key in ("K1001", NUMBER, NAME, NOMINAL, UNIT) and fields.get(key, entry) != entry:
            problem = f"{key} is {quoted(entry)} here, but was {quoted(fields[key])} above"
            self._diagnostics.fault(location, problem, "Save each part type and each export as a file of its own.")
        if entry:
            fields[key] = entry

    def _value_field(self, key: str, index: int, ordinal: int | None, entry: str, location: str) -> None:
        if index and index not in self.characteristics:
            raise self._diagnostics.fatal(location, f"characteristic {index} is not described above")
        if not index:
            lists = [characteristic.values for characteristic in self.characteristics.values()]
            targets = [v[ordinal - 1] for v in lists if ordinal <= len(v)] if ordinal else list(self._piece.values())
        else:
            values = self.characteristics[index].values
            starts_value = key == ("K0020" if self.characteristics[index].is_counted else VALUE) or key == VALUE
            if starts_value and ordinal in (None, len(values) + 1):
                self._start_value(self.characteristics[index], Value(location, {}))
            targets = values[-1:] if ordinal is None else values[ordinal - 1 : ordinal]
        if not targets or (key == VALUE and (not index or VALUE in targets[0].fields)):
            raise self._diagnostics.fatal(location, f"this {key} line belongs to no value above it")
        for value in targets:
            if key == "K0014" and entry and value.fields.get(key, entry) != entry:
                self._diagnostics.fault(location, f"the value in {value.location} already has another K0014")
            if entry or key == VALUE:
                value.fields[key] = entry

    def _start_value(self, characteristic: Characteristic, value: Value) -> None:
        """Values are of one piece while they are of one part type, and each characteristic's n-th."""
        characteristic.values.append(value)
        other = self.characteristics[next(iter(self._piece))] if self._piece else characteristic
        if other is characteristic or (other.part, len(other.values)) != (
            characteristic.part,
            len(characteristic.values),
        ):
            self._piece = {}
        self._piece[characteristic.index] = value

    def _value_line(self, line: str, location: str) -> None:
        portions = line.rstrip(_BETWEEN_CHARACTERISTICS).split(_BETWEEN_CHARACTERISTICS)
        given = {index: portion for index, portion in enumerate(portions, 1) if portion.strip()}
        if not given.keys() <= self.characteristics.keys():
            self._diagnostics.fault(location, "the line has values for characteristics that are not described")
            return
        parts = {self.characteristics[index].part for index in given}
        expected = sum(characteristic.part in parts for characteristic in self.characteristics.values())
        if len(portions) == 1 and expected > 1 and _holds_several_values(line):
            problem = f"the separator 0x0F is missing between the values of the {expected} characteristics"
            hint = "Export the file again, with 0x0F between characteristics and 0x14 between the fields of each."
            raise self._diagnostics.fatal(location, problem, hint)
        self._piece = {}
        for index, characteristic in self.characteristics.items():
            if characteristic.part in parts:
                entries = [entry.strip() for entry in given.get(index, "").split(_BETWEEN_FIELDS)]
                # A count comes as sample size, defects and 0, though some programs write it like a value.
                if characteristic.is_counted and len(entries) > 2 and entries[2].isdigit():
                    del entries[1:3]
                fields = {key: entry for key, entry in zip(_LINE_FIELDS, entries, strict=False) if entry}
                self._piece[index] = Value(f"{location}, characteristic {index}", fields)
                characteristic.values.append(self._piece[index])


def _holds_several_values(portion: str) -> bool:
    """One value has whole numbers, one time and a batch after it, and nothing beside it in its own field."""
    value, *fields = (entry.strip() for entry in portion.split(_BETWEEN_FIELDS))
    times = sum(map(is_date, fields))
    decimals = any(has_decimals(entry) for entry in fields[:4] + fields[5:])
    return times > 1 or decimals or len(fields) > len(_LINE_FIELDS) or bool(re.search(r"\d[;\s]+[-+]?\d", value))
