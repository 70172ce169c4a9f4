"""Whole tables and whole assemblies, held against a tracer that shares no code with ours."""

from dataclasses import replace

import numpy as np
import pytest

from lensmatch.designs.lens.section import Lens, LensSurface, default_positions
from lensmatch.designs.lens.tracing import traced_outputs
from tests.designs.lens.lenses import POSITIONS, TRIPLET, from_public, table_of, with_surface
from tests.designs.lens.plain_tracer import PlainTracer

pytestmark = pytest.mark.slow

STEPS = {"": 1e-6, "mm": 1e-5, "um": 0.01, "urad": 1.0, "nm": 0.3}
# Synthetic: a relay with an image between the object and the stop, a liquid in front, and a curved image.
RELAY = Lens(
    wavelength=550,
    object_distance=40,
    object_index=1.33,
    object_height=1.5,
    object_na=0.05,
    image_radius=-30,
    components=TRIPLET.components,
    surfaces=[
        LensSurface(radius=12, thickness=4, index=1.7, semi_diameter=5),
        LensSurface(radius=-14, thickness=60, semi_diameter=5),
        LensSurface(radius=20, thickness=4, index=1.6, semi_diameter=7, asphere={"r2": 2e-3, "r4": -2e-5}),
        LensSurface(radius=-20, thickness=5, semi_diameter=7),
        LensSurface(thickness=30, stop=True),
    ],
)
# Synthetic: one steep asphere at an NA of 0.9, whose wavefronts need many more rays than those of spheres.
STEEP = Lens(
    wavelength=405,
    field_angle=0.5,
    entrance_pupil_diameter=3.6,
    components=["R1", "T1", "n1", "wedge_*", "decentre_*", "tilt_*", "air", "Z8_0@*", "Z7_3@front"],
    surfaces=[
        LensSurface(radius=1.6, thickness=2.5, index=1.8, conic=-0.6, semi_diameter=1.9, stop=True,
                    asphere={"r4": 5e-3, "r8": 1e-4, "r14": -4e-6}),
        LensSurface(thickness=0.6, semi_diameter=1.4),
    ],
)  # fmt: skip


def worst_miss(lens, **sampling):
    """The largest miss of any row, as a share of its length, and that of the nominal outputs in nm."""
    table, plain = table_of(lens), PlainTracer(lens, **sampling)
    order = [plain.names.index(name) for name in table.outputs]
    assert len(order) == len(plain.names)
    nominal, misses = plain.outputs({})[order], {}
    for (position, component), row in list(table.rows.items())[1:]:
        step = STEPS[table.units[position, component]]
        if component[0] == "R":
            step = 1e-5 * abs(table.nominals[position, component])
        change = plain.outputs({(default_positions(lens).index(position), component): step})[order] - nominal
        # The second tracer's own rounding is allowed for, as some rows are 0.
        misses[position, component] = np.linalg.norm(row * step - change) / (np.linalg.norm(change) + 0.003)
    worst = max(misses, key=lambda row: np.nan_to_num(misses[row], nan=np.inf))
    return worst, misses[worst], np.abs(table.rows["system", "nominal"] - nominal).max()


@pytest.mark.parametrize(
    ("lens", "sampling"),
    [(TRIPLET, {}), (RELAY, {}), (STEEP, {"rings": 24, "arms": 40})],
    ids=["triplet", "relay", "steep asphere"],
)
def test_every_row_of_a_typed_lens(lens, sampling):
    row, miss, nominal_miss = worst_miss(lens, **sampling)
    assert miss < 1e-3, row
    assert nominal_miss < 0.01


@pytest.mark.parametrize(
    "stem",
    [
        pytest.param("1998704a", id="cemented triplet"),
        pytest.param("5000548a", id="finite object, stop on a curved face"),
        pytest.param("6744570a", id="aspheres, cover glass"),
        pytest.param("Yu2024", id="stop in front, immersion"),
        pytest.param("MicroscopeObjective_tolerence_ready", id="floating stop, NA 0.9"),
        pytest.param("US05831776-1", id="telecentric"),
    ],
)
def test_every_row_of_a_public_lens(public_files, stem):
    row, miss, nominal_miss = worst_miss(from_public(public_files, stem).lens)
    assert miss < 1e-3, row
    assert nominal_miss < 0.5


@pytest.mark.parametrize("lens", [TRIPLET, with_surface(TRIPLET, 4, conic=-0.5, asphere={"r6": 1e-7})])
def test_assemblies_with_all_their_errors_at_once_and_far_from_linear(lens):
    lens = replace(lens, components=[*lens.components, "Z3_*", "Z4_0@*"])
    table, plain, random = table_of(lens), PlainTracer(lens), np.random.default_rng(0)
    sizes = {"": 2e-3, "mm": 0.1, "um": 100, "urad": 3000, "nm": 200}
    errors = {row: random.normal(0, sizes[unit], 3) for row, unit in list(table.units.items())[1:]}
    values = {position: {} for position in POSITIONS}
    for (position, component), own in errors.items():
        values[position][component] = table.nominals[position, component] + own
    focus = np.array([-200.0, 0, 300])
    traced = traced_outputs(lens, POSITIONS, {"focus": {"L3": "air"}}, values, {"focus": focus})
    for assembly, outputs in enumerate(traced):
        changes = {(POSITIONS.index(position), name): own[assembly] for (position, name), own in errors.items()}
        changes[2, "air"] += focus[assembly]
        expected = dict(zip(plain.names, plain.outputs(changes), strict=True))
        assert outputs == pytest.approx([expected[name] for name in table.outputs], abs=0.01)
