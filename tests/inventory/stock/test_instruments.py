"""Instruments that remember their flags, and the warning of a forgotten --flipped."""

import shlex
from pathlib import Path

import pytest

FLAGS = "--zernike noll --unit um --at rear --flipped y --ignore fit,spare"


def week(shop, number, flags="", position="A"):
    """The command that imports one lens, with a cosine and a sine term of astigmatism."""
    name = shop.write(f"week{number}.csv", f"serial,Z6,Z5,fit,spare\nL{number},{number},2,0.5,0.5\n")
    return f"import {name} --position {position} {flags}"


def errors(shop, command):
    return shop.json(command, "--dry-run")["lenses"][0]["errors"]


@pytest.mark.slow
def test_later_files_are_read_as_the_first_were(any_shop):
    shop = any_shop
    assert shop.json(week(shop, 1, f"{FLAGS} --instrument Zygo --set-up"))["set_up"]
    assert errors(shop, week(shop, 2, "--instrument ZYGO")) == {"Z2_2@rear": 2000, "Z2_-2@rear": -2000}
    said = shop.says(week(shop, 2, "--instrument zygo", position="B"))
    assert all(f"--{flag}".strip() in said for flag in FLAGS.split("--"))
    shop.run(week(shop, 3, FLAGS))
    assert [each["instrument"] for each in shop.json("imports")["imports"]] == ["Zygo", "Zygo", None]
    assert shop.says("imports").count("Zygo") == 2
    assert shop.json("trace L2")["lenses"][0]["measurements"][0]["instrument"] == "Zygo"
    assert "Zygo" in shop.says("trace L2")
    assert "Zygo" not in shop.says("trace L3")
    assert shop.says("log").count("--flipped y") == 1
    assert shop.json("verify")["entries"] == 4


def test_what_belongs_to_one_import_is_not_remembered(shop):
    name = shop.write("a.csv", "x,y\n1,2\n")
    shop.run(f"import {name} --position A --serial 7 --add --remeasure --instrument gauge --set-up")
    assert "--position" in shop.refused(f"import {name} --instrument gauge")
    assert shop.json(f"import {name} --position B --instrument gauge --dry-run")["lenses"][0]["serial"] == "a"
    shop.write(name, "x,y\n1,3\n")
    assert "--remeasure" in shop.refused(f"import {name} --position A --serial 7 --instrument gauge")


def test_a_typed_serial_takes_the_place_of_the_instruments_pattern(shop):
    name = shop.write("SN7.csv", "x,y\n1,2\n")
    shop.run(f"import {name} --position A --serial-pattern 'SN(.)' --instrument gauge --set-up")
    shop.run(f"import {name} --position A --serial 8 --instrument gauge")
    assert list(shop.statuses("A")) == ["7", "8"]


def test_an_unknown_instrument_is_refused_with_the_list(shop):
    assert "--set-up" in shop.run(week(shop, 1, "--instrument zygo"), exit=1).stderr
    assert not Path(shop.db).exists()
    for number, name in enumerate(["Zygo", "Fizeau 2"]):
        shop.run(week(shop, number, f"{FLAGS} --instrument '{name}' --set-up"))
    assert "Zygo, Fizeau 2" in shop.refused(week(shop, 3, "--instrument zyg"))
    assert "--instrument" in shop.refused(week(shop, 3, f"{FLAGS} --set-up"))
    assert "name" in shop.refused(week(shop, 3, f"{FLAGS} --instrument ' ' --set-up"))


@pytest.mark.parametrize("flag", ["--flipped x", "--flipped none", "--at front", "--unit nm", "--ignore fit"])
@pytest.mark.slow
def test_a_flag_that_contradicts_the_instrument_is_refused(shop, flag):
    shop.run(week(shop, 1, f"{FLAGS} --instrument zygo --set-up"))
    assert flag in shop.refused(week(shop, 2, f"{flag} --instrument zygo"))


def test_a_flag_may_repeat_the_instruments_or_add_to_them_for_one_import(shop):
    shop.run(week(shop, 1, f"{FLAGS} --instrument zygo --set-up"))
    shop.run(week(shop, 2, "--ignore spare,fit --unit µm --at Rear --decimal point --instrument zygo"))
    assert "--decimal" not in shop.json(week(shop, 3, "--instrument zygo"))["instrument_flags"]


