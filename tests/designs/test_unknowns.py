"""What a design says is not known, from its file to the numbers that a run keeps."""

import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from lensmatch.columns import Columns
from lensmatch.designs.fitting import fit, fit_alone
from lensmatch.designs.reading import read_design
from lensmatch.designs.stored_form import packed, unpacked
from lensmatch.refusal import Refusal

HEAD = 'name = "d"\npositions = ["A", "B"]\n'
WITH_TABLE = HEAD + 'sensitivity_file = "s.csv"\n'
TABLE = """position,component,unit,nominal,Z2_0@Edge [nm],Z4_0@EDGE [nm]
system,nominal,,,,-40
system,target,,,,-40
A,R1,um,-50000,1,0
A,Z2_2@front,nm,,0,1
A,Z2_-2@front,nm,,0,2
B,R1,um,20000,3,0
B,T1,mm,8,0,3
B,dx,um,,5,0
B,dy,um,,0,5
"""
STOCKS = {
    "A": Columns({"R1": "mm", "Z2_2@front": "nm", "Z2_-2@front": "nm"}),
    "B": Columns({"R1": "mm", "T1": "mm", "dx": "µm", "dy": "µm"}),
}
ROOT3 = math.sqrt(3)


@pytest.fixture
def files(tmp_path):
    def written(text, table=TABLE):
        (tmp_path / "s.csv").write_text(table, encoding="utf-8")
        (tmp_path / "d.toml").write_text(text, encoding="utf-8")
        return read_design(tmp_path / "d.toml")

    return written


@pytest.mark.parametrize(
    ("size", "in_mm"),
    [
        ("2", 0.002),
        ('"2"', 0.002),
        ('"3 nm"', 3e-6),
        ('"0.1 %"', 0.05),
        ('"±3"', 0.003 / ROOT3),
        ('"+-1mm"', 1 / ROOT3),
    ],
)
def test_a_size_is_one_standard_deviation_in_the_stocks_unit(files, size, in_mm):
    a, _ = fit(files(f'{WITH_TABLE}[uncertainty]\n"r?" = {size}'), STOCKS)[0].unknowns.positions
    assert a.uncertainty == pytest.approx([in_mm, 0, 0])
    assert a.matrix[0] == pytest.approx([1000, 0])


def test_a_position_beats_a_name_which_beats_a_later_pattern_which_beats_an_earlier(files):
    lines = 'A = { "Z*_-2@*" = 5 }\n"Z2_-2@front" = 4\nT1 = 3\n"*" = 1\n"d?" = 2\n"T*" = 9'
    a, b = fit_alone(files(f"{WITH_TABLE}[mounting]\n{lines}"))[0].unknowns.positions
    assert (a.mounting.tolist(), b.mounting.tolist()) == ([1, 1, 5], [1, 3, 2, 2])


def test_unmeasured_rows_leave_the_formula_and_turn_with_their_lens(files):
    text = 'unmeasured = ["d?"]\n[clocking]\nA = 4\nB = 4\n[turning]\nd = { x = "dx", y = "dy" }\n'
    text += '[spread]\n"d*" = "±3"\n[uncertainty]\n"*" = 1\n[test_uncertainty]\n"Z4*" = "1 %"'
    criteria = fit(files(WITH_TABLE + text), STOCKS | {"B": Columns({"R1": "um", "T1": "mm"})})[0]
    for each in (criteria, unpacked(packed(criteria))):
        a, b = each.unknowns.positions
        assert (list(each.measured["B"]), b.names[b.measured :]) == (["R1", "T1"], ["dx", "dy"])
        assert (a.turning, b.turning) == ([(1, 2, 2)], [(2, 3, 1)])
        assert b.hidden == pytest.approx([1, 1, ROOT3, ROOT3])
        assert b.uniform.tolist() == [False, False, True, True]
        assert b.matrix.tolist() == [[3, 0], [0, 3], [5, 0], [0, 5]]
        assert each.unknowns.test_uncertainty == pytest.approx([0, 0.4])
        assert packed(each).fingerprint() == packed(criteria).fingerprint()


def test_without_a_table_an_unmeasured_component_is_an_output_at_its_nominal(files):
    text = 'unmeasured = ["air"]\n[components]\nair = { unit = "um" }\nx = {}\n[sensitivity]\nB = -2\n'
    design = files(HEAD + text + '[mounting]\nair = "500 nm"\n[uncertainty]\nx = "1 um"')
    criteria = fit(design, dict.fromkeys("AB", Columns({"x": "nm"})))[0]
    b = criteria.unknowns.positions[1]
    assert criteria.formula.sums([np.array([[5.0]]), np.array([[1.0]])], np.zeros((1, 2))).tolist() == [[0, 3]]
    assert (b.matrix.tolist(), b.mounting.tolist(), b.hidden.tolist()) == ([[0, -2], [-2, 0]], [0, 0.5], [1000, 0])


def test_positions_that_share_a_stock_know_the_spread_of_each_others_rows(files):
    text = '[stock]\nB = "A"\n[spread]\nB = { T1 = "±1 %" }\n[uncertainty]\nT1 = "1 %"'
    a, _ = fit_alone(files(WITH_TABLE + text))[0].unknowns.positions
    row = a.names.index("T1")
    assert (a.spread[row], a.nominals[row], a.uniform[row]) == (pytest.approx(0.08 / ROOT3), 8, True)
    assert not a.matrix[row].any()


