"""The form that lens files and glass catalogues share: a keyword and its words on each line."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from lensmatch import limits
from lensmatch.readers.decoding import decode
from lensmatch.readers.diagnostics import Diagnostics, Unreadable
from lensmatch.readers.reading import Source
from lensmatch.refusal import Refusal

DAMAGED_HINT = "The file may be damaged or cut short. Save it again in Zemax, or copy it again."

_NUMBER = re.compile(r"[+-]?(?:[0-9]{1,40}(?:[.,][0-9]{0,40})?|[.,][0-9]{1,40})(?:[eE][+-]?[0-9]{1,4})?")
_LARGEST = 1e30
_MOST_WORDS = 100
_MOST_LINES = 100_000  # that are read: those of a merit function or of a transmission table do not count


@dataclass(frozen=True)
class Line:
    file: str
    number: int
    keyword: str
    words: list[str]

    def refusal(self, problem: str, hint: str = DAMAGED_HINT) -> Refusal:
        return Refusal(f"{self.file}, line {self.number}: {problem}.", hint=hint)

    def word(self, place: int) -> str:
        if place >= len(self.words):
            raise self.refusal(f"{self.keyword} lacks a value")
        return self.words[place]

    def value(self, place: int = 0, default: float | None = None) -> float:
        """One word as a number. `default` stands for a word that older files lack."""
        if place >= len(self.words) and default is not None:
            return default
        word = self.word(place)
        if not _NUMBER.fullmatch(word) or abs(value := float(word.replace(",", "."))) > _LARGEST:
            raise self.refusal(f"{self.keyword} has {word[:40]!r} where a number must be")
        return value

    def values(self) -> list[float]:
        return [self.value(place) for place in range(len(self.words))]

    def choice(self, place: int, known: range, default: int | None = None) -> int:
        """One word as a whole number within a range."""
        value = self.value(place, default)
        if value != int(value) or int(value) not in known:
            raise self.refusal(f"{self.keyword} has {value:g} where {known[0]} to {known[-1]} must be")
        return int(value)


def lines_of(source: Source, keywords: Collection[str], hint: str) -> Iterator[Line]:
    """The file's lines that start with one of the keywords. `hint` says what kind of file is wanted."""
    if len(source.content) > limits.LENS_FILE_BYTES:
        raise Refusal(
            f"{source.name} is larger than {limits.LENS_FILE_BYTES // 10**6} MB, which is the limit.", hint=hint
        )
    try:
        text = decode(source.content, None, Diagnostics(source.name)).content
    except Unreadable:
        raise Refusal(f"{source.name} is another kind of file, or is damaged or cut short.", hint=hint) from None
    pattern = re.compile(rf"^[^\S\n]*+({'|'.join(keywords)})(?!\S)(.*)", re.MULTILINE | re.IGNORECASE | re.ASCII)
    text = text.replace("\xa0", " ")
    number, counted_to = 1, 0
    for count, found in enumerate(pattern.finditer(text)):
        number, counted_to = number + text.count("\n", counted_to, found.start()), found.start()
        line = Line(source.name, number, found[1].upper(), found[2].split(maxsplit=_MOST_WORDS))
        if count == _MOST_LINES:
            raise line.refusal(f"there are more than {_MOST_LINES:,} lines of data, which is the limit", hint)
        yield line
