import numpy as np
import pytest

from lensmatch.designs.fitting import fit_alone
from lensmatch.designs.reading import read_design
from lensmatch.planning.scales import nominal_warnings


@pytest.fixture
def many_radii(tmp_path):
    rows = "".join(f"{position},R{number},mm,50,1000\n" for position in "AB" for number in range(250))
    (tmp_path / "t.csv").write_text(f"position,component,unit,nominal,focus\n{rows}")
    (tmp_path / "d.toml").write_text('name = "d"\npositions = ["A", "B"]\nsensitivity_file = "t.csv"\nlimit = 1\n')
    return fit_alone(read_design(tmp_path / "d.toml"))[0]


@pytest.mark.parametrize("lenses", [3, 4, 6])
@pytest.mark.slow
def test_a_small_stock_is_far_from_its_nominal_only_if_chance_cannot_explain_it(many_radii, lenses):
    rng = np.random.default_rng(0)
    for _ in range(30):
        stocks = {position: 50 + rng.normal(0, 0.01, (lenses, 250)) for position in "AB"}
        assert nominal_warnings(many_radii, stocks) == []
    stocks["B"][:, 7] -= 50  # a departure, where the design expects the whole radius
    (warning,) = nominal_warnings(many_radii, stocks)
    assert "B R7" in warning
