"""The tracer against what OpticStudio and CODE V have printed for public lenses."""

import json
import re
from dataclasses import replace
from math import radians

import numpy as np
import pytest

from lensmatch.designs.lens.zemax.glasses import media_of
from lensmatch.designs.lens.zemax.model import model_of
from lensmatch.optics.aiming import aim, ray_paths, stop_radius, unaimed
from lensmatch.optics.faces import place
from lensmatch.optics.paraxial import entrance_pupil, exit_pupil_vergence, focal_length, marginal_ray
from lensmatch.optics.prescription import FieldPoint, Prescription, Surface
from lensmatch.optics.wavefronts import Wavefronts, path_differences
from lensmatch.readers.files import read_source
from lensmatch.readers.lens_files.zmx import read_zmx

# Noll's order: within one n the terms go by m, and the cosine has the even number.
NOLL = [(n, m) for n in range(11) for m in range(n % 2, n + 1, 2) for _ in range(2 if m else 1)]
NOLL = {number: (n, -m if number % 2 else m) for number, (n, m) in enumerate(NOLL, 1)}


def model(public_files, name):
    file = read_zmx(read_source(public_files / "lens-files" / name))
    return model_of(file, media_of(file, [public_files / "lens-files" / "glass"], {}))


def exit_pupil(lens):
    return -1 / exit_pupil_vergence(lens, place(lens)).item()


@pytest.fixture
def double_gauss(public_files):
    """CODE V's lens, with the indexes that its listing gives."""
    folder = public_files / "lens-files" / "ray-optics"
    indexes = dict(re.findall(r"(\w+_SCHOTT) +1\.\d+ +(1\.\d+)", (folder / "ag_dblgauss.lis").read_text()))
    rows = re.findall(r"^S +(\S+) (\S+) ?(\w*)", (folder / "ag_dblgauss.seq").read_text(), re.M)
    surfaces = [Surface(curvature=float(c), thickness=float(t), index=float(indexes.get(g, 1))) for c, t, g in rows]
    surfaces[-1] = replace(surfaces[-1], thickness=surfaces[-1].thickness - 0.400269)
    return Prescription(surfaces=(*surfaces, Surface()), stop=5, aperture=25, field=radians(14))


@pytest.mark.parametrize("name", ["zernike_axis", "zernike_field_10_20deg", "zernike_finite_object"])
def test_opticstudios_zernike_listings(public_files, name):
    listing = json.loads((public_files / "lens-files" / "ZOSPy" / f"{name}.json").read_text(encoding="utf-8"))["data"]
    expected = {NOLL[int(number)]: 543 * term["value"] for number, term in listing["coefficients"].items()}
    read = model(public_files, f"ZOSPy/{name}.zmx")
    terms = Wavefronts(read.lens, read.points, list(expected)).nominal()[0] * 1e6
    assert terms == pytest.approx(list(expected.values()), abs=0.01)


def test_opticstudios_first_order_data(public_files):
    data = json.loads((public_files / "lens-files" / "ZOSPy" / "system_data.json").read_text(encoding="utf-8"))
    data, lens = data["data"]["general_lens_data"], model(public_files, "ZOSPy/simple_system.zmx").lens
    assert focal_length(lens) == pytest.approx(data["effective_focal_length_air"], abs=1e-5)
    assert exit_pupil(lens) == pytest.approx(data["exit_pupil_position"], abs=1e-5)
    assert stop_radius(lens) == pytest.approx(data["stop_radius"])

    lens = model(public_files, "skZemax/e03_open_file_and_optimize.zmx").lens
    assert lens.surfaces[1].index == pytest.approx(1.5168000345, abs=1e-10)
    assert (focal_length(lens), exit_pupil(lens)) == pytest.approx((400, -603.9561), abs=1e-4)


def test_code_vs_first_order_data(double_gauss):
    # The listing's indexes have six decimals, which limits the agreement.
    assert focal_length(double_gauss) == pytest.approx(100.0038, abs=3e-4)
    assert entrance_pupil(double_gauss) == pytest.approx(57.9120, abs=1e-4)
    assert exit_pupil(double_gauss) == pytest.approx(-53.1569 - 61.0873, abs=2e-4)
    assert marginal_ray(double_gauss).heights[5] == pytest.approx(15.852527, abs=3e-5)


def test_code_vs_real_rays(double_gauss):
    assert stop_radius(double_gauss) == pytest.approx(15.702464, abs=3e-5)
    points = [FieldPoint("10", radians(10), radians(90)), FieldPoint("14", radians(14), radians(90))]
    heights = ray_paths(double_gauss, points, aim(double_gauss, points, np.zeros((2, 1))))[:, 1, :, 0]
    assert heights[0] == pytest.approx([-10.199122, -14.406114], abs=3e-5)
    assert heights[-1] == pytest.approx([17.485856, 24.588739], abs=1e-4)


def test_code_vs_path_differences(double_gauss):
    bundle = unaimed(double_gauss, [FieldPoint("axis", 0)], np.array([[0, 1, 0.8, 0.6, 0.4], [0, 0, 0, 0, 0]]))
    waves = path_differences(double_gauss, place(double_gauss), bundle).ravel() / 587.6e-6
    assert waves == pytest.approx([-3.137, -3.775, -4.052, -2.636], abs=0.01)