def test_a_design_with_only_a_spread_needs_no_stock_and_states_no_unknowns(files):
    criteria = fit_alone(files(HEAD + '[spread]\nx = "2 nm"\ny = 1'))[0]
    assert criteria.outputs == {"x": "nm", "y": None}
    assert not criteria.unknowns.stated


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ('[uncertainty]\n"Z2_2" = 1', "uncertainty.Z2_2 fits no row"),
        ("[uncertainty]\nA = { T1 = 1 }", "uncertainty.A.T1 fits no row"),
        ("[uncertainty]\nC = { T1 = 1 }", "uncertainty.C is a table"),
        ("[test_uncertainty]\nR1 = 1", "test_uncertainty.R1 fits no output"),
        ('[mounting]\n"R?" = -1', 'mounting."R?" must be a size'),
        ('[mounting]\nR1 = "±-1 um"', "mounting.R1 must be a size"),
        ('[mounting]\nR1 = "0,5 um"', "mounting.R1 must be a size"),
        ("[mounting]\nR1 = true", "mounting.R1 must be"),
        ("[mounting]\nR1 = nan", "mounting.R1 must be"),
        ('[spread]\nR1 = "1 urad"', "spread.R1 is in urad"),
        ('[spread]\ndx = "1 %"', "spread.dx is a percentage"),
        ('unmeasured = ["air"]', "unmeasured names air"),
        ('unmeasured = ["T1"]', "neither: B T1"),
        ('unmeasured = ["*"]\n[spread]\n"*" = 1', "every row of A"),
        ('unmeasured = ["T1"]\n[spread]\nT1 = 1\n[uncertainty]\nT1 = 1', "uncertainty.T1 fits only unmeasured"),
        ('unmeasured = ["Z2_2@*"]\n[spread]\n"*" = 1\n[clocking]\nA = 2', "Z2_2@front is missing"),
        ('[spread]\nunmeasured = ["T1"]', "above the first heading"),
    ],
)
def test_a_wrong_line_is_refused_by_its_key(files, text, fault):
    with pytest.raises(Refusal) as refusal:
        fit(files(WITH_TABLE + text), STOCKS)
    assert fault in str(refusal.value)


def test_a_design_with_no_new_key_keeps_the_fingerprint_of_version_1_1(files):
    table = TABLE.replace("EDGE", "Edge") + "compensator,focus,um,,1,1\n"
    text = WITH_TABLE + "[compensators]\nfocus = { travel = [-1, 1] }"
    stored = packed(fit(files(text, table), STOCKS)[0])
    assert (stored.version, stored.fingerprint()[:16]) == (1, "836a34c5f97aad11")
    tuned = packed(fit(files(text.replace("] }", "], tuned = true }"), table), STOCKS)[0])
    assert (tuned.version, unpacked(tuned).tuned) == (2, [True])


def test_two_spellings_of_a_place_are_one_point_of_the_field(files):
    criteria = fit_alone(files(WITH_TABLE + 'norm = "worst-field"'))[0]
    assert criteria.formula.errors(np.array([3.0, 3.0])) == pytest.approx(math.sqrt(18))
    assert criteria.errors_by_place(np.array([3.0, 4.0])) == {"Edge": 5}


def test_a_run_that_took_them_for_two_points_keeps_its_figures(files):
    criteria = fit_alone(files(WITH_TABLE + 'norm = "worst-field"'))[0]
    earlier = unpacked(packed(replace(criteria, scoring=replace(criteria.scoring, places=["Edge", "EDGE"]))))
    assert earlier.formula.errors(np.array([3.0, 3.0])) == 3
    assert earlier.errors_by_place(np.array([3.0, 4.0])) == {"Edge": 3, "EDGE": 4}


def test_the_templates_comments_become_unknowns(shop):
    lines = shop.stocked().json("design template A B")["template"].splitlines()
    start = next(number for number, line in enumerate(lines) if line.startswith("# [uncertainty]"))
    shop.write("d.toml", "\n".join(lines[:start] + [line.removeprefix("# ") for line in lines[start:]]))
    fitted = shop.json("design add d.toml")["fitted"]
    assert {key.split(".")[0] for key in fitted} == {"uncertainty", "mounting", "spread", "test_uncertainty"}


def test_design_add_lists_what_each_line_fitted_and_a_new_order_is_a_new_revision(shop):
    lines = ['"*" = 1\n', '"x*" = 2\n']
    shop.stocked().write("d.toml", HEAD + "[uncertainty]\nA = { y = 1 }\n[mounting]\n" + "".join(lines))
    added = shop.json("design add d.toml")
    assert added["fitted"] == {
        "uncertainty.A.y": ["A y"],
        'mounting."*"': ["A y", "B y"],
        'mounting."x*"': ["A x", "B x"],
    }
    assert added["no_uncertainty"] == ["A x", "B x", "B y"]
    assert not shop.json("design add d.toml")["new"]
    shop.write("d.toml", Path("d.toml").read_text().replace("".join(lines), "".join(lines[::-1])))
    assert "revision 2" in shop.says("design add d.toml")
    shop.run("pair --design d --record")
    assert shop.json("verify")["ok"]
