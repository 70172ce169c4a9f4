"""The patterns by which a `[lens]` chooses its components and its outputs."""

import re
from collections.abc import Iterable

from lensmatch import limits
from lensmatch.designs.patterns import fits as fits_plainly
from lensmatch.names import folded

TERMS = [
    (n, signed)
    for n in range(2, limits.ZERNIKE_ORDER + 1)
    for m in range(n % 2, n + 1, 2)
    for signed in dict.fromkeys((m, -m))
]
_HIGHER_TERM = re.compile(r"z(?:[7-9]|[1-9][0-9])_")


def fits(name: str, patterns: Iterable[str]) -> bool:
    """Whether a pattern fits the name.

    A Zernike term above n = 6 fits only a pattern that spells out its n, so `Z*` means the usual 25 terms.
    """
    start = higher[0] if (higher := _HIGHER_TERM.match(folded(name))) else ""
    return fits_plainly(name, (pattern for pattern in patterns if folded(pattern).startswith(start)))
