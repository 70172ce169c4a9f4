"""--keep and --set, against brute force."""

import itertools

import pytest

from tests.planning.repair.test_adjusting import SmallLens


@pytest.fixture
def trimmed(shop):
    """The sheet says to set the shim, whose nominal is 100 um, to -6. That leaves 1."""
    shop.planned_with_a_shim().run("build 1 --system-serial S-1", input="c2\nd1\n")
    return shop


@pytest.mark.slow
def test_kept_lenses_and_given_settings_stay_and_the_rest_is_at_its_best(shop):
    lens = SmallLens(shop, 1, 0.01)
    rows, angles = lens.parts(lens.test()["assemblies"][0])
    settings, turn, swap = shop.json("adjust 1 --keep A,B --set spacer=1.5")["options"]
    ways = [[*angles[:2], angle] for angle in range(0, 360, 45)]
    spares = [[*rows[:2], row] for row in range(3) if row != rows[2]]
    assert [each["expected_error"] for each in (settings, turn, swap)] == pytest.approx(
        [
            lens.error(rows, angles, [1.5]),
            min(lens.error(rows, way, [1.5]) for way in ways if way != angles),
            min(lens.error(own, way, [1.5]) for own, way in itertools.product(spares, ways)),
        ]
    )
    assert {each["settings"]["spacer"] for each in (settings, turn, swap)} == {1.5}
    assert "+1.5" in settings["steps"][0]
    for spare in shop.json("replace 1 A --turn --keep B --set SPACER=-4")["spares"]:
        best = min(lens.error(lens.parts(spare)[0], way, [-4]) for way in ways)
        assert (spare["angles"]["B"], spare["expected_error"]) == (angles[1], pytest.approx(best))
    assert "both replaced and kept" in shop.refused("replace 1 A --keep A")
    assert "no position D" in shop.refused("adjust 1 --keep D")


@pytest.mark.slow
def test_turning_is_suggested_before_a_waiver(shop):
    SmallLens(shop, 1, 0.01)
    assert "replace 1 A --turn" in shop.says("replace 1 A")
    spare = shop.json("replace 1 A")["spares"][0]["serial"]
    assert "Try --turn" in shop.refused(f"replace 1 A --with {spare} --reason x")
    assert "--turn" not in shop.says("replace 1 A --keep B,C")


@pytest.mark.slow
def test_a_test_records_the_setting_that_really_stood(trimmed):
    shop = trimmed
    shop.run("final-test", shop.write("t.csv", "serial,focus\nS-1,4\n"))
    assert shop.json("adjust 1")["options"][0]["settings"] == {"shim": -9}
    assert "--assembly" in shop.refused("final-test t.csv --set shim=-3")
    (after,) = shop.json("final-test t.csv --assembly 1 --set shim=-3")["assemblies"]
    assert (after["settings"], after["error"], after["expected_error"]) == ({"shim": -3}, 4, 4)
    (option,) = shop.json("adjust 1")["options"]
    assert (option["settings"], option["expected_error"]) == ({"shim": -6}, 1)
    (after,) = shop.json("adjust 1 --option 1 --set shim=-7 --reason 'a ground shim'")["assemblies"]
    assert (after["settings"], after["expected_error"]) == ({"shim": -7}, 0)
    assert shop.json("verify")["differences"] == []


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("shim=97", "--set shim=-3"),
        ("shim=10.5", "-10 to +10"),
        ("shim=1,5", "decimal point"),
        ("shim=1e999", "beyond the travel"),
        ("shim", "does not name"),
        ("shin=1", "Did you mean shim?"),
        ("shim=1deg", "cannot be set in deg"),
        ("shim=1 --set Shim=2", "twice"),
    ],
)
@pytest.mark.slow
def test_a_doubtful_setting_is_refused(trimmed, text, cause):
    assert cause in trimmed.refused(f"adjust 1 --option 1 --reason x --accept x --set {text}")


def test_a_setting_can_have_a_unit(trimmed):
    assert trimmed.json("adjust 1 --set 'shim=−7000 nm'")["options"][0]["settings"] == {"shim": -7}
