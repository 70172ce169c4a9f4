"""Values that can hardly have been measured, such as the -9999 that an instrument writes for a failure."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal

import numpy as np
from numpy.typing import NDArray

from lensmatch import units
from lensmatch.names import listed
from lensmatch.readers.diagnostics import Diagnostics
from lensmatch.readers.reading import Batch, Reading

# Instruments write 9.9E+37 for an overload, and programs the largest number of single precision, 3.4E+38.
_OVERLOADS = (1e30, 1e40)
OVERLOAD = "which instruments write when they have no value"

_TIMES_THE_SPREAD = 1_000
_TIMES_LARGER, _TIMES_SMALLER = 50, 300
_MOST_CAUTION = 10
_ROWS_SAMPLED = 1_000
_CLOSE = 0.02  # of their size
_ENOUGH_FOR_A_SPREAD = 4  # fewer lenses lie close together by chance
_NINES = [round(10.0**digits - step, 4) for digits in range(3, 10) for step in (1, 0.1, 0.01, 0.001, 0.0001)]
_TIMES_THE_OTHERS_FOR_NINES = 10
_TIMES_THE_TOLERANCE = 20
_MOST_NAMED = 3

Floats = NDArray[np.float64]


def is_overload(values: Floats | float) -> NDArray[np.bool_]:
    sizes = np.abs(np.asarray(values))
    found: NDArray[np.bool_] = (sizes >= _OVERLOADS[0]) & (sizes < _OVERLOADS[1])
    return found


def far_from_nominal(
    name: str, measured: Decimal, nominal: Decimal, unit: str | None, limits: Sequence[Decimal | None]
) -> str | None:
    """In words, why a value can hardly belong to its nominal. A limit may be a tolerance, or the nominal plus one."""
    error = abs(measured - nominal)
    tolerance = max((min(abs(limit), abs(limit - nominal)) for limit in limits if limit is not None), default=0)
    if error <= tolerance:
        return None
    if nominal and error > abs(nominal) / 2 and round(abs(float(measured)), 4) in _NINES:
        return "is far from its nominal, and may stand for a failed measurement"
    if abs(measured + nominal) < abs(nominal) / 20:
        return "has the other sign than its nominal"
    if error > 1 and (units.is_angle(unit) or (not unit and ("angle" in name.lower() or abs(error - 360) < 1))):
        degrees = units.convert(np.array(float(error)), unit or "deg", "deg")
        if abs(degrees - 360) < 10 or abs(degrees - 180) < 2:
            return "is about a whole or half turn from its nominal, and is stored so"
    if 0 < _TIMES_THE_TOLERANCE * tolerance < error:
        return f"is more than {_TIMES_THE_TOLERANCE} times its tolerance from its nominal"
    return None


def warn_of_far_values(causes: dict[str, str], diagnostics: Diagnostics) -> None:
    """Give one warning for each cause. The keys name the values and where they stand."""
    for cause in dict.fromkeys(causes.values()):
        values = [value for value, own in causes.items() if own == cause]
        diagnostics.warnings.append(f"{listed(values, _MOST_NAMED)}. Such a value {cause}. Check it in the file")


def warn_of_other_nominals(readings: Sequence[Reading]) -> None:
    """Warn where a file counts a component's errors from another nominal than an earlier file of the import."""
    first: dict[object, tuple[Decimal, str]] = {}
    for reading in readings:
        file, unlike = reading.sources[0].name, []
        for key, nominal in reading.nominals.items():
            earlier, earlier_file = first.setdefault(key, (nominal, file))
            if earlier != nominal:
                unlike.append(f"{key[1]} has the nominal {nominal}, but {earlier} in {earlier_file}")
        if unlike:
            reading.warnings.append(
                f"{file}: {listed(unlike, _MOST_NAMED)}. Errors from different nominals do not compare. "
                "To keep the measured values, give --absolute"
            )


