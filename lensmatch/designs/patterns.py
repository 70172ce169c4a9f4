"""Patterns of names, in which `*` stands for any text and `?` for one character."""

from collections.abc import Iterable
from fnmatch import fnmatchcase

from lensmatch.names import folded


def is_pattern(text: str) -> bool:
    return "*" in text or "?" in text


def fits(name: str, patterns: Iterable[str]) -> bool:
    """Whether one of the patterns fits the whole name, in any letter case."""
    return any(fnmatchcase(folded(name), folded(pattern).strip().replace("[", "[[]")) for pattern in patterns)
