"""A design's lens in cross-section, as SVG to put inside a page. The drawing's own lengths are mm on paper."""

import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape

import numpy as np

from lensmatch.designs.lens.prescription import prescription_of
from lensmatch.designs.lens.section import Lens, groups
from lensmatch.optics.outlines import glass_outline, profile, ray_fan
from lensmatch.optics.prescription import FieldPoint, Floats, Prescription

_WIDTH, _HEIGHT = 178.0, 42.0  # the most that the lens takes
_MARGIN, _LEADER, _FONT = 1.0, 5.0, 3.0
_LONGEST_NAME = 16
_FARTHEST_IMAGE, _LARGEST_IMAGE = 3, 1  # in sizes of the lens. Any other image would dwarf it, and is not drawn
_GLASS, _FIXED_GLASS = "#d8d8d8", "#fff"


@dataclass(frozen=True)
class _Paper:
    """Where the lens's points (z, x) land on paper."""

    left: float
    top: float
    scale: float
    shift: tuple[float, float]

    def at(self, points: Floats) -> Floats:
        placed: Floats = (points - (self.left, self.top)) * (self.scale, -self.scale) + self.shift
        return placed


def cross_section_svg(lens: Lens, positions: Sequence[str]) -> str:
    """The glasses, the stop, the image, the positions' names, and rays from the axis and from the edge of the field."""
    traced = prescription_of(lens)
    glasses = {face: glass_outline(traced, face) for face, each in enumerate(lens.surfaces[:-1]) if each.index != 1}
    all_glass = np.vstack(list(glasses.values()))
    fans, marks = _fans_and_marks(traced, float(all_glass[:, 0].min()), float(np.ptp(all_glass, axis=0).max()))
    points = np.vstack([*glasses.values(), *marks, *(ray for fan in fans for ray in fan)])
    (left, bottom), (right, top) = points.min(axis=0), points.max(axis=0)
    scale = min(_WIDTH / (right - left), _HEIGHT / (top - bottom))

    names = [name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…" for name in positions]
    longest = max(map(_text_width, names))
    is_upright = (longest + _MARGIN) * len(names) > _WIDTH
    font = min(_FONT, _WIDTH / len(names) / 1.1)
    slot, band = (1.1 * font, longest) if is_upright else (longest + _MARGIN, font)
    width = max((right - left) * scale, slot * len(names)) + 2 * _MARGIN
    paper = _Paper(left, top, scale, ((width - (right - left) * scale) / 2, _MARGIN + band + _LEADER))
    height = paper.shift[1] + (top - bottom) * scale + _MARGIN

    in_positions = {face for faces in groups(lens) for face in faces[:-1]}
    rims = np.array([_rim([paper.at(glasses[face]) for face in faces[:-1]]) for faces in groups(lens)])
    parts = [
        *(
            f'<path d="{_path(paper.at(outline))}Z" fill="{_GLASS if face in in_positions else _FIXED_GLASS}"/>'
            for face, outline in glasses.items()
        ),
        f'<path d="{_path(*map(paper.at, marks))}" stroke-width=".45"/>',
        *(
            f'<path d="{_path(*map(paper.at, fan))}" stroke-width=".12"{dashes}/>'
            for fan, dashes in zip(fans, ("", ' stroke-dasharray="1 .6"'), strict=False)
        ),
        *_labels(names, rims, _spread(rims[:, 0], slot, width), _MARGIN + band, font, is_upright),
    ]
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="cross-section" role="img" '
        f'aria-label="The lens in cross-section, with the light coming from the left" '
        f'width="{width:.1f}mm" height="{height:.1f}mm" viewBox="0 0 {width:.1f} {height:.1f}" fill="none" '
        f'stroke="#000" stroke-width=".2" stroke-linejoin="round" font-family="sans-serif" font-size="{font:.2f}">'
        f"{''.join(parts)}</svg>"
    )


def _fans_and_marks(lens: Prescription, front: float, size: float) -> tuple[list[Floats], list[Floats]]:
    """The rays of the axis and of the edge, and the lines that mark the stop and the image."""
    points = [FieldPoint("axis", 0.0), *([FieldPoint("edge0", lens.field)] if lens.field else [])]
    marks, lead = [], size / 6
    if lens.stop is not None:
        z, x = profile(lens, lens.stop)[-1].tolist()
        lead = max(lead, 1.05 * (front - z))  # the rays start before a stop that stands in front
        marks += [np.array([(z, side * x), (z, side * 1.25 * x)]) for side in (1, -1)]
    fans = [ray_fan(lens, point, lead) for point in points]
    distance, height = np.ptp(fans[0][1, -2:, 0]), lens.surfaces[-1].semi_diameter
    if distance <= _FARTHEST_IMAGE * size and height <= _LARGEST_IMAGE * size:
        return fans, [*marks, profile(lens, len(lens.surfaces) - 1)]
    for fan in fans:
        last_leg = fan[:, -1] - fan[:, -2]
        fan[:, -1] = fan[:, -2] + last_leg * size / 2 / np.abs(last_leg[:, :1])
    return fans, marks


def _rim(outlines: Sequence[Floats]) -> Floats:
    """The middle of a position's upper edge, on paper."""
    points = np.vstack(outlines)
    edge = points[points[:, 1] == points[:, 1].min()]
    middle: Floats = (edge.min(axis=0) + edge.max(axis=0)) / 2
    return middle


def _spread(wanted: Floats, slot: float, width: float) -> Floats:
    """Places within the width, in order and a slot apart, that are close to the wanted ones."""
    steps = slot * np.arange(len(wanted))
    starts = wanted - steps
    pushed_right, pushed_left = np.maximum.accumulate(starts), np.minimum.accumulate(starts[::-1])[::-1]
    places: Floats = np.clip((pushed_right + pushed_left) / 2, slot / 2, width - slot / 2 - steps[-1]) + steps
    return places


def _labels(
    names: Sequence[str], rims: Floats, places: Floats, baseline: float, font: float, is_upright: bool
) -> Iterator[str]:
    for name, rim, x in zip(names, rims, places.tolist(), strict=True):
        leader = np.array([(x, baseline + 0.6), (rim[0], baseline + _LEADER - 0.6), rim])
        yield f'<path d="{_path(leader)}" stroke="#777" stroke-width=".12"/>'
        if is_upright:
            where = f'transform="translate({x + 0.35 * font:.2f} {baseline:.2f}) rotate(-90)"'
        else:
            where = f'x="{x:.2f}" y="{baseline:.2f}" text-anchor="middle"'
        yield f'<text {where} fill="#000" stroke="none">{escape(name)}</text>'


def _text_width(text: str) -> float:
    """A generous guess, as the font is the browser's choice."""
    is_wide = [letter in "MWmw@%…" or unicodedata.east_asian_width(letter) in "WF" for letter in text]
    return _FONT * sum(1.0 if wide else 0.66 for wide in is_wide)


def _path(*lines: Floats) -> str:
    return "".join("M" + " ".join(f"{x:.2f},{y:.2f}" for x, y in line.tolist()) for line in lines)
