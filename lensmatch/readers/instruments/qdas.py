"""Q-DAS (AQDEF) files: a piece's error is each measured value less its nominal."""

import re
from collections import Counter
from collections.abc import Sequence
from decimal import Decimal

import numpy as np

from lensmatch import limits, units
from lensmatch.names import counted, folded, listed, typed_list
from lensmatch.readers.batches import checked, chosen_components, given_position
from lensmatch.readers.diagnostics import Diagnostics, quoted
from lensmatch.readers.grid import too_many_components
from lensmatch.readers.instruments.qdas_pieces import notes_of, pieces_of, serials_of
from lensmatch.readers.instruments.qdas_syntax import (
    ATTRIBUTE,
    NAME,
    NOMINAL,
    NUMBER,
    UNIT,
    VALUE,
    Characteristic,
    QdasContents,
)
from lensmatch.readers.numerals import exact_number
from lensmatch.readers.outliers import OVERLOAD, far_from_nominal, is_overload, warn_of_far_values
from lensmatch.readers.reading import Batch, Reading, ReadOptions
from lensmatch.readers.stored_units import in_stored_units
from lensmatch.readers.zernike_terms import terms_of

_NO_VALUE = {129: "is marked invalid", 255: "has no value", 256: "has no value", 290: "is marked not plausible"}
_LIMITS = ("K2110", "K2111", "K2112", "K2113")  # the lower and upper limits, and the same as tolerances
_MISSING_HINT = "Measure the piece again, or set the characteristic aside with --ignore."


def is_qdas(head: str) -> bool:
    """A table's serials may be K1001 and K2001 too, but then each line has several numbers."""
    if not re.match(r"\s*K[0-9]{4}(/[0-9]+)?[ \n]", head, re.I):
        return False
    if re.search(r"[\x0f\x14]|^ *K[0-9]{4}/[0-9]", head, re.M | re.I):
        return True
    opens = re.match(r"\s*K0100 +[0-9]+ *\n", head) or re.search(r"^ *K100[12] .*[^-+0-9.,eE \n]", head, re.M)
    return bool(opens and re.search(r"^ *K200[12] ", head, re.M))


def read_qdas(
    text: str, values_file: tuple[str, str] | None, options: ReadOptions, diagnostics: Diagnostics
) -> Reading:
    """`values_file` is the name and the text of a .dfd file's .dfx."""
    diagnostics.understood["format"] = "Q-DAS"
    contents = QdasContents(diagnostics)
    contents.read(text)
    if values_file:
        contents.read(values_file[1], prefix=f"{values_file[0]} ")
    diagnostics.stop_at_faults()
    characteristics = _of_one_part(contents, options, diagnostics)
    measured = [characteristic for characteristic in characteristics if characteristic.is_measured]
    for characteristic in characteristics:
        if not characteristic.is_measured:
            what = "counted" if characteristic.is_counted else "a class"
            diagnostics.left_out.append(f"{_names([characteristic])[0]}: {what}, not measured")
    names = _names(measured)
    terms = terms_of(names, options, "", diagnostics)
    spellings = [[term.name, name, c.get(NUMBER)] for term, name, c in zip(terms, names, measured, strict=True)]
    kept = chosen_components(spellings, options, diagnostics)
    if len(kept) > limits.COMPONENTS:
        raise too_many_components(diagnostics, "")
    count = max((len(measured[index].values) for index in kept), default=0)
    if not count:
        raise diagnostics.fatal("", "there are no measured values in it", "A .dfd file needs its .dfx file beside it.")

    diagnostics.understood["components"] = f"{counted(count, 'piece')} with {counted(len(kept), 'characteristic')}"
    columns, faulty = [], []
    for index in kept:
        before = diagnostics.fault_count
        columns.append(_errors(measured[index], names[index], count, options, diagnostics))
        if diagnostics.fault_count - before >= count or not measured[index].values:
            faulty.append(names[index])
    if 0 < len(faulty) < len(kept):
        hint = (
            f"To read the pieces without the characteristics that have no values, give --ignore {typed_list(faulty)}."
        )
        diagnostics.advise(hint, ignore=(*options.ignore, *faulty))
    unshifted = [names[index] for index in kept if not measured[index].get(NOMINAL)]
    if len(unshifted) < len(kept):
        diagnostics.values_are = (
            "as measured; the nominals are not subtracted" if options.absolute else "measured less nominal"
        )
    if unshifted and not options.absolute:
        diagnostics.warnings.append(
            f"{listed(unshifted)}: no nominal (K2101), so the measured value counts as the error"
        )
    if any(len(measured[index].values) != count for index in kept):
        diagnostics.stop_at_faults()
    pieces = pieces_of([c for c in characteristics if len(c.values) == count], count)
    locations = [value.location.partition(", characteristic")[0] for value in measured[kept[0]].values]
    serials, serial_from = serials_of(pieces, locations, options, diagnostics)
    notes = list(map(notes_of, pieces))
    diagnostics.note_columns += dict.fromkeys(name for note in notes for name in note)
    batch = Batch(
        position=given_position(options, diagnostics),
        components=[terms[index].name for index in kept],
        units=[units.canonical(measured[index].get(UNIT)) or None for index in kept],
        serials=serials,
        values=np.array(columns).T,
        locations=locations,
        notes=notes,
        pupils=[None] * count,
    )
    batch = in_stored_units(batch, [terms[index].scale for index in kept], options, diagnostics)
    return Reading(format="Q-DAS", serial_from=serial_from, batches=[checked(batch, options, diagnostics)])


