"""The tracer against closed forms, and against what must hold for any lens."""

from dataclasses import replace
from math import asin, cos, radians, sin, sqrt, tan

import numpy as np
import pytest

from lensmatch.optics.aiming import LostRay, aim, aimed_anew, ray_paths, stop_radius, unaimed
from lensmatch.optics.faces import Parameter, X, Y, place
from lensmatch.optics.footprints import with_semi_diameters
from lensmatch.optics.launching import launch
from lensmatch.optics.outlines import glass_outline, ray_fan
from lensmatch.optics.polynomials import gaussian_pupil, monomials
from lensmatch.optics.prescription import FieldPoint, Prescription, Surface, field_points
from lensmatch.optics.rays import trace
from lensmatch.optics.sensitivities import sensitivities
from lensmatch.optics.wavefronts import RINGS, Wavefronts
from lensmatch.refusal import Refusal

NM = 1e-6
AXIS = [FieldPoint("axis", 0.0)]
TERMS = [(n, m) for n in range(2, 7) for m in range(-n, n + 1, 2)]
RADII = [22.01359, -435.76044, -22.21328, 20.29192, 79.6836, -18.39533]


def lens_of(*surfaces, **keys):
    """From (radius, thickness, index), with 0 for a flat."""
    made = [Surface(curvature=1 / r if r else 0, thickness=t, index=n, semi_diameter=8) for r, t, n in surfaces]
    return Prescription(surfaces=(*made, Surface(index=made[-1].index)), **keys)


TRIPLET = lens_of(
    *zip(
        RADII, [3.25896, 6.00755, 0.99997, 4.75041, 2.95208, 42.20778], [1.6226, 1, 1.6237, 1, 1.6226, 1], strict=True
    ),
    stop=3,
    aperture=5,
    field=radians(20),
)


def terms_of(lens, changes=None, points=None):
    wavefronts = Wavefronts(lens, points or field_points(lens.field), TERMS)
    return wavefronts.changed({key: np.array([size]) for key, size in (changes or {}).items()})[0] / NM


def ellipsoid(aperture):
    """It focuses parallel light perfectly inside its own glass."""
    n, radius = 1.6, 10
    face = Surface(curvature=1 / radius, conic=-1 / n**2, thickness=radius * n / (n - 1), index=n, semi_diameter=12)
    return Prescription(surfaces=(face, Surface(index=n)), stop=0, aperture=aperture)


def test_the_terms_have_unit_rms_and_do_not_mix():
    terms = [(n, m) for n in range(13) for m in range(-n, n + 1, 2)]
    (x, y), fit = gaussian_pupil(10, terms)
    values = np.array([np.polynomial.polynomial.polyval2d(x, y, monomials(term, 12)) for term in terms])
    assert values @ fit == pytest.approx(np.eye(len(terms)), abs=1e-9)
    assert values[terms.index((3, -1))] == pytest.approx(sqrt(8) * (3 * (x**2 + y**2) - 2) * y)
    assert values[terms.index((3, 3))] == pytest.approx(sqrt(8) * (x**3 - 3 * x * y**2))


def test_an_ellipsoid_has_no_aberration_on_its_axis():
    assert np.abs(terms_of(ellipsoid(11))).max() < 1e-4


def test_a_paraboloid_is_the_same_as_a_conic_and_as_a_polynomial():
    first, *rest = TRIPLET.surfaces
    conic = replace(TRIPLET, surfaces=(replace(first, conic=-1), *rest))
    polynomial = replace(TRIPLET, surfaces=(replace(first, curvature=0, asphere=(first.curvature / 2,)), *rest))
    assert terms_of(polynomial) == pytest.approx(terms_of(conic), abs=1e-4)


def test_a_wavefront_that_focuses_too_soon_is_ahead_at_its_rim():
    lens, shift = ellipsoid(0.5), 0.01
    defocus = terms_of(lens, {Parameter("thickness", 0, 0): shift})[0, TERMS.index((2, 0))]
    slope = 0.5 / lens.surfaces[0].thickness
    assert defocus * NM == pytest.approx(1.6 * shift * slope**2 / 2 / (2 * sqrt(3)), rel=2e-3)


