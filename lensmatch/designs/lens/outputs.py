"""The outputs of a `[lens]`: Zernike terms of the wavefront at points of the field."""

from dataclasses import dataclass

from lensmatch.designs.lens.components import NANO
from lensmatch.designs.lens.patterns import TERMS, fits
from lensmatch.designs.lens.prescription import field_of
from lensmatch.designs.lens.section import Lens
from lensmatch.optics.polynomials import Term
from lensmatch.optics.prescription import FieldPoint, Floats, field_points
from lensmatch.zernike import at_place, term_name


@dataclass(frozen=True)
class Outputs:
    names: list[str]
    points: list[FieldPoint]  # this and the next: all that must be traced for them
    terms: list[Term]
    columns: list[int]  # where each output stands among all those terms at all those points

    def in_nm(self, wavefronts: Floats) -> Floats:
        """The outputs, from an array that ends in the axes field point and term."""
        return wavefronts.reshape(*wavefronts.shape[:-2], len(self.points) * len(self.terms))[..., self.columns] / NANO


def possible_outputs(lens: Lens) -> dict[str, tuple[FieldPoint, Term]]:
    points = field_points(field_of(lens))
    return {at_place(term_name(*term), point.name): (point, term) for point in points for term in TERMS}


def outputs_of(lens: Lens) -> Outputs:
    chosen = {name: output for name, output in possible_outputs(lens).items() if fits(name, lens.outputs or ["*"])}
    points = list(dict.fromkeys(point for point, _ in chosen.values()))
    terms = list(dict.fromkeys(term for _, term in chosen.values()))
    columns = [points.index(point) * len(terms) + terms.index(term) for point, term in chosen.values()]
    return Outputs(list(chosen), points, terms, columns)
