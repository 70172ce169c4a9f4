"""Comparing, ordering and listing the names that people type."""

import difflib
import os
import re
import shlex
import unicodedata
from collections.abc import Iterable


def folded(name: str) -> str:
    """The form in which two spellings of a position or component are the same name."""
    return unicodedata.normalize("NFKC", name).casefold()


def lookalike_key(serial: str) -> str:
    """What is left of a serial once a spreadsheet may have changed its letter case or leading zeros."""
    return folded(serial).lstrip("0")


def natural_key(name: str) -> tuple[list[str | int], str]:
    """Sorts L2 before L10."""
    parts = re.split(r"([0-9]+)", folded(name))
    return [int(part) if index % 2 else part for index, part in enumerate(parts)], name


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """A sentence with the nearest known name, or else with the first few. Empty if none is known."""
    spellings = {folded(candidate): candidate for candidate in known}
    alike = [key for key in spellings if lookalike_key(key) == lookalike_key(name)]
    nearest = alike or difflib.get_close_matches(folded(name), spellings, n=1, cutoff=0.5)
    if nearest:
        return f"Did you mean {spellings[nearest[0]]}?"
    return f"Known: {listed(spellings.values())}." if spellings else ""


class Suggestions:
    """`did_you_mean` for the first few names only, as each one is compared with every known name."""

    def __init__(self, most: int = 20) -> None:
        self._left = most

    def __call__(self, name: str, known: Iterable[str]) -> str:
        self._left -= 1
        return did_you_mean(name, known) if self._left >= 0 else ""


def listed(names: Iterable[object], most: int = 8) -> str:
    """Names joined by commas, a long list ending in how many more there are."""
    texts = [str(name) for name in names]
    if len(texts) <= most + 1:
        return ", ".join(texts)
    return f"{', '.join(texts[:most])} and {len(texts) - most:,} more"


def counted(number: int, noun: str) -> str:
    """'1 lens', '2 lenses', '1,500 assemblies'."""
    if number == 1:
        return f"1 {noun}"
    if noun.endswith("y"):
        return f"{number:,} {noun[:-1]}ies"
    return f"{number:,} {noun}{'es' if noun.endswith('s') else 's'}"


def storable(text: str) -> str:
    """Text in which bytes that are no text are spelled out. File names can hold them, and no database takes them."""
    return text.encode(errors="backslashreplace").decode()


def shell_word(word: str) -> str:
    """A word quoted as it must be typed in a command."""
    if re.fullmatch(r"[\w@+=:,./-]+", word):
        return word
    return '"' + word.replace('"', '\\"') + '"' if os.name == "nt" else shlex.quote(word)


def typed_list(names: Iterable[str]) -> str:
    """Several names as they must be typed after one flag."""
    return shell_word(",".join(names))
