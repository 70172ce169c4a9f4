"""One lens, measured by several instruments."""

import csv
import itertools
from pathlib import Path

import numpy as np
import pytest

from lensmatch.reports.paper.wavefronts import zernike_sum
from tests.shop import Shop

GEOMETRY = "serial,T [mm],lot\nL-01,8.01,M1\nL-02,7.99,M2\nL-03,8,M2\n"
FRONT = "serial,Z2_2 [nm],Z2_-2 [nm],tester\nL-01,1,2,north\nL-02,3,4,north\n"
REAR = "serial,Z2_2 [nm],Z2_-2 [nm],tester\nL-02,5,6,south\nL-01,7,8,south\nL-03,9,9,south\n"


@pytest.fixture
def shop(any_shop):
    for name, text, flags in [
        ("geometry.csv", GEOMETRY, ""),
        ("front.csv", FRONT, "--at front --add --kind surface"),
        ("rear.csv", REAR, "--at rear --add --kind wavefront"),
    ]:
        any_shop.run(f"import {any_shop.write(name, text)} --position A {flags}")
    return any_shop


def with_partner(shop):
    header = "serial,T [mm],Z2_2@front [nm],Z2_-2@front [nm],Z2_2@rear [nm],Z2_-2@rear [nm]\n"
    shop.load("B", header + "b1,-8,0,0,0,0\nb2,-8,0,0,0,1\nb3,-8,0,0,1,0\n")
    return shop


def test_values_and_notes_add_up_and_what_is_missing_is_named(shop):
    first, _, third = shop.json("stock A")["lenses"]
    assert first["errors"] == {"T": 8.01, "Z2_2@front": 1, "Z2_-2@front": 2, "Z2_2@rear": 7, "Z2_-2@rear": 8}
    assert (first["notes"], first["missing"]) == ({"lot": "M1", "tester": "north; south"}, [])
    assert (list(third["errors"]), third["missing"]) == (
        ["T", "Z2_2@rear", "Z2_-2@rear"],
        ["Z2_2@front", "Z2_-2@front"],
    )
    assert "A L-03: no Z2_2@front, Z2_-2@front" in shop.says("stock")
    assert shop.json("stock A")["kinds"] == {"front": "surface", "rear": "wavefront"}


def test_an_incomplete_lens_sits_out_only_where_its_gap_counts(shop):
    plan = with_partner(shop).json("pair A B")
    assert (len(plan["assemblies"]), plan["sat_out"]) == (2, {"A": {"L-03": ["Z2_2@front", "Z2_-2@front"]}})
    assert "1 lens sat out for lack of values: A L-03" in shop.says("pair A B")
    assert len(shop.json("pair A B --components T")["assemblies"]) == 3
    shop.run("pair A B --record")
    assert "no available lens" in shop.refused("replace 1 A")


@pytest.mark.slow
def test_a_set_of_components_needs_add_only_the_first_time(shop):
    assert shop.load("A", "serial,Z2_2 [nm],Z2_-2 [nm]\nL-03,0,0\n", "--at", "front")["added"] == 1
    assert shop.load("A", "serial,T [mm]\nL-04,8\n")["new"] == 1
    refusal = shop.refused("import --position A --at front", shop.write("m.csv", "serial,Z2_2 [nm]\nL-04,0\n"))
    assert "missing: Z2_-2@front" in refusal
    assert "--add" in refusal
    assert "--at PLACE" in shop.refused("import front.csv --position A")


def test_a_second_surface_is_offered_beside_a_remeasurement(new_shop):
    shop = new_shop()
    shop.load("A", FRONT)
    refusal = shop.refused("import --position A", shop.write("rear.csv", REAR))
    assert "--remeasure" in refusal
    assert "--at PLACE --add" in refusal


def test_remeasuring_and_retracting_touch_only_their_own_components(shop):
    before = shop.errors("A")["L-01"]
    shop.load("A", "serial,Z2_2 [nm],Z2_-2 [nm]\nL-01,-1,-2\n", "--at", "front", "--remeasure")
    assert shop.errors("A")["L-01"] == before | {"Z2_2@front": -1, "Z2_-2@front": -2}
    shop.run("retract 4 --reason wrong")
    assert shop.errors("A")["L-01"] == before
    shop.run("retract 2 --reason wrong")
    assert shop.errors("A")["L-01"] == {"T": 8.01, "Z2_2@rear": 7, "Z2_-2@rear": 8}
    assert shop.json("verify")["ok"]


