"""What outlives a retracted import: confirmed lenses do, and borrowed units do not."""

import pytest

from tests.shop import FRONT


def test_lenses_that_a_later_file_confirmed_stay(any_shop):
    shop = any_shop
    shop.load("A", FRONT + "stray,1,1\n")
    summary = shop.json("import --position A", shop.write("corrected.csv", FRONT))
    assert (summary["import"], summary["confirmation"], summary["unchanged"]) == (None, 2, 3)
    assert "3 lenses confirmed in A, from corrected.csv" in shop.json("log")["entries"][-1]["summary"]
    assert "1 lens left the stock, 3 stayed" in shop.says("retract 1 --reason 'a stray row'")
    assert list(shop.errors("A")) == ["a1", "a2", "a3"]
    sources = shop.json("trace a2")["lenses"][0]["measurements"]
    assert [(each["file"], each["retracted"]) for each in sources] == [("A.csv", True), ("corrected.csv", False)]
    shop.run("retract 2 --reason 'the wrong position'")
    assert shop.json("stock")["positions"] == []
    assert shop.json("verify")["ok"]


@pytest.mark.slow
def test_a_file_that_is_stored_byte_for_byte_changes_nothing(any_shop):
    any_shop.load("A", FRONT)
    any_shop.load("A", FRONT.replace("\n", "\r\n"))
    before = any_shop.contents()
    for text in (FRONT, FRONT.replace("\n", "\r\n")):
        assert "Nothing changed: 3 lenses" in any_shop.says("import --position A", any_shop.write("copy.csv", text))
    assert any_shop.contents() == before


@pytest.mark.slow
def test_a_confirmation_is_no_remeasurement(shop):
    shop.recorded().load("A", FRONT + "a4,1,1\n")
    assert (shop.json("show 1")["remeasured"], shop.json("imports")["imports"][-1]["confirmed"]) == ({}, 3)
    shop.run("cancel --run 1 --reason withdrawn")
    shop.run("pair A B --count 1 --record")
    assert shop.json("show 4")["sources"]["A"]["import"] == 1


def test_a_confirmed_remeasurement_outlives_its_own_import(shop):
    shop.load("A", "serial,x\na,1\n")
    shop.load("A", "serial,x\na,2\n", "--remeasure")
    shop.load("A", "serial,x\na,2.0\n")
    shop.run("retract 2 --reason wrong")
    assert shop.errors("A") == {"a": {"x": 2}}


@pytest.mark.parametrize("another_in_nm", [False, True])
@pytest.mark.slow
def test_a_borrowed_unit_does_not_outlive_its_source(any_shop, another_in_nm):
    shop = any_shop
    shop.load("A", "serial,x\na1,100\n")
    shop.load("B", "serial,x [um]\nb1,-90\n")
    shop.load("A", "serial,x\na2,200\n")
    if another_in_nm:
        shop.load("C", "serial,x [nm]\nc1,7\n")
    (warning,) = shop.json("retract 2 --reason mislabelled")["warnings"]
    assert "Lenses of A came with no unit for x, and had borrowed µm" in warning
    assert shop.json("stock A")["units"] == {"x": "nm" if another_in_nm else None}
    shop.load("B", "serial,x [nm]\nb1,-90\n")
    plan = shop.json("pair A B")
    assert (plan["worst"], plan["unit"], shop.errors("B")) == (10, "nm", {"b1": {"x": -90}})
    assert shop.json("verify")["ok"]


def test_a_unit_that_no_lens_borrowed_stays_for_the_designs_that_count_on_it(any_shop):
    shop = any_shop
    shop.load("A", "serial,x [nm]\na1,100\n")
    shop.load("B", "serial,x [um]\nb1,-0.5\n")
    shop.run("design add", shop.write("d.toml", 'name = "d"\npositions = ["A", "B"]\nlimit = 500'))
    assert shop.json("retract 1 --reason wrong")["warnings"] == []
    assert (shop.json("stock B")["units"], shop.errors("B")) == ({"x": "nm"}, {"b1": {"x": -500}})
    shop.run("retract 2 --reason wrong")
    shop.load("B", "serial,x [mm]\nb1,2\n")
    assert shop.json("stock B")["units"] == {"x": "mm"}


def test_a_mislabelled_unit_is_not_lent_once_it_is_corrected_and_retracted(shop):
    shop.load("B", "serial,x [um]\nb1,5\n")
    shop.load("B", "serial,x [nm]\nb1,5\n", "--remeasure")
    assert "the stock is now in nm" in shop.json("retract 1 --reason mislabelled")["warnings"][0]
    shop.load("A", "serial,x\na1,-5\n")
    assert shop.json("pair A B")["worst"] == 0


def test_a_borrowed_kind_does_not_outlive_its_source(shop):
    shop.load("A", "serial,Z2_0\na1,1\n")
    shop.load("A", "serial,Z2_0\na2,1\n", "--kind", "surface")
    shop.load("A", "serial,Z2_0\na3,1\n")
    shop.run("retract 2 --reason mislabelled")
    assert shop.json("stock A")["kind"] is None
