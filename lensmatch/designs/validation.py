"""The faults of a design file, in plain words."""

import json
import math
from collections.abc import Iterator
from dataclasses import fields, is_dataclass
from fractions import Fraction
from typing import Any, get_args, get_type_hints

from pydantic import ConfigDict, TypeAdapter, ValidationError
from pydantic_core import ErrorDetails

from lensmatch import limits
from lensmatch.designs.design_file import Design, design_of
from lensmatch.designs.lens.faults import lens_faults
from lensmatch.designs.sizes import MOUNTING, SPREAD, UNCERTAINTY, size_faults, toml_key
from lensmatch.names import did_you_mean

_STRICT = ConfigDict(extra="forbid", strict=True, allow_inf_nan=False, str_strip_whitespace=True)
_HUGE = 1e20  # a bound of this size only keeps numbers finite
_LISTS = {
    "positions": 'list names in quotes, such as ["L1", "L2"]',
    "unmeasured": 'list names in quotes, such as ["air", "tilt_*"]',
    "travel": "be two numbers, such as [-50, 50]",
}
_MUST = {  # by pydantic's name for the fault
    ("dict_type", "dataclass_type"): "be a table",
    ("float_type", "finite_number", "less_than", "greater_than"): "be a finite number",
    ("bool_type",): "be true or false",
    ("list_type",): "be a list in square brackets",
    ("int_type",): "be a whole number",
    ("greater_than_equal",): "be {ge} or more",
    ("less_than_equal",): "be {le} or less",
    ("literal_error",): "be {expected}",
    ("string_type",): "be text in quotes",
    ("string_too_short",): "hold some text",
    ("string_too_long",): "have at most {max_length} characters",
}


def faults_in(document: dict[str, Any]) -> list[str]:
    # Pydantic's strict mode takes a table for a dataclass only from JSON. That has no dates, and no key takes one.
    as_json = json.dumps([document], default=lambda date: [[str(date)]])
    try:
        TypeAdapter(list[Design], config=_STRICT).validate_json(as_json)
    except ValidationError as error:
        return [*_type_faults(document, error.errors()), *_position_faults(document)]
    design = design_of(document)
    own_positions = {"positions": design.positions} if design.lens else {}
    faults = [*_position_faults(document | own_positions), *_section_faults(design), *_travel_faults(design)]
    return [
        *faults,
        *size_faults(design),
        *(lens_faults(design.lens, design.positions, design.moves) if design.lens else ()),
    ]


def _type_faults(document: dict[str, Any], errors: list[ErrorDetails]) -> Iterator[str]:
    """One fault for each key. Where a key takes several types, pydantic has one for each, and the nearest counts."""
    by_keys: dict[tuple[str, ...], ErrorDetails] = {}
    for error in errors:
        keys = _keys(document, error)
        if keys not in by_keys or not error["type"].endswith("_type"):
            by_keys[keys] = error
    for keys, error in by_keys.items():
        if not any(other[: len(keys)] == keys for other in by_keys.keys() - {keys}):
            yield f"{'.'.join(map(toml_key, keys))} {_in_words(keys, error)}"


def _keys(document: dict[str, Any], error: ErrorDetails) -> tuple[str, ...]:
    """The keys that lead to a fault, without the names that pydantic gives to the types of a union."""
    keys, value = [], document
    for step in error["loc"]:
        if isinstance(value, dict) and isinstance(step, str) and step in value:
            keys.append(step)
            value = value[step]
        elif keys == ["lens", "surfaces"] and isinstance(value, list) and isinstance(step, int):
            keys.append(str(step + 1))
            value = value[step]
    return (*keys, str(error["loc"][-1])) if error["type"] == "missing" else tuple(keys)