def test_a_sphere_turned_about_its_centre_changes_nothing():
    angle = 0.05
    for face, radius in enumerate(RADII):
        changes = {
            Parameter("tilt", face, face, Y): angle,
            Parameter("decentre", face, face, Y): -radius * sin(angle),
            Parameter("thickness", face, face): -radius * (1 - cos(angle)),
        }
        if face:
            changes[Parameter("thickness", face - 1, face - 1)] = radius * (1 - cos(angle))
        bundle = aim(TRIPLET, field_points(TRIPLET.field), gaussian_pupil(3, TERMS)[0])
        rays = launch(TRIPLET, bundle.fields, bundle.starts)
        turned, nominal = (trace(rays, place(TRIPLET, each)[:-1]) for each in (changes, {}))
        if not face:  # the first vertex cannot move along z, so the rest of the lens has moved the other way
            rays = replace(rays, points=rays.points - np.reshape([0, 0, radius * (1 - cos(angle))], (3, 1, 1, 1)))
            turned = trace(rays, place(TRIPLET, changes)[:-1])
        assert turned.directions == pytest.approx(nominal.directions, abs=1e-11)
        assert turned.paths == pytest.approx(nominal.paths, abs=1e-9)


def test_with_the_object_at_infinity_moving_the_whole_lens_with_its_stop_changes_nothing():
    points, shift = field_points(TRIPLET.field), np.reshape([0.4, -0.7], (2, 1, 1, 1))
    bundle = aim(TRIPLET, points, gaussian_pupil(3, TERMS)[0])
    moved = place(TRIPLET, {Parameter("decentre", 0, 5, X): 0.4, Parameter("decentre", 0, 5, Y): -0.7})
    there = trace(aimed_anew(TRIPLET, moved, replace(bundle, targets=bundle.targets + shift)), moved)
    here = trace(launch(TRIPLET, bundle.fields, bundle.starts), place(TRIPLET))
    assert there.points[:2] - shift == pytest.approx(here.points[:2], abs=1e-8)
    assert there.paths - there.paths[..., :1] == pytest.approx(here.paths - here.paths[..., :1], abs=1e-8)


@pytest.mark.parametrize("angle", [1e-4, 0.1])
def test_a_wedge_deviates_by_its_index_less_one_times_its_angle(angle):
    plate = lens_of((0, 2, 1.5), (0, 10, 1), stop=0)
    bundle = unaimed(plate, AXIS, np.zeros((2, 1)))
    rays = trace(launch(plate, bundle.fields, bundle.starts), place(plate, {Parameter("tilt", 1, 1, X): -angle}))
    assert asin(rays.directions[0].item()) == pytest.approx(asin(1.5 * sin(angle)) - angle, rel=1e-9)
    assert asin(rays.directions[0].item()) == pytest.approx(0.5 * angle, rel=2 * angle**2)


def test_turning_a_lenss_errors_turns_the_wavefronts():
    turn = radians(45)

    def errors(angle):
        changes = {Parameter("radius", 2, 2): 0.05}
        for kind, first, last, (n, m), size, start in [
            ("decentre", 2, 3, X, 0.05, 0.3),
            ("tilt", 2, 3, X, 3e-3, 1.1),
            ("tilt", 3, 3, X, 2e-3, 2.0),
            ("figure", 3, 3, (3, 3), 200 * NM, 0.2),
        ]:
            changes[Parameter(kind, first, last, (n, m))] = size * cos(m * (start + angle))
            changes[Parameter(kind, first, last, (n, -m))] = size * sin(m * (start + angle))
        return changes

    before = terms_of(TRIPLET, errors(0), [FieldPoint("a", 0.3, 1.0)])[0]
    after = terms_of(TRIPLET, errors(turn), [FieldPoint("a", 0.3, 1.0 + turn)])[0]
    for n, m in TERMS:
        if m >= 0:
            old, new = (each[TERMS.index((n, m))] + 1j * each[TERMS.index((n, -m))] for each in (before, after))
            assert new == pytest.approx(old * np.exp(1j * m * turn), abs=1e-3)


def test_rays_meet_a_curved_stop_where_they_were_aimed_even_when_it_has_moved():
    pupil = gaussian_pupil(3, TERMS)[0]
    faces = place(TRIPLET, {Parameter("decentre", 2, 3, X): 0.2, Parameter("radius", 0, 0): 0.5})
    rays = aimed_anew(TRIPLET, faces, aim(TRIPLET, field_points(TRIPLET.field), pupil))
    hits = trace(rays, faces[:4]).points[:2, 0]
    assert np.abs(hits - stop_radius(TRIPLET) * pupil[:, None]).max() < 1e-9


