"""Choose which lenses go together, so that the worst system is as good as it can be."""

from importlib import import_module
from typing import TYPE_CHECKING

from lensmatch.matching.compensator import Compensator
from lensmatch.matching.result import Matching
from lensmatch.matching.scoring import Scoring
from lensmatch.refusal import Refusal
from lensmatch.version import __version__

if TYPE_CHECKING:
    from lensmatch.matching.pairing import pair
    from lensmatch.matching.systems import match

__all__ = ["Compensator", "Matching", "Refusal", "Scoring", "__version__", "match", "pair"]
_SOLVERS = {"pair": "lensmatch.matching.pairing", "match": "lensmatch.matching.systems"}


def __getattr__(name: str) -> object:
    """Load the solvers when they are first used, so that a look-up starts without them."""
    if name not in _SOLVERS:
        raise AttributeError(f"module 'lensmatch' has no attribute {name!r}")
    return getattr(import_module(_SOLVERS[name]), name)
