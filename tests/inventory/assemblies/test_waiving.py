import pytest

from lensmatch.inventory.assemblies.views import Verdict
from tests.inventory.assemblies.bench import HEADER, judged, measure, remeasure, with_two_systems


@pytest.fixture
def waived(shop):
    measure(with_two_systems(shop), coma=12)
    shop.run("waive 1 --reason 'permit 19' --operator inspector")
    return shop


@pytest.mark.slow
def test_a_failing_system_is_accepted_as_it_stands(any_shop):
    shop = with_two_systems(any_shop)
    assert "does not fail" in shop.refused("waive 1 --reason early")
    measure(shop, defocus=0, coma=12)
    before = shop.contents()
    assert "waive 1" in shop.run("adjust 1 --accept ok --reason x").stderr
    assert shop.contents() == before
    shop.run("waive 1 --reason 'permit 19' --operator inspector")
    assert judged(shop) == (12, Verdict.WAIVED)
    (listed,) = shop.json("assemblies --accepted")["assemblies"]
    assert (listed["accepted"], listed["accepted_by"], listed["passes"]) == ("permit 19", "inspector", False)
    assert "already has a waiver" in shop.refused("waive 1 --reason again")
    shop.tamper("UPDATE waivers SET error = 70")
    assert "Waiver of assembly 1 differs" in shop.refused("verify")


def swap(shop):
    shop.load("A", HEADER + "spare,0,0\n")
    shop.run("replace 1 A --with spare --reason chipped --accept 'permit 20'")
    assert shop.json("show 1")["accepted"] == "permit 20"
    measure(shop, coma=13)


@pytest.mark.parametrize(
    ("act", "error"),
    [
        (lambda shop: measure(shop, coma=70), 70),
        (lambda shop: measure(shop, defocus=1), 12),
        (lambda shop: (measure(shop, coma=70), shop.run("withdraw 2 --reason cold")), 12),
        (lambda shop: remeasure(shop, "A", 20, 0), 20),
        (swap, 13),
    ],
)
@pytest.mark.slow
def test_a_waiver_lapses_and_stays_in_the_history(waived, act, error):
    act(waived)
    assert judged(waived) == (error, Verdict.FAILS)
    assert "permit 19" in waived.says("show 1")
    assert "permit 19" in waived.read("page.html")
    waived.run("waive 1 --reason 'permit 21'")
    assert judged(waived) == (error, Verdict.WAIVED)


@pytest.mark.slow
def test_a_waiver_outlasts_a_remeasurement_that_leaves_the_deciding_error(waived):
    remeasure(waived, "A", 3, 50)
    assert judged(waived) == (12, Verdict.WAIVED)


@pytest.mark.slow
def test_a_planned_assembly_is_built_under_its_waiver(shop):
    shop.stocked().run("pair A B --limit 2 --record")
    shop.load("A", "serial,x,y\na1,15,0\n", "--remeasure")
    shop.refused("build 1", input="a1\nb1\n")
    shop.run("waive 1 --reason urgent")
    shop.run("build 1", input="a1\nb1\n")
    assert judged(shop) == (None, Verdict.WAIVED)


@pytest.mark.parametrize(("command", "scans"), [("build 3", "b3\n"), ("build --run 2 --confirm", None)])
@pytest.mark.slow
def test_a_build_accepts_a_failure_that_was_on_record_before_it(any_shop, command, scans):
    shop = with_two_systems(any_shop)
    shop.load("A", HEADER + "a3,0,0\n")
    shop.load("B", HEADER + "b3,0,0\n")
    shop.run("match --design bench --iterations 1 --record")
    shop.run("build 3 --set focus=50", input="a3\nPAUSE\n")
    (built,) = shop.json(f"{command} --accept 'permit 7'", input=scans)["assemblies"]
    assert (built["status"], built["accepted"], built["waived"]) == ("built", "permit 7", True)
    assert judged(shop, 3) == (None, Verdict.WAIVED)


@pytest.mark.slow
def test_a_ranking_of_spares_says_that_it_accepts_nothing(shop):
    with_two_systems(shop).load("A", HEADER + "a3,0,0\n")
    assert "--with" in shop.run("replace 1 A --accept ok --reason x").stderr