def _of_one_part(contents: QdasContents, options: ReadOptions, diagnostics: Diagnostics) -> list[Characteristic]:
    everything = [characteristic for _, characteristic in sorted(contents.characteristics.items())]
    parts = sorted({c.part for c in everything if c.values} or {c.part for c in everything} or {1})
    labels = {part: [contents.parts.get(part, {}).get(key, "") for key in ("K1001", "K1002")] for part in parts}
    chosen = parts
    if options.part is not None:
        chosen = [part for part in parts if folded(options.part) in map(folded, labels[part])]
        chosen = chosen or [part for part in parts if str(part) == options.part]
    if len(chosen) != 1:
        known = listed(f"{part} ({labels[part][0] or 'unnamed'})" for part in parts)
        problem = "it holds several part types" if chosen else f"it has no part type {quoted(options.part or '')}"
        raise diagnostics.fatal("", f"{problem}: {known}", "Choose one with --part, by its name or its number.")
    diagnostics.left_out += [f"part type {labels[part][0] or part}: not chosen" for part in parts if part not in chosen]
    return [characteristic for characteristic in everything if characteristic.part == chosen[0]]


def _names(characteristics: Sequence[Characteristic]) -> list[str]:
    """A name may be missing or repeated. The number then tells characteristics apart, or else the index."""
    names = [c.get(NAME) or c.get(NUMBER) or f"c{c.index}" for c in characteristics]
    uses = Counter(map(folded, names))
    numbered = Counter((folded(name), c.get(NUMBER)) for name, c in zip(names, characteristics, strict=True))
    return [
        name
        if uses[folded(name)] == 1
        else f"{name} ({c.get(NUMBER) if c.get(NUMBER) and numbered[folded(name), c.get(NUMBER)] == 1 else c.index})"
        for name, c in zip(names, characteristics, strict=True)
    ]


def _errors(
    characteristic: Characteristic, name: str, count: int, options: ReadOptions, diagnostics: Diagnostics
) -> list[float]:
    """Subtracted as decimals, so that 249.96 less 250 is -0.04."""
    nominal = Decimal(0) if options.absolute else exact_number(characteristic.get(NOMINAL) or "0")
    if nominal is None:
        diagnostics.fault("", f"the nominal of {name} is {quoted(characteristic.get(NOMINAL))}, which is not a number")
    if len(characteristic.values) != count:
        problem = f"{name} has {counted(len(characteristic.values), 'value')} for {counted(count, 'piece')}"
        diagnostics.fault("", problem, _MISSING_HINT, cause="too few values")
    unit = units.canonical(characteristic.get(UNIT)) or None
    bounds = [exact_number(characteristic.get(key)) for key in _LIMITS]
    is_subtracted = nominal is not None and bool(characteristic.get(NOMINAL)) and not options.absolute
    if is_subtracted:
        diagnostics.nominals["", name, unit] = nominal or Decimal(0)
    errors, flagged, far = [], [], {}
    for value in characteristic.values:
        text, attribute = value.fields.get(VALUE, ""), value.fields.get(ATTRIBUTE, "")
        number, code = exact_number(text), exact_number(attribute or "0")
        if code is not None and code in _NO_VALUE:
            diagnostics.fault(
                value.location,
                f"{name} {_NO_VALUE[int(code)]} (attribute {attribute})",
                _MISSING_HINT,
                cause="attribute",
            )
        elif number is None:
            problem = f"{name} is {quoted(text)}, which is not a number" if text else f"{name} has no value"
            diagnostics.fault(value.location, problem, _MISSING_HINT, cause="no number")
        elif is_overload(float(number)):
            diagnostics.fault(value.location, f"{name} is {quoted(text)}, {OVERLOAD}", _MISSING_HINT, cause="overload")
        elif code != 0:
            flagged.append(f"{value.location} (attribute {attribute})")
        elif is_subtracted and (cause := far_from_nominal(name, number, nominal or Decimal(0), unit, bounds)):
            far[f"{name} is {text} ({value.location})"] = cause
        errors.append(float((number or 0) - (nominal or Decimal(0))))
    warn_of_far_values(far, diagnostics)
    if flagged:
        diagnostics.warnings.append(f"{name} is flagged by the instrument, but was read: {listed(flagged, 3)}")
    return errors
