"""Numbered Zernike terms, as Z<n>_<m> and the factor that brings each to unit RMS."""

import math
import re
from collections.abc import Sequence
from typing import Literal, NamedTuple

from lensmatch.names import folded, listed
from lensmatch.readers.diagnostics import Diagnostics, quoted
from lensmatch.readers.reading import ReadOptions
from lensmatch.readers.zernike_labels import contradicts, may_be_turned, names_an_aberration
from lensmatch.zernike import at_place, place_of, term_name, term_of, without_place

Scheme = Literal["noll", "fringe", "ansi"]

_LABEL = r"( ?\(.*\)|[ _:-]+(?:[12](?:st|nd) )?[^\W\d_].*)?"
_NUMBERED = re.compile(rf"(?:Z|Zernike|Zern)[ _-]?([0-9]{{1,4}}){_LABEL}", re.I)
# These spellings are terms only by the operator's word, and where the file has none of the usual ones.
_OTHERWISE_NUMBERED = re.compile(
    rf"(?:Z(?:FR|RN|[FNS])?|(?:Zern(?:ike)?[ _]?)?(?:Fringe|Noll|ANSI|OSA|Standard|Term|Coef[a-z]*\.?|))"
    rf"(?<=[A-Za-z.])[ _-]?[#(\[]?([0-9]{{1,4}})[)\]]?{_LABEL}",
    re.I,
)
_SCHEMES_IN_NAMES = {"fringe": "zfr|fringe", "noll": "noll", "ansi": "ansi|osa"}
_FIRST_INDEX: dict[Scheme, int] = {"noll": 1, "fringe": 1, "ansi": 0}
_CLASSIC_FRINGE_SET = 37
_SCHEME_HINT = (
    "Give --zernike noll, fringe or ansi, with --unit if the file states none. "
    "If the columns are no Zernike terms, give --zernike none."
)


class ZernikeTerm(NamedTuple):
    name: str
    scale: float = 1.0  # to unit RMS


class _Numbered(NamedTuple):
    name: str  # such as 'Z4 Power@front'
    number: int
    label: str
    place: str


def numbered_term(scheme: Scheme, index: int, highest: int) -> ZernikeTerm:
    """`highest` is the set's last index: only a Fringe set of exactly 37 terms ends in (12, 0)."""
    if scheme == "fringe":
        n, m = (12, 0) if index == highest == _CLASSIC_FRINGE_SET else _fringe(index)
        return ZernikeTerm(term_name(n, m), 1 / math.sqrt((n + 1) * (2 if m else 1)))
    return ZernikeTerm(term_name(*(_noll(index) if scheme == "noll" else ansi(index))))


def ansi(index: int) -> tuple[int, int]:
    n = (math.isqrt(8 * index + 1) - 1) // 2
    return n, 2 * index - n * (n + 2)


def _noll(index: int) -> tuple[int, int]:
    """Within an order |m| rises, and an even index is the cosine term."""
    n = ansi(index - 1)[0]
    offset = index - 1 - n * (n + 1) // 2
    m = offset + (offset + n) % 2
    return n, m if index % 2 == 0 else -m


def _fringe(index: int) -> tuple[int, int]:
    """Groups of equal (n + |m|) / 2, in which |m| falls and the cosine comes first."""
    group = math.isqrt(index - 1)
    step, sine = divmod(index - 1 - group**2, 2)
    m = group - step
    return 2 * group - m, -m if sine else m


def stored_name(name: str) -> str:
    """'z2_2 @ front' is the term Z2_2@front. Any other name stays as it is."""
    term = without_place(name).strip().upper()
    return at_place(term, place_of(name).strip()) if term_of(term) else name


def terms_of(names: Sequence[str], options: ReadOptions, location: str, diagnostics: Diagnostics) -> list[ZernikeTerm]:
    """Each column's name as it will be stored. The scheme of numbered terms is never guessed."""
    terms = [ZernikeTerm(stored_name(name)) for name in names]
    numbered = _numbered(names, _NUMBERED)
    if options.zernike == "none":
        return terms
    if options.zernike is None:
        others = [name for name in _numbered(names, _OTHERWISE_NUMBERED).values() if name.name.upper().startswith("Z")]
        _ask_for_scheme(list(numbered.values()) or others, options, location, diagnostics)
        return terms
    numbered = numbered or _numbered(names, _OTHERWISE_NUMBERED)
    if not numbered:
        hint = "--zernike is for columns called Z1, Z2, ... Without a header, name them with --names."
        raise diagnostics.fatal(location, "there are no numbered Zernike terms", hint)
    columns = list(numbered.values())
    first = _FIRST_INDEX[options.zernike] if options.zernike_from is None else options.zernike_from
    if problem := _misfit(columns, options.zernike, first):
        _advise_a_scheme(columns, options.zernike, diagnostics)
        raise diagnostics.fatal(location, problem)
    if options.zernike == "ansi" and options.zernike_from is None and min(column.number for column in columns) == 1:
        diagnostics.warnings.append("ANSI terms count from 0, so Z1 is read as tilt and Z4 as defocus")
    found_terms = _terms(columns, options.zernike, first)
    if options.zernike_from is None:
        _warn_of_unknown_labels(columns, found_terms, diagnostics)
    doubtful = [c.name for c, term in zip(columns, found_terms, strict=True) if may_be_turned(c.label, _order(term)[1])]
    if doubtful:
        diagnostics.warnings.append(
            f"{listed(doubtful, 3)}: X is usually the cosine term and Y the sine term, but "
            f"--zernike {options.zernike} reads them the other way round. Check the scheme"
        )
    for column, term in zip(numbered, found_terms, strict=True):
        terms[column] = term
    return terms


