"""A glass's index at a wavelength. Wavelengths are in µm, and indexes are relative to the air around the glass.

The formulas, and their numbers, are those of the Zemax catalogue format.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

D_LINE, _F_LINE, _C_LINE, _G_LINE = 0.5875618, 0.4861327, 0.6562725, 0.4358343
_VISIBLE = (0.4, 0.75)


def _series(*powers: int) -> Callable[[Sequence[float], float], float]:
    return lambda c, w: math.sqrt(sum(c[k] * w**power for k, power in enumerate(powers)))


def _sellmeier(pairs: int) -> Callable[[Sequence[float], float], float]:
    return lambda c, w: math.sqrt(1 + sum(c[2 * k] * w**2 / (w**2 - c[2 * k + 1]) for k in range(pairs)))


def _herzberger(c: Sequence[float], w: float) -> float:
    pole = 1 / (w**2 - 0.028)
    return c[0] + c[1] * pole + c[2] * pole**2 + c[3] * w**2 + c[4] * w**4 + c[5] * w**6


def _conrady(c: Sequence[float], w: float) -> float:
    return c[0] + c[1] / w + c[2] / math.pow(w, 3.5)


FORMULAS: dict[int, Callable[[Sequence[float], float], float]] = {
    1: _series(0, 2, -2, -4, -6, -8),  # Schott
    2: _sellmeier(3),
    3: _herzberger,
    4: lambda c, w: math.sqrt(1 + c[0] + c[1] * w**2 / (w**2 - c[2] ** 2) + c[3] / (w**2 - c[4] ** 2)),  # Sellmeier 2
    5: _conrady,
    6: _sellmeier(4),
    7: lambda c, w: math.sqrt(c[0] + c[1] / (w**2 - c[2]) - c[3] * w**2),  # Handbook of Optics 1
    8: lambda c, w: math.sqrt(c[0] + c[1] * w**2 / (w**2 - c[2]) - c[3] * w**2),  # Handbook of Optics 2
    9: lambda c, w: math.sqrt(c[0] + c[1] * w**2 / (w**2 - c[2]) + c[3] * w**2 / (w**2 - c[4])),  # Sellmeier 4
    10: _series(0, 2, -2, -4, -6, -8, -10, -12),  # Extended
    11: _sellmeier(5),
    12: _series(0, 2, -2, -4, -6, -8, 4, 6),  # Extended 2
    13: _series(0, 2, 4, -2, -4, -6, -8, -10, -12),  # Extended 3
}


@dataclass(frozen=True)
class Environment:
    temperature: float  # °C
    pressure: float = 1.0  # atmospheres

    def air_index(self, wavelength: float) -> float:
        """The absolute index of the air, by Edlén's formula of 1953."""
        square = wavelength**2
        at_15_degrees = (6432.8 + 2949810 * square / (146 * square - 1) + 25540 * square / (41 * square - 1)) * 1e-8
        return 1 + at_15_degrees * self.pressure / (1 + 3.4785e-3 * (self.temperature - 15))


@dataclass(frozen=True, kw_only=True)
class CatalogueGlass:
    formula: int
    coefficients: tuple[float, ...]
    wavelengths: tuple[float, float]  # the range in which the formula holds
    thermal: tuple[float, ...] = (0.0,) * 6  # D0, D1, D2, E0, E1 and λtk
    temperature: float = 20.0  # at which the formula holds

    def covers(self, wavelength: float) -> bool:
        return self.wavelengths[0] <= wavelength <= self.wavelengths[1]

    def index(self, wavelength: float, environment: Environment | None = None) -> float:
        """The index, moved to any environment by Schott's thermal model (TIE-19). It is NaN where there is none."""
        environment = environment or Environment(self.temperature)
        d0, d1, d2, e0, e1, resonance = self.thermal
        warmer = environment.temperature - self.temperature
        try:
            air, own_air = environment.air_index(wavelength), Environment(self.temperature).air_index(wavelength)
            wavelength *= air / own_air
            n = FORMULAS[self.formula](self.coefficients, wavelength)
            shift = (e0 + e1 * warmer) / (wavelength**2 - resonance * abs(resonance))
            return (n * own_air + (n**2 - 1) / (2 * n) * warmer * (d0 + d1 * warmer + d2 * warmer**2 + shift)) / air
        except (ArithmeticError, ValueError):
            return math.nan


@dataclass(frozen=True)
class ModelGlass:
    """A glass that is known only by its index and its dispersion in the visible. Vd = 0 means no dispersion."""

    nd: float
    vd: float
    partial_offset: float = 0.0  # ΔPgF, from the normal line

    def __str__(self) -> str:
        return f"{self.nd:.7g}/{self.vd:.5g}" if self.vd else f"{self.nd:.7g}"

    def covers(self, wavelength: float) -> bool:
        return not self.vd or _VISIBLE[0] <= wavelength <= _VISIBLE[1]

    def index(self, wavelength: float, environment: Environment | None = None) -> float:
        """Conrady's formula through nd, Vd and the partial dispersion, as Zemax's own formula is not public."""
        if not self.vd:
            return self.nd
        d, f, c, g = (np.array([1, 1 / line, line**-3.5]) for line in (D_LINE, _F_LINE, _C_LINE, _G_LINE))
        dispersion = (self.nd - 1) / self.vd
        partial = 0.6438 - 0.001682 * self.vd + self.partial_offset  # Schott's normal line (TIE-29)
        factors = np.linalg.solve([d, f - c, g - f], [self.nd, dispersion, partial * dispersion])
        return _conrady(factors.tolist(), wavelength)
