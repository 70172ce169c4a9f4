import numpy as np
import pytest

from lensmatch import units


@pytest.mark.parametrize(
    ("unit", "nanometres"),
    [
        ("um", 1e3),
        ("μm", 1e3),
        ("㎛", 1e3),
        ("Microns", 1e3),
        ("MM", 1e6),
        ("\u212b", 0.1),
        ("inch", 25.4e6),
        ("uin", 25.4),
    ],
)
def test_lengths_convert_in_any_spelling(unit, nanometres):
    assert units.convert(np.array([1.0]), unit, "nm").tolist() == [nanometres]


@pytest.mark.parametrize("unit", ["Nm", "waves", "mil", "mrad"])
def test_other_units_only_match_themselves(unit):
    assert units.convertible(unit, unit)
    assert not units.convertible(unit, "nm")
