"""How much work a listing may still do."""

import time
from collections.abc import Callable


class Undecided(Exception):
    """The time or the effort ran out."""


class Allowance:
    """The effort that is left, in nominal seconds from sizes alone, so that a run by iterations repeats."""

    def __init__(self, effort: float, seconds: float, report: Callable[[], None]) -> None:
        self.effort = effort
        self.deadline = time.monotonic() + seconds
        self.report = report

    def spend(self, effort: float) -> None:
        self.effort -= effort
        if self.effort < 0 or time.monotonic() > self.deadline:
            self.effort = -1.0
            raise Undecided