def test_setting_up_again_changes_the_typed_flags_and_forgets_an_empty_one(shop):
    shop.run(week(shop, 1, f"{FLAGS} --instrument zygo --set-up"))
    assert not shop.json(week(shop, 2, "--flipped y --instrument zygo --set-up"))["set_up"]
    shop.run(week(shop, 3, "--flipped none --at '' --instrument ZYGO --set-up", position="B"))
    assert errors(shop, week(shop, 4, "--instrument zygo", position="B")) == {"Z2_2": 4000, "Z2_-2": 2000}


@pytest.mark.slow
def test_neither_a_dry_run_nor_a_refused_import_sets_anything_up(shop):
    shop.run(week(shop, 1, FLAGS))
    assert not shop.json(week(shop, 2, f"{FLAGS} --instrument zygo --set-up --dry-run"))["set_up"]
    assert "--remeasure" in shop.refused(week(shop, 1, f"{FLAGS} --unit nm --instrument zygo --set-up"))
    assert "no instrument zygo" in shop.refused(week(shop, 2, "--instrument zygo"))


def test_a_file_that_is_stored_already_can_set_an_instrument_up(shop):
    shop.run(week(shop, 1, FLAGS))
    assert shop.json(week(shop, 1, f"{FLAGS} --instrument zygo --set-up"))["import"] is None
    assert shop.json(week(shop, 2, "--instrument zygo"))["new"] == 1


@pytest.mark.slow
def test_an_offered_command_works_although_it_changes_the_instrument(shop):
    shop.run(week(shop, 1, f"{FLAGS} --instrument zygo --set-up"))
    name = shop.write("b.csv", "serial,Z6,Z5,fit,spare,q\nL2,1,2,3,4,NaN\n")
    offered = shop.json(f"import {name} --position A --instrument zygo", exit=1)["hint"].partition("works: lensmatch")[
        2
    ]
    assert "--set-up" in shlex.split(offered)
    assert shop.json(offered)["new"] == 1


def flips(shop, number, flags, position="A"):
    result = shop.json(week(shop, number, f"--zernike noll --unit nm --ignore fit,spare --add {flags}", position))
    return [warning for warning in result["warnings"] if "--flipped" in warning]


@pytest.mark.parametrize("place", ["--at rear", ""])
def test_a_forgotten_flip_is_warned_of_every_time(any_shop, place):
    assert not flips(any_shop, 1, f"{place} --flipped y")
    assert not flips(any_shop, 2, f"{place} --flipped y")
    for number in (3, 4):
        (warning,) = flips(any_shop, number, place)
        assert "import 2" in warning
        assert "--flipped none" in warning
    assert not flips(any_shop, 5, f"{place} --flipped none")


@pytest.mark.parametrize("earlier", ["", "--flipped x"])
def test_a_flip_that_is_new_or_about_another_axis_is_warned_of(shop, earlier):
    flips(shop, 1, f"--at rear {earlier}")
    assert "A rear: import 1" in flips(shop, 2, "--at rear --flipped y")[0]


def test_other_places_other_positions_and_retracted_imports_say_nothing_of_a_flip(shop):
    flips(shop, 1, "--at rear --flipped y")
    assert not flips(shop, 1, "--at front")
    assert not flips(shop, 2, "--at rear", position="B")
    shop.run("retract 1 --reason mistaken")
    assert not flips(shop, 3, "--at rear")


def test_an_instrument_answers_for_its_own_flip_once_it_is_set_up(shop):
    flips(shop, 1, "--at rear --flipped y")
    assert "import 1" in flips(shop, 2, "--at rear --instrument other --set-up")[0]
    assert not flips(shop, 3, "--instrument other")
    assert not flips(shop, 4, "--at rear --flipped none --instrument third --set-up")


def test_our_own_export_says_nothing_of_a_flip(shop):
    flips(shop, 1, "--at rear --flipped y")
    shop.run("export stock --out stock.csv")
    assert not shop.json("import stock.csv")["warnings"]
    assert not flips(shop, 2, "--at rear --flipped y")


@pytest.mark.slow
def test_a_final_test_sets_up_and_uses_an_instrument_too(shop):
    shop.recorded().run("build --run 1 --confirm")
    shop.run("system-serial 1 S-1 --reason labelled")
    first, second = (shop.write(f"test{x}.csv", f"S-1,{x},2\n") for x in (1.5, 0.5))
    assert shop.json(f"final-test {first} --names y,x --instrument Bench --set-up")["set_up"]
    assert shop.json(f"final-test {second} --instrument bench")["final_tests"][0]["outputs"] == {"x": 2, "y": 0.5}
    assert "--names y,x" in shop.refused(f"final-test {second} --instrument bench --names x,y")
    assert shop.says("trace S-1").count("instrument Bench") == 2
    assert shop.json("verify")["ok"]
