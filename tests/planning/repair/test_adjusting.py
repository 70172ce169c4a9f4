"""The least work, against brute force in complex numbers."""

import csv
import itertools
import math
import re

import numpy as np
import pytest

from lensmatch.inventory.assemblies.adjusting import adjust, find_choices
from lensmatch.refusal import Refusal
from lensmatch.storage.database import Database
from lensmatch.storage.log import Signature
from tests.shop import Shop

SPACER = range(-4, 5, 2)


class SmallLens:
    """Three positions with astigmatism and a thickness, four outputs at two field points, and a stepped spacer."""

    def __init__(self, shop, seed, limit):
        random = np.random.default_rng(seed)
        self.shop, self.values, self.matrices = shop, random.normal(size=(3, 3, 3)), random.normal(size=(3, 3, 4))
        self.spacer, self.hidden = random.normal(size=4) / 2, random.normal(size=4)
        rows = [["position", "component", "unit", "nominal", "u@1", "v@1", "u@2", "v@2"]]
        for position, stock, matrix in zip("ABC", self.values, self.matrices, strict=True):
            shop.load_array(position, stock, ["Z2_2", "Z2_-2", "T"])
            rows += [
                [position, name, "", "", *row]
                for name, row in zip(["Z2_2", "Z2_-2", "T"], matrix.tolist(), strict=True)
            ]
        rows.append(["compensator", "spacer", "", "", *self.spacer.tolist()])
        shop.write("s.csv", "".join(",".join(map(str, row)) + "\n" for row in rows))
        design = 'name = "d"\npositions = ["A", "B", "C"]\nsensitivity_file = "s.csv"\nnorm = "worst-field"\n'
        design += f"limit = {limit}\n"
        design += "[compensators]\nspacer = { travel = [-4, 4], step = 2 }\n[clocking]\nB = 8\nC = 8\n"
        shop.run("design add", shop.write("d.toml", design))
        shop.run("match --design d --count 1 --iterations 20 --record --accept trial")
        shop.run("build --run 1 --confirm")

    def true_outputs(self, rows, angles, spacer):
        total = self.hidden + spacer * self.spacer
        for stock, matrix, row, angle in zip(self.values, self.matrices, rows, angles, strict=True):
            turned = complex(*stock[row, :2]) * np.exp(2j * math.radians(angle))
            total = total + np.array([turned.real, turned.imag, stock[row, 2]]) @ matrix
        return total

    def error(self, rows, angles, spacers=SPACER):
        return min(np.hypot(*self.true_outputs(rows, angles, each).reshape(2, 2).T).max() for each in spacers)

    def parts(self, assembly):
        return [int(serial[-1]) - 1 for serial in assembly["lenses"].values()], list(assembly["angles"].values())

    def test(self):
        shown = self.shop.json("show 1")
        outputs = self.true_outputs(*self.parts(shown), shown["settings"]["spacer"])
        text = "u@1,v@1,u@2,v@2\n" + ",".join(map(repr, outputs.tolist())) + "\n"
        return self.shop.json("final-test --assembly 1", self.shop.write("t.csv", text))


def least_work(ways, limit):
    """From (turned lenses, error): the best of those that pass with the fewest turned, or else the best of all."""
    return min([way for way in ways if way[1] <= limit], default=min(ways, key=lambda way: way[1]))[1]


@pytest.mark.parametrize(("seed", "limit"), list(itertools.product(range(4), (0.1, 0.9, 1.4))))
@pytest.mark.slow
def test_each_option_is_the_best_of_its_kind(shop, seed, limit):
    lens = SmallLens(shop, seed, limit)
    rows, angles = lens.parts(lens.test()["assemblies"][0])
    every = [(0, b, c) for b, c in itertools.product(range(0, 360, 45), repeat=2)]

    def turned(new, but=None):
        return sum(a != b for slot, (a, b) in enumerate(zip(angles, new, strict=True)) if slot != but)

    turns = [(turned(new), lens.error(rows, new)) for new in every if turned(new)]
    swaps = [
        (turned(new, but=slot), lens.error([*rows[:slot], spare, *rows[slot + 1 :]], new))
        for slot, spare, new in itertools.product(range(3), range(3), every)
        if spare != rows[slot]
    ]
    options = shop.json("adjust 1")["options"]
    assert [option["kind"] for option in options] == ["settings", "turn", "swap"]
    expected = [lens.error(rows, angles), least_work(turns, limit), least_work(swaps, limit)]
    assert [option["expected_error"] for option in options] == pytest.approx(expected)
    for option in options:
        true_error = lens.error(*lens.parts(option), [option["settings"]["spacer"]])
        assert (option["expected_error"], option["passes"]) == (pytest.approx(true_error), true_error <= limit)


