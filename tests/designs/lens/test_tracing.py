import math
from dataclasses import replace

import numpy as np
import pytest

from lensmatch.designs.lens.components import turning_pairs
from lensmatch.designs.lens.section import Lens, LensSurface, default_positions
from lensmatch.designs.lens.tracing import sensitivity_table, traced_outputs
from lensmatch.readers.reading import Source
from lensmatch.readers.sensitivities import read_sensitivities
from lensmatch.refusal import Refusal
from tests.designs.lens.lenses import POSITIONS, TRIPLET, read_table, table_of, with_surface

FOCUS = {"focus": {"L3": "air"}}
# A thin, slow singlet with its stop on it, for which the thin-lens formulas hold.
SINGLET = Lens(
    wavelength=550,
    field_angle=0,
    entrance_pupil_diameter=4,
    components=["*"],
    surfaces=[
        LensSurface(radius=100, thickness=0.01, index=1.5, stop=True, semi_diameter=2),
        LensSurface(thickness=200, semi_diameter=4),
    ],
)


@pytest.fixture(scope="module")
def table():
    return table_of(TRIPLET, FOCUS | {"slide": {"L1": "decentre_x", "L2": "decentre_x"}})


def test_the_table_is_a_sensitivity_file_with_the_default_outputs():
    read = read_sensitivities(Source("table.csv", sensitivity_table(TRIPLET, ["front, big", "L2", "L3"], FOCUS)))
    assert (len(read.outputs), set(read.output_units), read.warnings) == (425, {"nm"}, [])
    assert [read.outputs[k] for k in (0, 1, 2, 25, 424)] == [
        *("Z2_0@axis", "Z2_2@axis", "Z2_-2@axis", "Z2_0@zone0", "Z6_-6@edge315")
    ]
    rows = [(row.position, row.component, row.unit, row.nominal) for row in read.rows]
    assert rows[:2] == [("system", "nominal", None, None), ("front, big", "R1", "mm", 22.01359)]
    assert rows[-1] == ("compensator", "focus", "µm", 42207.78)


def test_the_signs_and_units_follow_the_thin_lens_formulas():
    table = table_of(SINGLET)
    assert len(table.outputs) == 25
    assert ("L1", "R2") not in table.rows
    per_power = 2**2 / 2 / (2 * math.sqrt(3)) * 1e6  # the defocus in nm, for a power of 1/mm more
    expected = {"R1": -0.5 / 100**2 * per_power, "n1": per_power / 100, "air": 1e-3 / 200**2 * per_power}
    assert {name: table.at("L1", name, "Z2_0@axis") for name in expected} == pytest.approx(expected, rel=2e-3)
    # A bump holds the light back by its extra glass. The beam covers half of the rear face's width.
    assert table.at("L1", "Z3_-3@front", "Z3_-3@axis") == pytest.approx(-0.5, rel=2e-3)
    assert table.at("L1", "Z3_-3@rear", "Z3_-3@axis") == pytest.approx(-0.5 / 8, rel=2e-3)


def test_a_wedge_is_thicker_in_its_direction_and_a_tilt_moves_the_last_vertex_that_way(table):
    """A sphere that is tilted about its vertex is a sphere whose centre has moved sideways."""
    for position, (front, rear) in zip(POSITIONS, zip(*[iter(TRIPLET.surfaces)] * 2, strict=True), strict=True):
        wedge, decentre, tilt = (table.rows[position, f"{name}_y"] for name in ("wedge", "decentre", "tilt"))
        rear_shift = wedge * 1e3 / -rear.radius  # for each µm by which the rear face's centre moves towards +y
        expected = ((decentre - rear_shift) * front.radius + rear_shift * (front.thickness + rear.radius)) / 1e3
        assert tilt == pytest.approx(expected, abs=1e-5 * np.abs(tilt).max())


def test_a_compensator_is_the_sum_of_what_it_moves(table):
    assert table.rows["compensator", "focus"] == pytest.approx(table.rows["L3", "air"])
    both = table.rows["L1", "decentre_x"] + table.rows["L2", "decentre_x"]
    assert table.rows["compensator", "slide"] == pytest.approx(both, abs=1e-7)
    assert (table.nominals["L3", "air"], table.nominals["compensator", "slide"]) == (0, 0)


def test_an_air_space_reaches_past_a_stop_to_the_next_glass():
    first, second, *rest = with_surface(TRIPLET, 4, stop=False).surfaces
    surfaces = [first, replace(second, thickness=2), LensSurface(thickness=4, stop=True), *rest]
    table = table_of(replace(TRIPLET, surfaces=surfaces, components=["T1"]), {"spacer": {"L1": "air"}})
    assert table.nominals["compensator", "spacer"] == 6000


