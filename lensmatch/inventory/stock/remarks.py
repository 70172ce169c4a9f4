"""What the inventory has to say about files that were read, with one message for each cause."""

from collections import defaultdict

from lensmatch.names import listed
from lensmatch.readers.refusals import MOST_NAMED, MOST_ONE_BY_ONE
from lensmatch.refusal import Refusal

_Messages = dict[str, dict[str, str]]  # by cause: each message, and what it is about


class Remarks:
    """The faults and warnings of all files, gathered so that the operator gets them in one go, each once.

    Remarks in the same words have one cause, unless `cause` names it. Of many with one cause only the first is
    given whole, and the others by what they are `about`.
    """

    def __init__(self) -> None:
        self._faults: _Messages = defaultdict(dict)
        self._warnings: _Messages = defaultdict(dict)
        self._hints: dict[str, None] = {}

    def fault(self, where: str, what: str, *hints: str, cause: str = "", about: str = "") -> None:
        self._faults[cause or what][f"{where}: {what}."] = about or where
        self._hints |= dict.fromkeys(hints)

    def warn(self, warning: str, *, cause: str = "", about: str = "") -> None:
        self._warnings[cause or warning][warning] = about

    @property
    def warnings(self) -> list[str]:
        return _by_cause(self._warnings)

    def refuse_if_faults(self, outcome: str) -> None:
        if self._faults:
            raise Refusal(outcome, faults=_by_cause(self._faults), hint="\n".join(self._hints))


def _by_cause(messages: _Messages) -> list[str]:
    lines: list[str] = []
    for alike in messages.values():
        if len(alike) <= MOST_ONE_BY_ONE:
            lines += alike
        else:
            first, others = next(iter(alike)), list(alike.values())[1:]
            names = listed(dict.fromkeys(others), MOST_NAMED)
            lines.append(f"{first} There are {len(others):,} more of this kind: {names}.")
    return lines
