"""A system's serial is taken wherever an assembly's number is."""

import re

import pytest


@pytest.fixture
def named(shop):
    shop.recorded().run("build 1 --system-serial S-1", input="a1\nb1\n")
    return shop


@pytest.mark.slow
def test_every_command_takes_the_serial(any_shop):
    shop = any_shop.recorded()
    shop.run("build 2 --system-serial S-1", input="a2\nb2\n")
    assert shop.json("show S-1") == shop.json("show 2")
    assert shop.json("adjust S-1")["assembly"] == 2
    assert shop.json("certificate S-1 --out c.html")["assembly"] == 2
    tested = shop.json("final-test --assembly S-1", shop.write("t.csv", "serial,x,y\nS-1,0,1\n"))
    assert [each["id"] for each in tested["assemblies"]] == [2]
    assert shop.json("replace S-1 B --with b4 --reason chipped")["assemblies"][0]["lenses"]["B"] == "b4"
    assert "Assembly 2 is built" in shop.refused("cancel 1 S-1 --reason withdrawn")
    assert "Assembly 2" in shop.refused("waive S-1 --reason agreed")
    assert "Final test 1 came by the serial" in shop.refused("system-serial S-1 S-2 --reason 'a wrong label'")
    shop.run("withdraw 1 --reason 'a wrong label'")
    shop.run("system-serial S-1 S-2 --reason 'a wrong label'")
    shop.run("dismantle S-2 --reason failed")
    assert [lens["serial"] for lens in shop.json("restock --assembly S-2 --reason clean")["lenses"]] == ["a2", "b4"]


def test_a_number_wins_with_a_warning_that_names_both(named):
    named.run("system-serial 1 003 --reason relabelled")
    shown = named.run("show 003 --json")
    assert shown.stdout == named.run("show 3 --json").stdout
    assert re.findall(r"assembly (\d)", shown.stderr) == ["3", "1"]
    assert named.run("show 3").stderr == ""


@pytest.mark.parametrize("serial", ["1", "20260107", "2-1", "9" * 30])
@pytest.mark.slow
def test_a_serial_of_digits_that_is_no_other_assembly_is_taken_without_a_warning(named, serial):
    named.run("system-serial 1 --reason relabelled", serial)
    shown = named.run("show --json", serial)
    assert (shown.stdout, shown.stderr) == (named.run("show 1 --json").stdout, "")


def test_a_serial_that_was_given_again_names_the_system_that_the_command_can_be_for(named):
    named.run("dismantle S-1 --reason failed")
    named.run("build 2 --system-serial S-1", input="a2\nb2\n")
    assert named.json("show S-1") == named.json("show 2")
    assert [lens["serial"] for lens in named.json("restock --assembly S-1 --reason clean")["lenses"]] == ["a1", "b1"]


def test_an_unknown_name_is_a_wrong_use_and_an_unknown_number_is_refused(named):
    assert "S-1" in named.says("show S-l", exit=2)
    assert "give 2" in named.says("cancel 2-1 --reason withdrawn", exit=2).replace("│ ", "")
    assert "no assembly 77" in named.refused("show 77")
