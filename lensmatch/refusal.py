"""The one error that users are meant to see."""

from collections.abc import Iterable


class Refusal(ValueError):
    """The request cannot be met, and nothing has changed.

    `message` says what is wrong, `faults` lists each place where it is, and `hint` says what to do.
    """

    def __init__(self, message: str, *, faults: Iterable[str] = (), hint: str | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.faults = list(faults)
        self.hint = hint

    def __str__(self) -> str:
        return "\n".join([self.message, *self.faults, *([self.hint] if self.hint else [])])