def test_a_distant_object_gives_the_wavefronts_of_one_at_infinity():
    distant = replace(TRIPLET, object_distance=1e12, aperture=5e-12, field=1e12 * tan(TRIPLET.field))
    from_below = [FieldPoint("edge", distant.field, radians(180))]
    assert terms_of(distant, points=from_below) == pytest.approx(terms_of(TRIPLET)[9:10], abs=0.01)


def test_an_exit_pupil_at_infinity_is_no_special_case():
    def at(stop_distance):
        return terms_of(lens_of((0, stop_distance, 1), (25, 3, 1.5), (0, 48, 1), stop=0, aperture=2, field=0.05))

    assert at(50) == pytest.approx((at(49.99) + at(50.01)) / 2, abs=1e-3)


def test_the_sampling_grows_until_a_steep_beam_is_fitted():
    lens, defocus = with_semi_diameters(ellipsoid(12.7)), Parameter("thickness", 0, 0)
    wavefronts = Wavefronts(lens, AXIS, TERMS)
    coarse, fine = (
        -np.diff(wavefronts.traced({defocus: np.array([1e-5, -1e-5])}, rings), axis=0) / 2e-5
        for rings in (RINGS[0], 60)
    )
    assert np.linalg.norm(coarse - fine) > 5e-3 * np.linalg.norm(fine)
    assert np.linalg.norm(sensitivities(lens, [defocus], AXIS, TERMS) - fine) < 5e-4 * np.linalg.norm(fine)


def test_progress_counts_up_to_its_total():
    calls = []
    parameters = [Parameter("index", 0, 0), Parameter("decentre", 2, 3, X), Parameter("radius", 5, 5)]
    sensitivities(TRIPLET, parameters, AXIS, TERMS, lambda done, total: calls.append((done, total)))
    assert calls == [(1, 4), (3, 4), (4, 4)]


@pytest.mark.parametrize(
    ("lens", "words"),
    [
        (lens_of((0, 5, 1), (10, 8, 1.5), (-4, 9, 1), stop=0, aperture=5), ("surface 3", "axis")),
        (lens_of((0, 12, 1), (8, 5, 1.5), (0, 9, 1), stop=0, aperture=1, field=radians(24)), ("surface 2", "edge0")),
        (lens_of((0, 5, 1.9), (-9, 9, 1), stop=0, aperture=5), ("surface 2", "axis")),
    ],
    ids=["a missed face", "missed only from the edge", "total reflection"],
)
def test_a_lost_ray_is_refused_with_its_surface_and_its_field_point(lens, words):
    with pytest.raises(LostRay) as refusal:
        with_semi_diameters(lens)
    assert all(word in refusal.value.message for word in words)


def test_a_stop_that_cannot_be_reached_is_refused():
    lens = lens_of((10, 3, 1.5), (0, 12, 1), (0, 5, 1), stop=2, aperture=2, field=radians(60))
    with pytest.raises(LostRay, match=r"(zone0|edge0).*surface"):
        with_semi_diameters(lens)


def test_an_afocal_lens_and_a_stop_in_a_focus_are_refused():
    with pytest.raises(Refusal, match="afocal"):
        with_semi_diameters(lens_of((20, 120, 1.5), (-20, 10, 1), stop=0))
    with pytest.raises(Refusal, match="stop, at surface 2"):
        with_semi_diameters(lens_of((16, 32, 2), (-16, 10, 1), stop=1))


def test_only_the_system_that_loses_a_ray_has_no_terms():
    terms = Wavefronts(TRIPLET, AXIS, TERMS).changed({Parameter("radius", 4, 4): np.array([0.1, -77, 0])})
    assert np.isnan(terms).all(axis=(1, 2)).tolist() == [False, True, False]
    assert np.isfinite(terms[[0, 2]]).all()


def test_the_outlines_and_the_drawn_rays_lie_on_the_surfaces():
    outline = glass_outline(TRIPLET, 0)
    front = outline[1 : len(outline) // 2 - 1]
    assert np.hypot(front[:, 0] - RADII[0], front[:, 1]) == pytest.approx(RADII[0])
    edge = FieldPoint("edge0", TRIPLET.field)
    chief = ray_fan(TRIPLET, edge, lead=4)[1]
    (dz, dx), on_stop = chief[1] - chief[0], chief[4]
    assert dx / dz == pytest.approx(tan(TRIPLET.field))
    assert on_stop == pytest.approx([3.25896 + 6.00755 + 0.99997, 0], abs=1e-8)
    assert chief[-1, 1] == pytest.approx(
        ray_paths(TRIPLET, [edge], aim(TRIPLET, [edge], np.zeros((2, 1))))[-1, 0].item()
    )