@pytest.mark.slow
def test_an_assembly_pins_every_measurement_that_it_rests_on(shop):
    with_partner(shop).run("pair A B --components T,Z2_2@rear --record")
    sources = shop.json("show 1")["measurements"]["A"]
    assert [(each["file"], each["at"], each["components"]) for each in sources] == [
        ("geometry.csv", [], ["T"]),
        ("rear.csv", ["rear"], ["Z2_2@rear"]),
    ]
    for number in (1, 3):
        assert "1, 2, 3" in shop.refused(f"retract {number} --reason wrong")
    shop.run("retract 2 --reason 'it does not count here'")
    shop.run("report 1 --out run.html")
    assert all(name in Path("run.html").read_text(encoding="utf-8") for name in ("geometry.csv", "rear.csv"))
    shop.tamper("UPDATE measurements SET vector = (SELECT vector FROM measurements WHERE id = 2) WHERE id = 1")
    assert "Measurement 1 (A L-01) differs" in shop.refused("verify")


@pytest.mark.parametrize("name", ["stock.csv", "stock.xlsx"])
@pytest.mark.slow
def test_an_export_comes_back_whole_with_its_incomplete_lenses(shop, name):
    shop.load("A", "serial,Z2_2 [nm],Z2_-2 [nm]\nL-00,1,1\n", "--at", "rear")
    shop.load("A", "serial,T [mm]\nL-09,8\n")
    with_partner(shop).run("export stock --out", name)
    fresh = Shop("fresh.db")
    assert fresh.json("import", name)["new"] == 8
    for position in "AB":
        old, new = (each.json("stock", position) for each in (shop, fresh))
        for lens in new["lenses"]:
            del lens["notes"]["status"]
        assert new == old
    again = shop.json("import", name)
    assert (again["import"], again["unchanged"]) == (None, 8)
    assert not [warning for warning in again["warnings"] if "note" in warning]


def test_a_serial_that_only_one_instrument_knows_is_shown_beside_the_nearest(shop):
    (warning,) = shop.load("A", "serial,Z2_2 [nm],Z2_-2 [nm]\nL-033,0,0\n", "--at", "front")["warnings"]
    assert "Only one instrument knows A L-033, and L-03 lacks" in warning
    assert shop.json("stock A")["mistyped"] == [{"serial": "L-033", "nearest": "L-03"}]
    for command in ("stock", "pair A B"):
        assert warning in with_partner(shop).says(command)


def test_a_new_serial_with_a_letter_for_a_digit_is_warned_of(shop):
    assert "A L-O1 is new, but looks like L-01" in shop.load("A", "serial,T [mm]\nL-O1,8\n")["warnings"][0]


def test_a_lens_that_merely_comes_early_is_not_called_mistyped(shop):
    assert shop.load("A", "serial,T [mm]\nL-04,8\n")["warnings"] == []


def test_a_corrected_note_is_stored_only_with_remeasure_and_the_old_one_stays_on_record(shop):
    corrected = GEOMETRY.replace("M1", "M4471")
    (warning,) = shop.load("A", corrected)["warnings"]
    assert "The note lot is new or changed" in warning
    assert shop.json("stock A")["lenses"][0]["notes"]["lot"] == "M1"
    assert shop.load("A", corrected, "--remeasure")["remeasured"] == 1
    assert shop.json("stock A")["lenses"][0]["notes"]["lot"] == "M4471"
    notes = [each["notes"].get("lot") for each in shop.json("trace L-01")["lenses"][0]["measurements"]]
    assert notes == ["M1", None, None, "M4471"]


def test_one_piece_of_glass_in_two_positions_is_warned_of(shop):
    (warning,) = shop.json("import geometry.csv --position C")["warnings"]
    assert "A, C have 3 lenses with the same serial and the same values" in warning
    assert "[stock]" in warning
    assert warning in with_partner(shop).says("pair B C --components T")
    assert (
        "A, E have 2 lenses" in shop.json("import front.csv --position E --at front --components Z2_2")["warnings"][0]
    )
    assert shop.load("D", GEOMETRY.replace("8", "9").replace("7.", "6."))["warnings"] == []


