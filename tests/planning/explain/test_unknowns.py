import numpy as np
import pytest

from tests.cli.test_terminal import Terminal
from tests.shop import table

# The shim removes the first output, so x leaves nothing, y leaves 3 for each unit, and z leaves 1.
TABLE = "position,component,unit,nominal,a,b\ncompensator,shim,,,1,0\n"
TABLE += "".join(f"{position},x,,,100,0\n{position},y,,,7,3\n{position},z,,,0,1\n" for position in "AB")
DESIGN = 'name = "d"\npositions = ["A", "B"]\nsensitivity_file = "t.csv"\nlimit = 2\nnorm = "rss"\n'


def explained(shop, text, spread=0.01, tuned="true"):
    rng = np.random.default_rng(0)
    for position in "AB":
        shop.load_array(position, spread * rng.normal(size=(6, 3)), ["x", "y", "z"])
    shop.write("t.csv", TABLE)
    shim = f"\n[compensators]\nshim = {{ travel = [-9000, 9000], tuned = {tuned} }}\n"
    return shop.json("explain --design", shop.write("d.toml", DESIGN + text + shim))


def test_a_bad_instrument_comes_first_by_what_compensation_leaves(shop):
    found = explained(shop, "[uncertainty]\nx = 5\nB = { y = 0.5 }\n[mounting]\nA = { z = 1 }")
    ranked = [tuple(each.values()) for each in found["unknowns"]]
    assert ranked[:2] == [("B", "y", "uncertainty", pytest.approx(1.5)), ("A", "z", "mounting", pytest.approx(1))]
    assert [each["size"] for each in found["unknowns"][2:]] == [0, 0]
    assert found["budget"]["unknowns"] == pytest.approx(3.25**0.5, rel=0.15)
    assert (found["advice"][-1]["action"], found["advice"][-1]["position"]) == ("better-instruments", "B")


@pytest.mark.parametrize(
    ("text", "spread", "action"),
    [
        ("[uncertainty]\ny = 0.1\n[mounting]\nz = 1", 0.01, "better-mounts"),
        ('unmeasured = ["z"]\n[uncertainty]\ny = 0.1\n[spread]\nz = 1', 0.01, "measure"),
        ("[uncertainty]\ny = 0.01\n[mounting]\nz = 0.01", 1, "more-lenses"),
    ],
)
@pytest.mark.slow
def test_the_advice_goes_against_the_largest_part(shop, text, spread, action):
    actions = [each["action"] for each in explained(shop, text, spread)["advice"]]
    assert actions[-1] == action
    assert "tune" not in actions


def test_tuning_is_advised_where_a_compensator_could_remove_the_unknowns(shop):
    assert "tune" in [each["action"] for each in explained(shop, "[uncertainty]\nx = 1", tuned="false")["advice"]]


def test_a_design_with_no_unknowns_ranks_none(shop):
    found = explained(shop, "")
    assert (found["unknowns"], found["budget"]) == ([], None)


@pytest.mark.slow
def test_the_last_screen_holds_the_answer_and_the_next_step(shop):
    rng, names = np.random.default_rng(0), [f"component_{number}" for number in range(6)]
    for position in "ABCDEFGH":
        shop.load_array(position, rng.normal(size=(12, 6)) + 9 * np.eye(6)[ord(position) % 6], names)
        shop.load(position, table(np.ones((2, 1)), names[:1], f"late-{position}"), "--add")
    positions = ", ".join(f'"{each}"' for each in "ABCDEFGH")
    shop.run(
        "design add", shop.write("d.toml", f'name = "d"\npositions = [{positions}]\nlimit = 3\n[mounting]\n"*" = 1\n')
    )
    screens = {
        "explain --design d": ["Largest causes", "Largest unknowns", "would help most"],
        "match --design d --iterations 50 --count 5": ["Worst combined error", "Expected to pass", "--record"],
    }
    for command, wanted in screens.items():
        terminal = Terminal(shop, command)
        assert terminal.finish() == 0
        last_screen = " ".join(" ".join(terminal.text.splitlines()[-23:]).split())
        assert [words for words in wanted if words not in last_screen] == []
