"""What the running command has stored so far. From then on, no failure may look like a refusal."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_STORED: ContextVar[list[str]] = ContextVar("stored")


@contextmanager
def watching() -> Iterator[list[str]]:
    """The summaries of what is stored within the block."""
    token = _STORED.set([])
    try:
        yield _STORED.get()
    finally:
        _STORED.reset(token)


def forget_stored() -> None:
    """Forget what was stored, before a question whose answer starts a change that may still be refused."""
    _STORED.get([]).clear()


def note_stored(summary: str) -> None:
    _STORED.get([]).append(summary)
