"""What people meet between a lens file and a certificate, with a design that holds its lens and states its unknowns."""

import re

import numpy as np
import pytest

from tests.shop import table

pytestmark = pytest.mark.slow

DESIGN = """name = "d"
norm = "worst-field"
limit = 30
[lens]
wavelength = 550
field_angle = 5
entrance_pupil_diameter = 8
components = ["wedge_*", "decentre_*"]
outputs = ["Z2_*", "Z3_*"]
surfaces = [
  { radius = 120, thickness = 3, index = 1.5, stop = true },
  { thickness = 5 },
  { radius = 120, thickness = 3, index = 1.5 },
  { thickness = 5 },
  { radius = 120, thickness = 3, index = 1.5 },
  { thickness = 5 },
  { radius = 120, thickness = 3, index = 1.5 },
  { thickness = 51.4 },
]
[compensators]
focus = { moves = { L4 = "air" }, travel = [-5, 5], tuned = true }
spacer = { moves = { L1 = "air" }, travel = [-2000, 2000], step = 10 }
[clocking]
L2 = 4
L3 = 4
L4 = 4
[spread]
"*" = 20
[uncertainty]
"*" = 2
[test_uncertainty]
"*" = 0.1
"""
POSITIONS = ["L1", "L2", "L3", "L4"]


def planned(shop):
    """Records one assembly, leaves a spare for each position, and returns the assembly's scans."""
    rng, components = (
        np.random.default_rng(0),
        ["wedge_x [urad]", "wedge_y [urad]", "decentre_x [um]", "decentre_y [um]"],
    )
    for position in POSITIONS:
        shop.load(position, table(rng.normal(0, 20, (2, 4)), components, f"{position}00"))
    shop.run("design add", shop.write("d.toml", DESIGN))
    (assembly,) = shop.json("match --design d --count 1 --iterations 20 --record")["assemblies"]
    return [f"{serial}\n" for serial in assembly["lenses"].values()]


def store_a_failing_test(shop, defocus=60):
    outputs = {name: value + defocus * name.startswith("Z2_0") for name, value in shop.json("show 1")["sums"].items()}
    text = f"serial,{','.join(outputs)}\nSYSTEM-0001,{','.join(map(str, outputs.values()))}\n"
    assert not shop.json("final-test", shop.write("t.csv", text))["final_tests"][0]["passes"]


def failed(shop):
    said = shop.says("build 1 --system-serial SYSTEM-0001", input="".join(planned(shop)))
    assert "lensmatch final-test FILE --assembly 1" in said
    store_a_failing_test(shop)


def test_a_trace_that_ignores_the_test_is_not_set_beside_the_expected_error(shop):
    failed(shop)
    store_a_failing_test(shop, defocus=61)
    assert shop.json("adjust 1")["now"]["traced_error"] < 30
    for command in "adjust 1", "replace 1 L4":
        said = shop.says(command)
        assert ("Chance" in said, "Traced" in said) == (True, False)
    assert "final tests 1, 2" in shop.says("adjust 1")
    assert "without what the tests found" in shop.says("show 1")
    assert "tuning of focus" in shop.says("final-test t.csv --assembly 1")


def test_asking_for_the_sheet_of_a_failed_system_leads_to_adjust_until_it_is_waived(shop):
    failed(shop)
    assert "lensmatch adjust 1" in shop.refused("report --assembly 1 --out s.html")
    shop.run("waive 1 --reason agreed")
    assert "lensmatch certificate 1" in shop.refused("report --assembly 1 --out s.html")


def test_a_recorded_repair_no_longer_offers_a_flag_that_would_have_prevented_it(shop):
    failed(shop)
    assert "add --set spacer=" in shop.says("adjust 1 --keep L1,L2")
    said = shop.says("adjust 1 --keep L1,L2 --option 1 --reason failed --accept agreed")
    assert ("taking kept lenses out" in said, "add --set" in said) == (True, False)


def test_a_forecast_from_a_lens_does_not_ask_for_stock_before_the_design_is_added(shop):
    plain = DESIGN.partition("[compensators]")[0].replace("limit = 30", "limit = 3000") + '[spread]\n"*" = 20\n'
    assert "Next: lensmatch design add d.toml" in shop.says("forecast --lenses 1 --design", shop.write("d.toml", plain))


def test_an_import_suggests_matching_only_once_its_lenses_have_all_that_the_design_needs(shop):
    shop.load("other", "serial,x\n1,1\n")
    shop.run("design add", shop.write("d.toml", DESIGN))

    def deliver(serial, name, *flags):
        rows = "".join(f"{serial},{position},{number},2\n" for number, position in enumerate(POSITIONS))
        return shop.says("import", shop.write("w.csv", f"serial,position,{name}_x,{name}_y\n{rows}"), *flags)

    for serial in "first", "second":
        said = deliver(serial, "wedge")
        assert ("lack decentre_x, decentre_y" in said, "lensmatch match" in said) == (True, False)
        assert "lensmatch match --design d" in deliver(serial, "decentre", "--add")
    deliver("forgotten", "wedge")
    assert "lensmatch match --design d" in deliver("second", "decentre", "--add")


def test_a_repair_after_a_test_leaves_the_expected_yield_of_its_run_as_it_was(shop):
    def expected_yield():
        shop.run("report 1 --part summary --out s.html --overwrite")
        return float(re.search(r"Expected yield<strong>([.\d]+) of 1", shop.read("s.html"))[1])

    failed(shop)
    before = expected_yield()
    shop.run("adjust 1 --option 1 --set spacer=2000 --reason failed --accept agreed")
    assert shop.json("show 1")["traced_error"] > 2 * 30
    assert expected_yield() == before > 0.5
