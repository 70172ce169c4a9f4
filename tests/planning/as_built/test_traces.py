from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import minimize_scalar

from lensmatch.designs.fitting import fit_alone
from lensmatch.designs.lens.tracing import traced_sums
from lensmatch.designs.reading import read_design
from lensmatch.planning.as_built.chances import outlooks
from lensmatch.planning.systems import judged_systems
from tests.designs.lens.test_commands import DESIGN

# The two radii cancel by the formula, but they are so far off that their squares do not.
RADII = 66.0, 54.0
WIDE = DESIGN.replace("[-500, 500]", "[-5000, 5000]").replace('["R1", "wedge_*"]', '["R1"]').split("[clocking]")[0]


def planned(shop, design, radii=RADII):
    for position, radius in zip(("L1", "L2"), radii, strict=True):
        shop.load(position, f"serial,R1 [mm]\n{position}-1,{radius}\n", "--remeasure")
    (assembly,) = shop.json("match --iterations 5 --design", shop.write("d.toml", design))["assemblies"]
    return assembly


@pytest.mark.slow
def test_the_traced_error_is_that_of_the_best_focus_and_a_changed_verdict_is_warned_of(shop):
    assembly = planned(shop, WIDE)
    criteria, _ = fit_alone(read_design(Path("d.toml")))

    def error_at(focus):
        sums = traced_sums(criteria, [np.array([[radius]]) for radius in RADII], np.zeros((1, 2)), [[focus]])
        return criteria.formula.errors(criteria.formula.deviations(sums))[0]

    best = minimize_scalar(error_at, bounds=(-5000, 5000), method="bounded").fun
    assert assembly["traced_error"] == pytest.approx(best, rel=0.01)
    assert error_at(assembly["settings"]["focus"]) > 2 * best
    assert assembly["chance"] is None

    fixed = WIDE.replace(", tuned = true", "")
    untuned = planned(shop, f"limit = {2 * assembly['error']}\n{fixed}")
    assert untuned["passes"]
    assert untuned["traced_error"] == pytest.approx(error_at(untuned["settings"]["focus"]))
    assert "fail by a full ray trace" in shop.run("match --iterations 5 --design d.toml --json").stderr
    shop.run("design add d.toml")
    shop.run("match --iterations 5 --design d --record")
    assert "FAILS, by a full ray trace" in shop.says("show 1")


def test_the_chances_start_from_the_traced_outputs(shop):
    axis = WIDE.replace(", tuned = true", "").replace('["Z2_*", "Z3_*"]', '["Z2_0@axis"]')
    exact = planned(shop, axis)
    assert exact["error"] < 1e-6 < exact["traced_error"]
    limit = exact["traced_error"]
    unsure = planned(shop, f"limit = {limit}\n{axis}[uncertainty]\nR1 = 1e-4\n")
    assert unsure["chance"] == pytest.approx(0.5, abs=0.045)
    assert unsure["chance_adjusted"] == 1


@pytest.mark.filterwarnings("error")
def test_the_chances_are_the_same_without_the_traced_errors(shop):
    radii = [np.array([[60.1], [66.0], [0.0]]), np.array([[59.9], [54.0], [60.0]])]

    def found(limit, **options):
        design = shop.write("d.toml", f"limit = {limit}\n{WIDE}[uncertainty]\nR1 = 0.5\n")
        criteria, _ = fit_alone(read_design(Path(design)))
        return outlooks(judged_systems(criteria, [[]] * 3, radii, np.zeros((3, 2)), np.zeros((3, 1))), **options)

    limit = found(1)[1].traced_error
    whole, brief = found(limit), found(limit, with_traced_errors=False)
    assert 0.1 < whole[1].chance < 0.9
    assert [each.chance for each in brief] == [each.chance for each in whole]
    assert [each.traced_error is None for each in whole] == [False, False, True]
    assert all(each.traced_error is None for each in brief)


@pytest.mark.slow
def test_an_assembly_that_loses_a_ray_has_no_traced_error_and_a_warning(shop):
    assert planned(shop, WIDE, (60, 1))["traced_error"] is None
    assert "ray is lost" in shop.says("match --iterations 5 --design d.toml")
    shop.run("design add d.toml")
    shop.run("match --iterations 5 --design d --record")
    assert "ray is lost" in shop.says("show 1")
    shop.run("cancel 1 --reason wrong")
    assert "ray is lost" not in shop.says("show 1")


@pytest.mark.slow
def test_a_lens_gives_a_forecast_with_no_inventory(shop):
    design = shop.write("d.toml", f'limit = 50\n{WIDE}[spread]\nR1 = "0.1 %"\n[uncertainty]\nR1 = "0.01 %"\n')
    (found,) = shop.json("forecast --lenses 40 --time-limit 100 --design", design)["batches"]
    assert found["matched"] == found["stock_order"] == 1  # the tuned focus removes nearly all that a radius does
    assert not Path(shop.db).exists()