def test_the_instruments_own_names_departures_and_convex_radii(table):
    names = {"T1": "thickness", "wedge_x": "WX", "wedge_y": "WY", "rear": "S2"}
    lens = replace(TRIPLET, names=names, departures=["T?", "r1"], convex_positive=True)
    own = table_of(lens)
    assert [own.nominals["L1", name] for name in ("R1", "R2", "thickness", "n1")] == [0, 435.76044, 0, 1.622609]
    assert own.nominals["L2", "R2"] == -20.29192
    for mine, standard, sign in [("R1", "R1", 1), ("R2", "R2", -1), ("WY", "wedge_y", 1), ("Z2_2@S2", "Z2_2@rear", 1)]:
        assert own.rows["L2", mine] == pytest.approx(sign * table.rows["L2", standard])
    mine = {"R1": [0.1], "R2": [-20.19192], "thickness": [0.02]}
    standard = {"R1": [-22.11328], "R2": [20.19192], "T1": [1.01997]}
    assert traced_outputs(lens, POSITIONS, {}, {"L2": mine}, {}) == pytest.approx(
        traced_outputs(TRIPLET, POSITIONS, {}, {"L2": standard}, {}), abs=1e-3
    )


def test_pairs_turn_under_their_own_names():
    names = {"wedge_x": "WX", "wedge_y": "WY", "Z2_2@front": "astig 0", "Z2_-2@front": "astig 45"}
    lens = replace(TRIPLET, names=names, components=["R1", "wedge_*", "tilt_y", "Z2_*"])
    assert turning_pairs(lens, POSITIONS) == [("WX", "WY", 1), ("tilt_x", "tilt_y", 1), ("astig 0", "astig 45", 2)]


def test_chosen_outputs_and_components_are_those_of_the_whole_table(table):
    few = table_of(replace(TRIPLET, components=["WEDGE_Y", "Z2_-2@rear"], outputs=["z3_-1@edge?5", "Z8_0@axis"]))
    assert few.outputs == ["Z8_0@axis", "Z3_-1@edge45"]
    for row in few.rows:
        assert few.at(*row, "Z3_-1@edge45") == pytest.approx(table.at(*row, "Z3_-1@edge45"), rel=1e-5)


def test_fixed_glass_and_the_liquid_before_the_image_are_no_positions():
    plate = [LensSurface(thickness=1, index=1.5), LensSurface(thickness=1, index=1.33)]
    lens = replace(TRIPLET, surfaces=[*TRIPLET.surfaces, *plate])
    assert default_positions(lens) == [*POSITIONS, "L4"]
    assert [name for position, name in table_of(lens).rows if position == "L4"][:3] == ["T1", "n1", "wedge_x"]
    assert default_positions(with_surface(lens, 7, fixed=True)) == POSITIONS


def test_a_semi_diameter_that_is_left_out_is_just_wide_enough():
    lens = replace(with_surface(SINGLET, 2, semi_diameter=None), components=["Z3_3@rear"])
    assert table_of(lens).at("L1", "Z3_3@rear", "Z3_3@axis") == pytest.approx(-0.5, rel=2e-3)


def test_a_lost_ray_is_refused_for_a_design_and_gives_nan_for_an_assembly(table):
    with pytest.raises(Refusal, match=r"field point (zone|edge)0.*surface \d"):
        table_of(replace(TRIPLET, field_angle=60))
    traced = traced_outputs(TRIPLET, POSITIONS, FOCUS, {"L3": {"R1": np.array([79.6836, 3])}}, {"focus": np.zeros(2)})
    assert traced[0] == pytest.approx(table.rows["system", "nominal"], abs=1e-4)
    assert np.isnan(traced[1]).all()


@pytest.mark.slow
def test_the_uv_lenss_table_is_that_of_another_tracer(lens_systems):
    """That tracer does not aim, which a telecentric object does not need. Its wedge has the other sign."""
    folder = lens_systems / "uv-projection"
    data, theirs = np.load(folder / "prescription.npz"), read_table((folder / "sensitivities.csv").read_bytes())
    rows = zip(data["R"][1:-1], np.diff(data["z"])[1:], data["n"][1:-1], data["semi"][1:-1], strict=True)
    innermost = math.sqrt((np.polynomial.legendre.leggauss(5)[0][0] + 1) / 2)
    lens = Lens(
        wavelength=248,
        object_distance=-data["z"][0],
        telecentric=True,
        object_height=math.hypot(*data["rays"][:2, -1]),
        object_na=math.sin(math.atan(data["rays"][3, 1] / data["rays"][5, 1] / innermost)),
        components=[name for position, name in theirs.rows if position == "L1"],
        surfaces=[LensSurface(radius=r, thickness=t, index=n, semi_diameter=size) for r, t, n, size in rows],
    )
    moves = {f"spacer_{number}": {f"L{number}": "air"} for number in (2, 5, 14)} | {"focus": {"L21": "air"}}
    ours = table_of(lens, moves)
    assert ours.outputs == theirs.outputs
    for row in ours.rows.keys() - {("system", "nominal")}:
        expected = theirs.rows[row] * (-1 if row[1].startswith("wedge") else 1)
        assert np.linalg.norm(ours.rows[row] - expected) < 2e-3 * np.linalg.norm(expected), row
        assert row[0] == "compensator" or ours.nominals[row] == pytest.approx(theirs.nominals[row], rel=1e-4)
