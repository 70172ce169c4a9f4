"""Text to cells: commas, semicolons, tabs or runs of spaces."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice

from lensmatch.readers.diagnostics import Diagnostics
from lensmatch.readers.grid import INVISIBLE, MOST_COLUMNS, Grid, Row, extent, too_many_components
from lensmatch.readers.numerals import has_decimals, is_meant_as_number, is_number
from lensmatch.readers.reading import ReadOptions
from lensmatch.readers.vocabulary import is_unit, serial_rank

SPACES = " "
_SEPARATORS = {"tab": "\t", "semicolon": ";", "comma": ",", "space": SPACES}  # a tie goes to the earlier
_NAMES = {separator: f"{name}s" for name, separator in _SEPARATORS.items()}
_DECLARATION = re.compile(r'\s*"?sep=(.)"?[,;\t ]*\n', re.I)
_WORD = re.compile(r'"([^"]*)"(?!\S)|(\S+)')
_QUOTE_HINT = 'Close the quotation mark, or remove it. Within a quoted cell it is written twice: "".'

Line = tuple[int, str]


def text_grid(text: str, options: ReadOptions, diagnostics: Diagnostics) -> Grid:
    for character in INVISIBLE:
        text = text.replace(character, "")
    declared = _DECLARATION.match(text[:200])
    start = declared.end() if declared else 0
    sample = [line[:1000] for _, line in islice(_lines(text, start), 120)]
    sample = [line for line in sample if not re.match(r"\s*#+(\s|$)", line)] or sample
    separator = _SEPARATORS.get(options.separator or "") or (declared[1] if declared else _sniff(sample, diagnostics))
    return Grid(
        rows=_rows(_lines(text, start), separator, diagnostics),
        format=f"table, {_NAMES.get(separator, f'separated by {separator}')}",
        separator=separator,
        ends_mid_line=not text[-100:].rstrip(" \t").endswith("\n"),
        options=options,
        diagnostics=diagnostics,
    )


def _lines(text: str, start: int) -> Iterator[Line]:
    """The lines that are not empty, with their numbers. splitlines() would also break at a form feed."""
    number, counted_to = 1, 0
    for found in re.compile(r"[^\n]+").finditer(text, start):
        number += text.count("\n", counted_to, found.start())
        counted_to = found.end()
        yield number, found[0]


def _sniff(sample: list[str], diagnostics: Diagnostics) -> str:
    """The separator that lays bare the most numbers."""
    splits = {separator: [_trial(line, separator) for line in sample] for separator in "\t;,"}
    scores = {separator: _score(rows) for separator, rows in splits.items()}
    best = max(scores, key=lambda separator: scores[separator])
    spaced = [_words(line) for line in sample]
    if scores[best] <= 0:
        widest = max(splits, key=lambda separator: sum(map(len, splits[separator])))
        # In 'A1,1.5 nm,2.5 nm' spaces lay bare a number or two, but leave separators within the cells.
        tidy = not any(re.search(r"[;,]", word) and not is_number(word) for word in spaced[-1]) if spaced else False
        return SPACES if _score(spaced) > 0 and (tidy or len(splits[widest][0]) == 1) else widest

    # Spaces also stand within serials and comments, so they must show measured values that nothing else does.
    rows = splits[best]
    width = Counter(len(row) for row in rows if any(map(is_number, row))).most_common(1)[0][0]
    headed = any(len(row) >= width and not any(map(is_number, row)) and extent(row) > 1 for row in rows)
    if headed or _score(spaced) < scores[best]:
        return best
    if best == "," and any("," in word and is_number(word) for word in chain(*spaced)):
        return _comma_or_spaces(rows, spaced, diagnostics)
    return SPACES if sum(map(has_decimals, chain(*spaced))) > sum(map(has_decimals, chain(*rows))) else best


def _comma_or_spaces(rows: list[list[str]], spaced: list[list[str]], diagnostics: Diagnostics) -> str:
    """'A1 2,5' is the lens A1 with a decimal comma, or the lens 'A1 2'."""
    headers = [
        words for row, words in zip(rows, spaced, strict=True) if len(row) == 1 and len(words) == len(spaced[-1])
    ]
    if any(serial_rank(word) is not None for word in chain(*headers)):
        return SPACES
    firsts = [words[0] for words in spaced if any(map(is_number, words))]
    if len(set(firsts)) < len(firsts):
        return ","
    if _score(spaced) == _score(rows):
        hint = "Give --separator space or --separator comma."
        raise diagnostics.fatal("", "its commas may be separators or decimal marks", hint)
    return SPACES


def _trial(line: str, separator: str) -> list[str]:
    return [cell.strip() for cell in next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])]


def _score(rows: list[list[str]]) -> int:
    """A cell that ends in a separator, as 'A,' does, counts against the split."""
    cells = [cell for row in rows if len(row) > 1 for cell in row]
    numbers = sum(
        is_number(cell) or (is_meant_as_number(cell) and not re.search(r"[;\t]|,.*,", cell)) for cell in cells
    )
    return (numbers if any(map(is_number, cells)) else 0) - sum(cell.endswith((",", ";")) for cell in cells)


def _rows(lines: Iterator[Line], separator: str, diagnostics: Diagnostics) -> Iterator[Row]:
    for number, line in lines:
        cells = line.split(None if separator == SPACES else separator, MOST_COLUMNS)
        if len(cells) > MOST_COLUMNS and cells.pop().strip(separator):
            raise too_many_components(diagnostics, f"line {number}")
        if separator == SPACES:
            cells = _words(line)
        elif '"' in line and not line.startswith("# "):
            cells = _quoted_cells((number, line), lines, separator, diagnostics)
        cells = list(map(str.strip, cells))
        if any(cells):
            yield Row(number, cells, line if separator == SPACES else "")


def _quoted_cells(first: Line, rest: Iterator[Line], separator: str, diagnostics: Diagnostics) -> list[str]:
    """One row, whose quoted cells may run over further lines, but never over another lens."""
    number, line = first

    def continued() -> Iterator[str]:
        yield line + "\n"
        for _, following in rest:
            swallowed = following.partition('"')[0].split(separator, MOST_COLUMNS)
            if len(swallowed) > 1 and any(is_number(cell.strip()) for cell in swallowed):
                break
            yield following + "\n"
        raise diagnostics.fatal(f"line {number}", "a quotation mark is opened and not closed", _QUOTE_HINT)

    try:
        cells = next(csv.reader(continued(), delimiter=separator, skipinitialspace=True))
    except (csv.Error, ValueError):
        raise diagnostics.fatal(f"line {number}", "a quoted cell is too long or malformed", _QUOTE_HINT) from None
    # ="001" is how programs keep a spreadsheet from dropping zeros.
    return [cell[2:-1] if cell.startswith('="') and re.fullmatch(r'="[^"]*"', cell) else cell for cell in cells]


def _words(line: str) -> list[str]:
    """A line's cells between runs of spaces. 'coma [nm]' and 'Serial No.' are one cell each."""
    words = [found[2] or found[1].strip() for found in _WORD.finditer(line)] if '"' in line else line.split()
    if "[" not in line and "(" not in line and not line.lstrip("# ").lower().startswith(("serial ", "lens ")):
        return words
    cells: list[str] = []
    for word in words:
        last = cells[-1] if cells else ""
        bracketed = re.fullmatch(r"\[.*\]", word) or (re.fullmatch(r"\(.+\)", word) and is_unit(word[1:-1]))
        unit = bracketed and last[:1].isalpha() and not last.endswith(("]", ")")) and last.lower() != "unit"
        if unit or re.fullmatch(r"(serial|lens) (no\.?|number|#|id)", f"{last} {word}", re.I):
            cells[-1] += f" {word}"
        else:
            cells.append(word)
    return cells
