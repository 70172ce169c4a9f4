"""Zernike components, named Z<n>_<m> with negative m for the sine term, and scaled to unit RMS."""

import re

PISTON_AND_TILT = ("Z0_0", "Z1_1", "Z1_-1")
_NAME = re.compile(r"Z(0|[1-9][0-9]{0,2})_(0|-?[1-9][0-9]{0,2})")


def term_name(n: int, m: int) -> str:
    return f"Z{n}_{m}"


def term_of(component: str) -> tuple[int, int] | None:
    """(n, m) if the name is that of a Zernike term."""
    found = _NAME.fullmatch(component)
    if not found:
        return None
    n, m = int(found[1]), int(found[2])
    return (n, m) if abs(m) <= n and (n - m) % 2 == 0 else None
