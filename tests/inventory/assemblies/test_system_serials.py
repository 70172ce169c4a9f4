"""Correcting the serial of a system that has been tested."""

import shlex

import pytest

from lensmatch.inventory.assemblies.views import Verdict
from tests.inventory.assemblies.bench import ROWS, judged, measure, swap_a_lens, with_two_systems


@pytest.fixture
def shop(shop):
    return with_two_systems(shop)


def follow_the_steps(shop, refusal):
    for line in refusal.splitlines():
        if line.startswith("Step"):
            shop.run("", *shlex.split(line.partition("lensmatch ")[2]))


@pytest.mark.slow
def test_crossed_serials_are_put_right_by_the_commands_of_the_refusal(shop):
    shop.run("final-test", shop.write("station.csv", ROWS + "S-1,1,2\nS-2,30,4\n"))
    assert "Final test 1 " in shop.refused("system-serial 1 S-9 --reason crossed")
    follow_the_steps(shop, shop.refused("system-serial 1 S-2 --reason crossed"))
    assert [shop.json("show", number)["system_serial"] for number in (1, 2)] == ["S-2", "S-1"]
    assert [judged(shop, 1), judged(shop, 2)] == [(30, Verdict.FAILS), (2, Verdict.TESTED)]


@pytest.mark.slow
def test_a_test_that_came_by_number_stays_with_a_corrected_serial(shop):
    measure(shop, "--assembly 1", defocus=1, coma=2)
    shop.run("system-serial 1 S-9 --reason 'a wrong label'")
    assert judged(shop) == (2, Verdict.TESTED)


@pytest.mark.parametrize(
    "commands",
    [
        ["d.csv --unit um --instrument bench --set-up", "c.csv --instrument bench --add"],
        ["d.csv --unit um --ignore S-2 --assembly S-1", "c.csv --unit um --ignore S-2 --assembly S-1 --add"],
    ],
)
@pytest.mark.parametrize("correction", ["1 S-2", "2 S-1"])
@pytest.mark.slow
def test_crossed_tests_are_stored_again_as_they_were_read(shop, commands, correction):
    shop.write("d.csv", "serial,defocus\nS-1,0.03\nS-2,0.001\n")
    shop.write("c.csv", "serial,coma\nS-1,0.004\nS-2,0.002\n")
    for command in commands:
        shop.run(f"final-test {command}")
    follow_the_steps(shop, shop.refused(f"system-serial {correction} --reason crossed"))
    assert judged(shop, 2) == (30, Verdict.FAILS)
    assert shop.json("show 2")["final_tests"][-1]["outputs"] == {"defocus": 30, "coma": 4}
    assert judged(shop, 1) == ((None, Verdict.PREDICTED) if "--assembly" in commands[0] else (2, Verdict.TESTED))


@pytest.mark.slow
def test_a_part_that_was_added_by_number_stays_when_serials_are_uncrossed(shop):
    measure(shop, defocus=30)
    shop.run("final-test --assembly 1 --add", shop.write("c.csv", "serial,coma [nm]\nfirst,4\n"))
    follow_the_steps(shop, shop.refused("system-serial 1 S-2 --reason crossed"))
    assert [judged(shop, 1), judged(shop, 2)] == [(4, Verdict.PARTLY_TESTED), (30, Verdict.FAILS)]


@pytest.mark.slow
def test_a_crossed_test_does_not_certify_a_system_that_was_changed_since(shop):
    shop.run("final-test", shop.write("station.csv", ROWS + "S-1,1,30\nS-2,2,2\n"))
    swap_a_lens(shop)
    refusal = shop.refused("system-serial 1 S-2 --reason crossed")
    assert "Assembly 1 was changed after test 2" in refusal
    follow_the_steps(shop, refusal)
    assert [judged(shop, 1), judged(shop, 2)] == [(None, Verdict.PREDICTED), (30, Verdict.FAILS)]


@pytest.mark.slow
def test_an_old_row_under_a_corrected_serial_does_not_block_the_stations_file(shop):
    shop.run("final-test", shop.write("station.csv", ROWS + "S-1,1,30\n"))
    follow_the_steps(shop, shop.refused("system-serial 1 S-9 --reason mistyped"))
    shop.run("final-test", shop.write("station.csv", ROWS + "S-1,1,30\nS-9,1,2\n"))
    assert judged(shop) == (2, Verdict.TESTED)
    assert "is now system S-9" in shop.refused("final-test", shop.write("station.csv", ROWS + "S-1,3,3\n"))
