"""The pieces of a Q-DAS file: their serials and notes."""

from collections.abc import Sequence
from itertools import combinations

from lensmatch.names import listed
from lensmatch.readers.diagnostics import Diagnostics, quoted
from lensmatch.readers.instruments.qdas_syntax import (
    ATTRIBUTE,
    VALUE,
    Characteristic,
)
from lensmatch.readers.reading import ReadOptions
from lensmatch.readers.serials import JOINT, ROW_NUMBERS, names_one_lens, serial_of_file

_FIELD_NAMES = {
    "K0004": "time",
    "K0005": "events",
    "K0006": "batch",
    "K0007": "cavity",
    "K0008": "operator",
    "K0009": "text",
    "K0010": "machine",
    "K0011": "parameter",
    "K0012": "gauge",
    "K0014": "id",
    "K0053": "order",
}
_ID = "K0014"
# A time, an operator or a machine can differ from piece to piece, but is not written on any.
_ID_STAND_INS = ("K0006", "K0009", "K0007", *(f"K00{number}" for number in range(53, 64)))

Piece = dict[str, list[str]]  # each field's distinct entries over the piece's characteristics


def pieces_of(characteristics: Sequence[Characteristic], count: int) -> list[Piece]:
    pieces: list[Piece] = [{} for _ in range(count)]
    for characteristic in characteristics:
        for piece, value in zip(pieces, characteristic.values, strict=True):
            for key, text in value.fields.items():
                entry = text.removeprefix("#").strip() if key == "K0006" else text
                unset = not entry or (entry == "0" and key in ("K0005", "K0007", "K0008", "K0010", "K0012"))
                if key not in (VALUE, ATTRIBUTE) and not unset and entry not in piece.setdefault(key, []):
                    piece[key].append(entry)
    return pieces


def serials_of(
    pieces: list[Piece], locations: list[str], options: ReadOptions, diagnostics: Diagnostics
) -> tuple[list[str], str]:
    if names_one_lens(options) and len(pieces) > 1:
        problem = f"it holds {len(pieces)} pieces, so --serial and --serial-pattern do not apply"
        raise diagnostics.fatal("", problem, "Import it without them.")
    present = sorted({key for piece in pieces for key in piece})
    choices = listed([*(_FIELD_NAMES.get(key, key) for key in present), ROW_NUMBERS], 20)
    hint = f"Choose the fields that tell the pieces apart with --serial-column, joining several by commas: {choices}."
    by_name = {name: key for key, name in _FIELD_NAMES.items()} | {ROW_NUMBERS: ROW_NUMBERS}
    keys = [by_name.get(name.lower(), name.upper()) for name in options.serial_column]
    keys = keys or ([_ID] if _ID in present else _stand_in(pieces))
    if len(pieces) == 1 and (names_one_lens(options) or not keys):
        serial, origin = serial_of_file(options, diagnostics)
        return [serial], origin
    if not keys:
        diagnostics.advise(hint, **_remedy(pieces, []))
        raise diagnostics.fatal("", "the pieces have no id (K0014), and no other field tells them apart")
    for key in keys:
        if key not in (*present, ROW_NUMBERS):
            raise diagnostics.fatal("", f"no piece has the field {quoted(key)}", hint)

    serials = []
    for row, (piece, location) in enumerate(zip(pieces, locations, strict=True), 1):
        entries = [[str(row)] if key == ROW_NUMBERS else piece.get(key, []) for key in keys]
        for key, texts in zip(keys, entries, strict=True):
            if len(texts) != 1 and not (texts and key == "K0004"):
                problem = (
                    f"the piece's values differ in {key}: {listed(texts, 3)}" if texts else f"the piece has no {key}"
                )
                diagnostics.fault(location, problem, hint)
        serials.append(JOINT.join(texts[0] if texts else f"?{row}" for texts in entries))
    if len(set(serials)) < len(serials) and not options.repeats:
        diagnostics.advise(hint, **_remedy(pieces, keys))
    origins = ["row numbers" if key == ROW_NUMBERS else f"{key} ({_FIELD_NAMES.get(key, 'field')})" for key in keys]
    if not options.serial_column and keys != [_ID]:
        diagnostics.warnings.append(f"The pieces have no id (K0014), so their serials are taken from {origins[0]}")
    return serials, " and ".join(origins)


def _stand_in(pieces: list[Piece]) -> list[str]:
    """The first field that is unique. Any is for a lone piece, whose text says more than its batch."""
    for key in _ID_STAND_INS if len(pieces) > 1 else ("K0009", "K0006"):
        if all(len(piece.get(key, ())) == 1 for piece in pieces) and len({p[key][0] for p in pieces}) == len(pieces):
            return [key]
    return []


def _remedy(pieces: list[Piece], keys: list[str]) -> dict[str, tuple[str, ...]]:
    """The fields that tell the pieces apart together with `keys`, as a batch and a cavity may."""
    usable = [key for key in _ID_STAND_INS if all(len(piece.get(key, ())) == 1 for piece in pieces)]
    for more in (*combinations(usable, 1), *combinations(usable, 2)):
        fields = [*keys, *more]
        if len({str([piece.get(key) for key in fields]) for piece in pieces}) == len(pieces):
            return {"serial_column": tuple(_FIELD_NAMES.get(key, key) for key in fields)}
    return {} if keys else {"serial_column": (ROW_NUMBERS,)}


def notes_of(piece: Piece) -> dict[str, str]:
    return {_FIELD_NAMES.get(key, key): "; ".join(texts) for key, texts in piece.items()}
