import re
from dataclasses import replace
from itertools import pairwise
from xml.etree import ElementTree

import numpy as np
import pytest

from lensmatch.designs.lens.section import LensSurface, default_positions
from lensmatch.reports.paper.cross_section import cross_section_svg
from tests.designs.lens.lenses import POSITIONS, TRIPLET, from_public

SVG = "{http://www.w3.org/2000/svg}"
PIXELS_PER_MM = 96 / 25.4


def points(path):
    return np.array(re.findall(r"(-?[\d.]+),(-?[\d.]+)", path.get("d")), float)


def with_plates(count):
    plate = [LensSurface(thickness=0.5, index=1.5), LensSurface(thickness=0.2)]
    return replace(TRIPLET, surfaces=[*TRIPLET.surfaces, *plate * count])


def test_the_glasses_are_to_scale_and_each_name_leads_to_its_own():
    svg = ElementTree.fromstring(cross_section_svg(TRIPLET, POSITIONS))
    glasses = [points(path) for path in svg.iter(f"{SVG}path") if path.get("fill")]
    heights = np.array([np.ptp(glass[:, 1]) for glass in glasses])
    assert heights / heights[0] == pytest.approx([1, 5 / 9.5, 7.5 / 9.5], abs=2e-3)
    assert (glasses[2][:, 0].max() - glasses[0][:, 0].min()) / heights[0] == pytest.approx(17.96897 / 19, abs=2e-3)
    leaders = [points(path) for path in svg.iter(f"{SVG}path") if path.get("stroke")]
    for name, text, leader, glass in zip(POSITIONS, svg.iter(f"{SVG}text"), leaders, glasses, strict=True):
        assert (text.text, float(text.get("x"))) == (name, leader[0, 0])
        assert glass[:, 0].min() <= leader[-1, 0] <= glass[:, 0].max()


def test_a_users_name_stays_text():
    names = ["<script>&", "</svg>", "\"a\" 'b'"]
    svg = ElementTree.fromstring(cross_section_svg(TRIPLET, names))
    assert [text.text for text in svg.iter(f"{SVG}text")] == names


def assert_legible(browser, lens, names):
    page = browser.new_page()
    page.set_content(cross_section_svg(lens, names))
    frame = page.locator("svg").bounding_box()
    boxes = [text.bounding_box() for text in page.locator("text").all()]
    assert len(boxes) == len(names)
    assert frame["width"] <= 181 * PIXELS_PER_MM
    assert float(page.locator("svg").get_attribute("font-size")) >= 2.8
    assert all(left["x"] + left["width"] <= right["x"] + 1 for left, right in pairwise(boxes))
    assert boxes[0]["x"] >= frame["x"]
    assert boxes[-1]["x"] + boxes[-1]["width"] <= frame["x"] + frame["width"]
    assert min(box["y"] for box in boxes) >= frame["y"] - 1


@pytest.mark.slow
@pytest.mark.parametrize("form", ["L{}", "Wide meniscus number {}"])
def test_21_names_are_apart_and_within_an_a4_page(browser, form):
    assert_legible(browser, with_plates(18), [form.format(number) for number in range(1, 22)])


@pytest.mark.slow
@pytest.mark.parametrize("stem", ["US05831776-1", "7301707-spherical", "Miyamoto1964", "5000548a"])
def test_the_names_of_public_lenses_are_legible(browser, public_files, stem):
    lens = from_public(public_files, stem).lens
    assert_legible(browser, lens, default_positions(lens))
