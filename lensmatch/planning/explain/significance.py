"""A test of significance: how far a figure must lie from 0 before noise no longer accounts for it."""

from scipy.special import stdtrit

_FALSE_ALARMS = 0.002  # the chance that normal noise passes in any of the tries


def critical_t(degrees_of_freedom: int, tries: int) -> float:
    """The least significant figure in standard errors, by Student's t with Bonferroni's correction."""
    if degrees_of_freedom < 1:
        return float("inf")
    return -float(stdtrit(degrees_of_freedom, _FALSE_ALARMS / (2 * max(tries, 1))))