def _numbered(names: Sequence[str], pattern: re.Pattern[str]) -> dict[int, _Numbered]:
    return {
        column: _Numbered(name, int(found[1]), found[2] or "", place_of(name).strip())
        for column, name in enumerate(names)
        if (found := pattern.fullmatch(without_place(name).strip()))
    }


def _warn_of_unknown_labels(columns: list[_Numbered], terms: list[ZernikeTerm], diagnostics: Diagnostics) -> None:
    """Labels that all say the same, such as 'front', name no aberration."""
    labels = {column.label for column in columns if column.label}
    if len(labels) > 1 and not any(map(names_an_aberration, labels)):
        read_as = (f"{quoted(c.name)} as {term.name}" for c, term in zip(columns, terms, strict=True) if c.label)
        diagnostics.warnings.append(
            f"The terms' labels were not understood, so check what was read: {listed(read_as, 3)}. "
            "If the instrument counts from another number, give --zernike-from 0 or 1"
        )


def _terms(columns: list[_Numbered], scheme: Scheme, first: int) -> list[ZernikeTerm]:
    """`first` is the number that the file gives to piston."""
    shift = _FIRST_INDEX[scheme] - first
    highest = {column.place: column.number for column in sorted(columns, key=lambda column: column.number)}
    terms = [numbered_term(scheme, column.number + shift, highest[column.place] + shift) for column in columns]
    return [
        ZernikeTerm(at_place(term.name, column.place), term.scale) for term, column in zip(terms, columns, strict=True)
    ]


def _order(term: ZernikeTerm) -> tuple[int, int]:
    return term_of(term.name) or (0, 0)


def _misfit(columns: list[_Numbered], scheme: Scheme, first: int) -> str | None:
    """In words, why the columns cannot follow this scheme."""
    for other, words in _SCHEMES_IN_NAMES.items():
        if other != scheme and re.match(f"(?:zern(?:ike)?[ _]?)?(?:{words})", columns[0].name, re.I):
            return f"{quoted(columns[0].name)} names a {other.title()} term, but --zernike says {scheme}"
    if any(column.number < first for column in columns):
        return f"there is a Z0, but {scheme.title()} terms count from 1"
    pairs = zip(columns, _terms(columns, scheme, first), strict=True)
    wrong = [f"{quoted(c.name)} would be {term.name}" for c, term in pairs if contradicts(c.label, *_order(term))]
    return f"the labels contradict --zernike {scheme}, counted from {first}: {listed(wrong, 3)}" if wrong else None


def _advise_a_scheme(columns: list[_Numbered], given: Scheme | None, diagnostics: Diagnostics) -> None:
    fitting = [(scheme, first) for scheme in _FIRST_INDEX for first in (1, 0) if not _misfit(columns, scheme, first)]
    fitting = [(scheme, first) for scheme, first in fitting if scheme == given] or fitting
    if len(fitting) == 1 or (len({scheme for scheme, _ in fitting}) == 1 and fitting[0][0] != given):
        scheme, first = min(fitting, key=lambda fit: fit[1] != _FIRST_INDEX[fit[0]])
        flags = f"--zernike {scheme}" + (f" --zernike-from {first}" if first != _FIRST_INDEX[scheme] else "")
        start = None if first == _FIRST_INDEX[scheme] else first
        hint = f"The names fit {scheme.title()} terms that count from {first}. If that is right, give {flags}."
        diagnostics.advise(hint, zernike=scheme, zernike_from=start)
    elif given:
        diagnostics.advise("Check the scheme and the labels. If the instrument counts from 0, give --zernike-from 0.")


def _ask_for_scheme(columns: list[_Numbered], options: ReadOptions, location: str, diagnostics: Diagnostics) -> None:
    numbered = [column.name for column in columns]
    chosen, ignored = set(map(folded, options.components)), set(map(folded, options.ignore))
    by_term = any(term_of(name.upper()) for name in chosen)
    used = [
        name for name in numbered if folded(name) not in ignored and (by_term or not chosen or folded(name) in chosen)
    ]
    # A small z is more often a height.
    if any(name.startswith("Z") and _numbered([name], _NUMBERED) for name in used):
        problem = f"the Zernike terms {listed(used, 3)} mean other aberrations in each numbering scheme"
        _advise_a_scheme(columns, None, diagnostics)
        raise diagnostics.fatal(location, problem, _SCHEME_HINT)
    if used:
        diagnostics.warnings.append(
            f"{listed(used, 3)}: kept as plain names. If they are Zernike terms, give --zernike"
        )