@pytest.mark.slow
def test_angles_convert_like_lengths(shop):
    shop.load("C", "serial,wedge [arcsec]\nc1,30\n")
    shop.load("C", "serial,wedge [arcmin]\nc2,0.5\n")
    shop.load("C", "serial,wedge [µrad]\nc3,100\n")
    assert [each["wedge"] for each in shop.errors("C").values()] == pytest.approx([30, 30, 20.626481])


def test_placed_terms_turn_as_the_surfaces_themselves_do(new_shop):
    shop, terms = new_shop(), [(2, 2), (2, -2), (3, 1), (3, -1), (3, 3), (3, -3), (4, 0)]
    values = np.random.default_rng(5).normal(size=(2, 2, len(terms)))
    for position, surfaces in zip("AB", values, strict=True):
        names = [f"Z{n}_{m}@{place}" for place in ("front", "rear") for n, m in terms]
        shop.load_array(position, surfaces.reshape(1, -1), names)
    shop.run("pair A B --clocking 7 --record")
    shown = shop.json("show 1")
    turn, (x, y) = np.radians(shown["angles"]["B"]), np.random.default_rng(0).uniform(-0.7, 0.7, size=(2, 40))
    turned_back = x * np.cos(turn) + y * np.sin(turn), y * np.cos(turn) - x * np.sin(turn)
    assert turn
    for index, place in enumerate(("front", "rear")):
        first, second = (dict(zip(terms, own, strict=True)) for own in values[:, index])
        sums = {(n, m): shown["sums"][f"Z{n}_{m}@{place}"] for n, m in terms}
        assert zernike_sum(sums, x, y) == pytest.approx(zernike_sum(first, x, y) + zernike_sum(second, *turned_back))


def test_clocking_warns_of_terms_that_do_not_turn(new_shop):
    shop = new_shop()
    for position, sign in zip("AB", (1, -1), strict=True):
        shop.load_array(position, [[5, 0, 10 * sign, 0]], ["Z2_2", "Z2_-2", "S2_Z2_2", "S2_Z2_-2"])
    warning = shop.run("pair A B --clocking 4").stderr
    assert "do not turn with the lens, so clocking misjudges them: S2_Z2_2, S2_Z2_-2" in warning
    assert "Z2_2@S2" in warning


def test_the_double_gauss_imports_in_any_order(tmp_path, lens_systems):
    folder, stocks = lens_systems / "double-gauss", []
    flags = {"geometry": "", "front": "--at front", "rear": "--at rear --flipped y"}
    for number, order in enumerate(itertools.permutations(flags)):
        shop = Shop(str(tmp_path / f"{number}.db"))
        for step, name in enumerate(order):
            assert shop.json(f"import {flags[name]} {'--add' if step else ''}", folder / name)["warnings"] == []
        stocks.append({position: shop.errors(position) for position in ("L1", "L2", "L3", "L4")})
    assert all(each == stocks[0] for each in stocks)
    with (folder / "rear" / "L2.csv").open(encoding="utf-8") as file:
        measured = next(csv.DictReader(file))
    lens = stocks[0]["L2"]["L2-01"]
    assert (len(lens), lens["Z3_1@rear"]) == (26, -float(measured["Z3_1 [nm]"]))


def test_clocking_warns_of_an_x_and_y_that_do_not_turn_and_the_template_pairs_them(new_shop):
    shop = new_shop()
    for position, sign in zip("AB", (1, -1), strict=True):
        shop.load_array(position, [[5, 0, sign, 0]], ["Z2_2", "Z2_-2", "wedge_x", "wedge_y"])
    assert "clocking misjudges them: wedge_x, wedge_y" in shop.run("pair A B --clocking 4").stderr
    assert '# wedge = {x = "wedge_x", y = "wedge_y", order = 1}' in shop.run("design template A B").stdout


@pytest.mark.slow
def test_a_pupil_belongs_to_its_place_and_position(shop):
    def warnings(position, serial, place, pupil):
        text = f"serial,Z2_2 [nm],Z2_-2 [nm],pupil diameter [mm]\n{serial},{pupil},1,{pupil}\n"
        return shop.load(position, text, "--at", place, "--add")["warnings"]

    assert warnings("C", "c1", "front", 10) + warnings("C", "c1", "rear", 12) + warnings("D", "d1", "front", 15) == []
    assert "Pupil diameters differ at C rear (12, 13 mm)" in warnings("C", "c2", "rear", 13)[0]
