"""A new design as TOML, for a person to read and edit."""

import json
from collections.abc import Sequence
from dataclasses import MISSING, fields

from lensmatch.designs.lens.section import Lens, LensSurface, groups

# What only the engineer knows. These lines are written as comments, and fit the usual components.
UNMEASURED = 'unmeasured = ["tilt_*"]'
UNKNOWNS = """\
## Each value below is one standard deviation, or with ± the largest departure. The figures are only examples.
## How the lenses differ as they are made.
[spread]
"R?" = "±0.05 %"
"T?" = "±25 um"
"n?" = "±0.0002"
"wedge_*" = "±150 urad"
"decentre_*" = "±10 um"
"tilt_*" = "±100 urad"
"Z*" = "±10 nm"

## How far a measured value may be from the truth.
[uncertainty]
"R?" = "0.002 %"
"T?" = "1 um"
"n?" = 0.00001
"wedge_*" = "5 urad"
"decentre_*" = "0.5 um"
"Z*" = "0.5 nm"

## What putting a lens in its mount adds.
[mounting]
"decentre_*" = "1 um"
"tilt_*" = "10 urad"

## How far the final test may be from the truth. With this, `adjust` learns from a test what is hidden in each lens.
[test_uncertainty]
"*" = "0.5 nm"
"""
_REMARKS = {
    "wavelength": "in nm. The indexes hold for it",
    "object_distance": "to surface 1",
    "field_angle": "in degrees from the axis",
    "object_height": "from the axis",
    "components": "what you measure on each lens",
}
_MARECHAL = 14  # a wavefront within a wavelength over this, RMS, is limited by diffraction


def design_text(name: str, lens: Lens, positions: Sequence[str], glasses: Sequence[str], travel: float) -> str:
    """The design. `glasses` has a name for the medium behind each surface, and `travel` is the focus's, in µm."""
    lines = [
        "## A line that starts with one # is an example of what only you know. Remove the # and put in your figure.",
        f"name = {_toml(name)}",
        f"positions = {_toml(list(positions))}",
        'norm = "worst-field"',
        "## The limit is in nm RMS: how far the wavefront may be from the nominal one, at the worst field point.",
        f"# limit = {lens.wavelength / _MARECHAL:.0f}",
        "## These components are not measured.",
        f"# {UNMEASURED}",
        "",
        "## Lengths are in mm. A surface with no radius is flat, and one with no index has air behind it.",
        "[lens]",
        *(f"{key} = {value}{_remark(_REMARKS.get(key))}" for key, value in _keys(lens).items()),
        "surfaces = [",
        *_surface_lines(lens, positions, glasses),
        "]",
        "",
        "## The travel and the step are in µm. A tuned compensator is set at the bench, while the result is watched.",
        "[compensators]",
        f'focus = {{ moves = {{ {positions[-1]} = "air" }}, travel = {_toml([-travel, travel])}, tuned = true }}',
    ]
    if len(positions) > 1:
        lines += [
            f'# spacer = {{ moves = {{ {positions[0]} = "air" }}, travel = [-100, 100], step = 10 }}',
            "",
            "## In how many equal steps a lens can be turned in its mount.",
            "# [clocking]",
            *(f"# {position} = 8" for position in positions[1:]),
        ]
    lines += ["", *(line if line[:1] in ("", "#") else f"# {line}" for line in UNKNOWNS.splitlines())]
    return "\n".join(lines) + "\n"


def _surface_lines(lens: Lens, positions: Sequence[str], glasses: Sequence[str]) -> list[str]:
    owners = {face: position for position, faces in zip(positions, groups(lens), strict=True) for face in faces}
    lines = []
    for face, (surface, glass) in enumerate(zip(lens.surfaces, glasses, strict=True)):
        keys = ", ".join(f"{key} = {value}" for key, value in _keys(surface).items())
        remark = ", ".join(filter(None, (str(face + 1), owners.get(face), glass)))
        lines.append(f"  {{ {keys} }},{_remark(remark)}")
    return lines


def _keys(table: Lens | LensSurface) -> dict[str, str]:
    """The keys that are not at their defaults, with their values as TOML. The surfaces are left out."""
    keys = {}
    for field in fields(table):
        default = field.default if field.default_factory is MISSING else field.default_factory()
        if field.name != "surfaces" and (value := getattr(table, field.name)) != default:
            keys[field.name] = _toml(value)
    return keys


def _toml(value: object) -> str:
    if isinstance(value, dict):
        return f"{{ {', '.join(f'{key} = {_toml(each)}' for key, each in value.items())} }}"
    if isinstance(value, list):
        return f"[{', '.join(map(_toml, value))}]"
    if isinstance(value, str):
        return json.dumps(_printable(value), ensure_ascii=False)
    return f"{value:.12g}" if isinstance(value, float) else json.dumps(value)


def _remark(text: str | None) -> str:
    return f" ## {_printable(text)}" if text else ""


def _printable(text: str) -> str:
    return "".join(character if character.isprintable() else "_" for character in text)