def warn_of_outliers(readings: Sequence[Reading]) -> None:
    """Lenses of one position are compared across files, since an instrument may write a file for each."""
    alike: dict[object, list[tuple[Reading, Batch]]] = defaultdict(list)
    for reading in readings:
        for batch in () if reading.is_export else reading.batches:
            alike[batch.position, *batch.components, *batch.units].append((reading, batch))
    for members in alike.values():
        values = np.concatenate([batch.values for _, batch in members])
        with np.errstate(all="ignore"):
            suspect = _far_out(values) | _of_another_size(values) | _all_nines(values)
            suspect |= np.abs(values) >= _OVERLOADS[0]
        starts = np.cumsum([len(batch.serials) for _, batch in members])[:-1]
        for (reading, batch), own in zip(members, np.split(suspect, starts), strict=True):
            if own.any():
                reading.warnings.append(_warning(reading.sources[0].name, batch, np.argwhere(own).tolist()))


def _sample(values: Floats) -> Floats:
    """Enough rows to show what is usual. Sorting all of a large file would be slow."""
    return values[:: 1 + len(values) // _ROWS_SAMPLED]


def _far_out(values: Floats) -> NDArray[np.bool_]:
    if len(values) < _ENOUGH_FOR_A_SPREAD - 1:
        return np.zeros(values.shape, dtype=np.bool_)
    sample = _sample(values)
    middle = np.sort(sample, axis=0)[len(sample) // 2]
    spread = np.sort(np.abs(sample - middle), axis=0)[(len(sample) - 1) * 3 // 4]
    if len(values) < _ENOUGH_FOR_A_SPREAD:
        spread = np.maximum(spread, np.abs(middle))
    spread = np.where(spread > 0, spread, np.maximum(np.abs(middle), 1))
    far: NDArray[np.bool_] = np.abs(values - middle) > _TIMES_THE_SPREAD * spread
    return far


def _of_another_size(values: Floats) -> NDArray[np.bool_]:
    """Values that may be in another unit. One can only be too small where the others lie close together."""
    count, width = values.shape
    if count < _ENOUGH_FOR_A_SPREAD - 1:
        return np.zeros(values.shape, dtype=np.bool_)
    # By chance, one of n values is k times all others in about 1 of k^(n-1) columns. So wide files need a larger k.
    # So do large ones, since real errors have longer tails than the normal distribution.
    caution = min(max(width ** (1 / (count - 1)), (values.size / 100) ** (1 / 3)), _MOST_CAUTION)
    sample = _sample(values)
    sizes, rank = np.abs(values), (len(sample) - 1) * 3 // 4
    usual = np.sort(np.abs(sample), axis=0)[rank]
    is_usual = np.abs(sample - np.median(sample, axis=0)) < _CLOSE * usual / caution
    is_large = sizes > _TIMES_LARGER * caution * usual
    is_small = (sizes < usual / _TIMES_SMALLER) & (is_usual.sum(axis=0) > rank)
    found: NDArray[np.bool_] = (usual > 0) & (sizes > 0) & (is_large | is_small)
    return found


def _all_nines(values: Floats) -> NDArray[np.bool_]:
    """-999 and 9999.9 stand for no value, unless the other lenses are of that size and sign too."""
    sizes = np.abs(values)
    nines = sizes >= _NINES[0]
    nines[nines] = np.isin(sizes[nines].round(4), _NINES)
    if not nines.any():
        return nines
    others = np.where(nines, 0, sizes).max(axis=0)
    comparable = ~nines.all(axis=0) | (sizes == sizes.round())  # alone, 999.99 may be a radius of 1,000
    lone_sign = (values < 0) & (np.where(nines, np.inf, values).min(axis=0) > 0) & ~nines.all(axis=0)
    suspect: NDArray[np.bool_] = nines & comparable & (lone_sign | (sizes > _TIMES_THE_OTHERS_FOR_NINES * others))
    return suspect


def _warning(file: str, batch: Batch, cells: list[list[int]]) -> str:
    named = [
        f"{batch.components[column]} of {batch.serials[row]} is {batch.values[row, column]:g}"
        + (f" ({batch.locations[row].partition(', column')[0]})" if batch.locations[row] else "")
        for row, column in cells[:_MOST_NAMED]
    ]
    more = f", and {len(cells) - len(named):,} more" if len(cells) > len(named) else ""
    return (
        f"{file}: {', '.join(named)}{more}. Such a value is far from the usual ones, and may stand for a failed "
        "measurement or be in another unit"
    )