def _in_words(keys: tuple[str, ...], error: ErrorDetails) -> str:
    kind, bounds = error["type"], error.get("ctx", {})
    if kind == "missing":
        return "is missing."
    if keys[1:] and keys[-1] == "unmeasured":
        return "stands in a table. Move that line above the first heading in square brackets."
    if kind == "unexpected_keyword_argument":
        return f"is unknown. {did_you_mean(keys[-1], _known_keys(Design, keys[:-1]))}"
    if keys in (("positions",), ("unmeasured",)) or keys[::2] == ("compensators", "travel"):
        return f"must {_LISTS[keys[-1]]}."
    if kind in ("too_short", "too_long"):
        most = f"at most {bounds['max_length']}" if kind == "too_long" else f"at least {bounds['min_length']}"
        return f"must list {most}."
    if keys[:2] == ("lens", "surfaces") and keys[3:] == ("radius",) and kind == "finite_number":
        return "must be a finite number. Leave it out for a flat surface."
    if kind == "greater_than" and bounds["gt"] >= 0:
        must = f"be more than {bounds['gt']}" if bounds["gt"] else "be positive"
    elif kind == "less_than" and bounds["lt"] < _HUGE:
        must = f"be less than {bounds['lt']:g}"
    else:
        must = next((words for kinds, words in _MUST.items() if kind in kinds), "be plain text").format(**bounds)
    return "must " + must.replace("', '", "' or '").replace("'", '"') + f", not {error['input']!r}."


def _known_keys(kind: Any, keys: tuple[str, ...]) -> list[str]:
    """The keys that the table at the end of these keys can have."""
    if not is_dataclass(kind):
        return [name for part in get_args(kind) for name in _known_keys(part, keys)]
    hints = get_type_hints(kind)
    inner = [index for index, key in enumerate(keys) if key in hints]
    return _known_keys(hints[keys[inner[0]]], keys[inner[0] + 1 :]) if inner else [each.name for each in fields(kind)]


def _position_faults(document: dict[str, Any]) -> Iterator[str]:
    """Faults of the positions. They are found in the bare document, to come in the same go as any other fault."""
    positions = document.get("positions")
    if positions is None and "lens" not in document:
        yield "positions is missing."
    if not isinstance(positions, list) or not all(isinstance(name, str) for name in positions):
        return
    if len(set(positions)) < max(len(positions), 0 if "lens" in document else 2):
        yield "positions must name at least two, and each once."
    if len(positions) > limits.POSITIONS:
        yield f"positions names {len(positions):,}, but the limit is {limits.POSITIONS}."
        return
    for section in ("sensitivity", "clocking", "stock"):
        table = document.get(section)
        for name in table if isinstance(table, dict) else ():
            if name not in positions:
                yield f"{section}.{name} is unknown. {did_you_mean(name, positions)}"
    for section in (SPREAD, UNCERTAINTY, MOUNTING):
        table = document.get(section)
        for name, own in table.items() if isinstance(table, dict) else ():
            if isinstance(own, dict) and name not in positions:
                yield f"{section}.{toml_key(name)} is a table, but names no position. {did_you_mean(name, positions)}"
            elif own == {}:
                yield f"{section}.{toml_key(name)} is empty, so it fits nothing."


def _section_faults(design: Design) -> Iterator[str]:
    if design.components == {}:
        yield "components is empty. List those that count, or leave the table out to count all."
    source = "[lens]" if design.lens else "sensitivity_file" if design.sensitivity_file else None
    for section in ("components", "sensitivity", *(["sensitivity_file"] if design.lens else [])):
        if source and getattr(design, section):
            yield f"{section} cannot go with {source}, which takes its place."
    if design.compensators and not source:
        yield "compensators needs a sensitivity_file, with a row for each of them, or a [lens]."
    for name, moves in design.moves.items():
        if moves and not design.lens:
            yield f"compensators.{name}.moves needs a [lens]. In a sensitivity file, the compensator has its own row."
    for position, stock in design.stock.items():
        if (further := design.stock.get(stock, stock)) != stock:
            yield f"stock.{position} names {stock}, which itself draws on {further}. Name the stock itself."


def _travel_faults(design: Design) -> Iterator[str]:
    for name, compensator in design.compensators.items():
        low, high = (Fraction(repr(end)) for end in compensator.travel)
        step = Fraction(repr(compensator.step or 0))
        if low > high:
            yield f"compensators.{name}.travel must give its lower end first."
        elif step and math.ceil(low / step) * step > high:
            yield f"compensators.{name}.travel holds no multiple of the step {compensator.step:g}."