@pytest.mark.slow
def test_a_second_adjustment_does_not_undo_the_first(any_shop):
    shop, lens = any_shop, SmallLens(any_shop, 1, 0.1)
    lens.test()
    assert "--accept" in shop.refused("adjust 1 --option 2 --reason failed")
    assert "no option 4" in shop.refused("adjust 1 --option 4 --reason failed")
    text = shop.says("adjust 1 --option 2 --reason failed --accept 'the best there is'")
    assert "turn" in text
    assert "test the system again" in text
    shown = shop.json("show 1")
    assert [test["earlier_composition"] for test in shown["final_tests"]] == [True]
    assert shop.json("adjust 1")["options"][0]["settings"] == shown["settings"]
    assert lens.test()["final_tests"][0]["error"] == pytest.approx(shown["expected_error"])
    assert shop.json("adjust 1")["options"][0]["settings"] == shown["settings"]
    assert shop.json("verify")["ok"]


@pytest.mark.slow
def test_replace_goes_by_the_expected_error_and_can_turn_the_others(shop):
    lens = SmallLens(shop, 2, 50)
    rows, angles = lens.parts(lens.test()["assemblies"][0])
    spare = (rows[0] + 1) % 3
    (ranked,) = [each for each in shop.json("replace 1 A")["spares"] if each["serial"] == f"a-{spare + 1}"]
    assert ranked["expected_error"] == pytest.approx(lens.error([spare, *rows[1:]], angles))
    (after,) = shop.json(f"replace 1 A --with a-{spare + 1} --turn --scrap --reason dropped")["assemblies"]
    least = min(lens.error([spare, *rows[1:]], (0, b, c)) for b, c in itertools.product(range(0, 360, 45), repeat=2))
    assert after["expected_error"] == pytest.approx(least)
    assert least < ranked["expected_error"]
    assert shop.statuses("A")[f"a-{rows[0] + 1}"] == "scrapped"


def test_an_option_whose_spare_was_taken_meanwhile_is_not_stored(shop):
    database = Database(shop.recorded().db)
    choices = find_choices(database, 1)
    shop.run("hold b4 --reason smudge")
    with pytest.raises(Refusal, match="B b4 is held"), database.writing() as session:
        adjust(session, choices, 1, signature=Signature("station-2", "trial"))


def test_the_suggested_command_records_the_option_that_was_listed_or_nothing(shop):
    shop.stocked().run("pair A B --limit 5 --record")
    shop.load("A", "serial,x,y\na1,16,0\na4,5,0\n", "--remeasure")
    command = re.search(r"lensmatch (adjust .*) --db", shop.run("adjust 1").stdout)[1]
    shop.run("hold b4 --reason smudge")
    assert "no longer the one with the code" in shop.refused(command)
    shop.run("restock b4 --reason cleaned")
    assert shop.json(command)["assemblies"][0]["lenses"] == {"A": "a1", "B": "b4"}


def test_hidden_errors_in_the_uv_lenses_air_spaces_are_taken_out_by_new_settings(tmp_path, monkeypatch, lens_systems):
    monkeypatch.chdir(tmp_path)
    shop = Shop("shop.db").with_lens_system(lens_systems / "uv-projection")
    shop.run("match --design uv-projection --count 1 --iterations 300 --record --accept 'a short search'")
    shop.run("build --run 1 --confirm")
    shown = shop.json("show 1")
    with (lens_systems / "uv-projection" / "sensitivities.csv").open(encoding="utf-8") as file:
        effects = {row[1]: np.array(row[4:], float) for row in csv.reader(file) if row[0] == "compensator"}
    # Each air space is off by whole steps, in the direction that its compensator's travel can undo.
    hidden = {name: math.copysign(size, shown["settings"][name]) for name, size in (("spacer_2", 20), ("spacer_5", 6))}
    measured = np.array(list(shown["sums"].values())) + sum(size * effects[name] for name, size in hidden.items())
    text = ",".join(f"{name} [nm]" for name in shown["sums"]) + "\n" + ",".join(map(repr, measured.tolist())) + "\n"
    assert (
        shop.json("final-test --assembly 1", shop.write("t.csv", text))["final_tests"][0]["error"] > 5 * shown["error"]
    )
    option = shop.json("adjust 1")["options"][0]
    assert (option["kind"], option["expected_error"]) == ("settings", pytest.approx(shown["error"], rel=1e-3))
    assert {name: option["settings"][name] for name in hidden} == {
        name: shown["settings"][name] - size for name, size in hidden.items()
    }
