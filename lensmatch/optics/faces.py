"""Surfaces placed in space, for a batch of systems that each depart from the prescription in their own way.

Arrays over rays have the axes system, field point and ray. Points and directions have x, y and z in front of those.
An axis has length 1 for as long as nothing differs along it, so the part that all systems share is traced once.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np

from lensmatch.optics.polynomials import Term, monomials
from lensmatch.optics.prescription import Floats, Prescription

X, Y = (1, 1), (1, -1)  # the two halves of a decentre or a tilt, which turn like these Zernike terms
_AXIS = np.array([0.0, 0.0, 1.0]).reshape(3, 1, 1, 1)
_ZERO = np.zeros((1, 1, 1))


class Parameter(NamedTuple):
    """One way in which the surfaces from `first` to `last` can depart from the prescription.

    A thickness moves all that lies behind it. A tilt turns the surfaces about the first one's vertex, so that their
    axis leans towards x or y. A figure adds a Zernike term, over the semi-diameter, to the sag.
    """

    kind: Literal["radius", "thickness", "index", "decentre", "tilt", "figure"]
    first: int
    last: int
    term: Term = (0, 0)


Changes = Mapping[Parameter, Floats]  # each array runs over the systems


@dataclass(frozen=True, kw_only=True)
class Face:
    curvature: Floats
    thickness: Floats
    index: Floats
    conic: float
    asphere: tuple[float, ...]
    vertex: Floats
    rotation: Floats | None = None  # 3 × 3 in front: from the face's own axes to the lens's
    figure: Floats | None = None  # by system, the factors of x^i y^j, with x and y in semi-diameters
    semi_diameter: float


def place(lens: Prescription, changes: Changes | None = None) -> list[Face]:
    """The faces of the changed systems, or of the nominal one."""
    sizes = {parameter: np.reshape(values, (-1, 1, 1)) for parameter, values in (changes or {}).items()}
    faces = _centred(lens, sizes)
    moved = {(parameter.first, parameter.last) for parameter in sizes if parameter.kind in ("decentre", "tilt")}
    # A face is tilted within its lens before the whole lens is moved.
    for first, last in sorted(moved, key=lambda span: span[1] - span[0]):
        tilt = [sizes.get(Parameter("tilt", first, last, half), _ZERO) for half in (X, Y)]
        decentre = [sizes.get(Parameter("decentre", first, last, half), _ZERO) for half in (X, Y)]
        rotation, pivot = leaning(*tilt), faces[first].vertex
        new_pivot = pivot + np.array(np.broadcast_arrays(*decentre, _ZERO))
        for number, face in enumerate(faces[first : last + 1], first):
            whole = rotation if face.rotation is None else np.einsum("ij...,jk...->ik...", rotation, face.rotation)
            faces[number] = replace(face, vertex=new_pivot + rotated(rotation, face.vertex - pivot), rotation=whole)
    return faces


def leaning(x: Floats, y: Floats) -> Floats:
    """The rotation that leans the z axis towards (x, y), by the angle that is this vector's length."""
    x, y = np.broadcast_arrays(x, y)
    angle = np.hypot(x, y)
    sine, versine = np.sinc(angle / np.pi), np.sinc(angle / (2 * np.pi)) ** 2 / 2  # over the angle, and its square
    return np.array(
        [
            [1 - versine * x * x, -versine * x * y, sine * x],
            [-versine * x * y, 1 - versine * y * y, sine * y],
            [-sine * x, -sine * y, np.cos(angle)],
        ]
    )


def rotated(rotation: Floats, vectors: Floats) -> Floats:
    result: Floats = np.einsum("ij...,j...->i...", rotation, vectors)
    return result


def _centred(lens: Prescription, sizes: Changes) -> list[Face]:
    faces, z = [], _ZERO
    for number, surface in enumerate(lens.surfaces):
        own = {parameter: size for parameter, size in sizes.items() if parameter.first == number}
        face = Face(
            curvature=surface.curvature / (1 + surface.curvature * own.get(Parameter("radius", number, number), _ZERO)),
            thickness=surface.thickness + own.get(Parameter("thickness", number, number), _ZERO),
            index=surface.index + own.get(Parameter("index", number, number), _ZERO),
            conic=surface.conic,
            asphere=surface.asphere,
            vertex=z * _AXIS,
            figure=_figure({parameter.term: size for parameter, size in own.items() if parameter.kind == "figure"}),
            semi_diameter=surface.semi_diameter,
        )
        faces.append(face)
        z = z + face.thickness
    return faces


def _figure(sizes: Mapping[Term, Floats]) -> Floats | None:
    if not sizes:
        return None
    degree = max(n for n, _ in sizes)
    return sum((size * monomials(term, degree) for term, size in sizes.items()), _ZERO)
