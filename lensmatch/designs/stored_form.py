"""Criteria as a run keeps them, so that no later rule for design files can change a recorded error.

A stored form is never changed. A new key needs the next version, and is packed only for designs that use it, since
the fingerprint in a saved plan must go on matching.
"""

import json
import zlib
from dataclasses import asdict, dataclass
from functools import lru_cache
from hashlib import sha256
from typing import Any

import numpy as np

from lensmatch.designs.criteria import Criteria, Scale
from lensmatch.designs.design_file import built
from lensmatch.designs.lens.section import HeldLens
from lensmatch.designs.unknowns import PositionUnknowns, Unknowns
from lensmatch.matching.compensator import Compensator
from lensmatch.matching.result import Floats
from lensmatch.matching.scoring import Scoring

VERSION = 2  # it adds the unknowns, tuned compensators and the lens
_FLOAT = "<f8"
_BY_ROW = ("nominals", "matrix", "uncertainty", "mounting", "spread", "uniform")  # the arrays of the unknowns
_QUICKEST = 1  # of zlib's levels


@dataclass(frozen=True)
class StoredCriteria:
    version: int
    names: str  # JSON: the names, the units, the small numbers and the shapes of the arrays
    numbers: bytes  # the arrays one after another, as little-endian float64, compressed by zlib

    def fingerprint(self) -> str:
        """A digest that is the same for criteria that judge alike, whichever zlib packed them."""
        return sha256(self.names.encode() + zlib.decompress(self.numbers)).hexdigest()


def packed(criteria: Criteria) -> StoredCriteria:
    formula, scoring = criteria.formula, criteria.scoring
    arrays = {"targets": formula.targets, "output_nominals": formula.output_nominals, "effects": formula.effects}
    if scoring.tolerances is not None:
        arrays["tolerances"] = formula.tolerances
    if formula.matrices is None:
        arrays["sensitivities"] = formula.sensitivities
    else:
        arrays |= {"matrices": np.concatenate(formula.matrices), "nominals": np.concatenate(formula.nominals)}
    later: dict[str, object] = {"tuned": criteria.tuned} if any(criteria.tuned) else {}
    if criteria.lens:
        later |= {"lens": asdict(criteria.lens), "moves": [scale.moves for scale in criteria.compensators.values()]}
    if unknowns := criteria.unknowns:
        later["unknowns"] = [
            {"names": each.names, "measured": each.measured, "turning": each.turning} for each in unknowns.positions
        ]
        arrays["test_uncertainty"] = unknowns.test_uncertainty
        for key in _BY_ROW:
            arrays[f"unknown {key}"] = np.concatenate([getattr(each, key) for each in unknowns.positions])
    names = {
        "stock_of": criteria.stock_of,
        "inputs": criteria.measured,
        "outputs": criteria.outputs,
        "compensators": {
            name: {"unit": scale.unit, "nominal": scale.nominal, "travel": each.travel, "step": each.step}
            for (name, scale), each in zip(criteria.compensators.items(), formula.compensators, strict=True)
        },
        "angle_note": criteria.angle_note,
        "norm": formula.norm,
        "limit": formula.limit,
        "places": scoring.places,
        "clocking": formula.steps,
        "turning": [np.transpose(pairs).tolist() for pairs in formula.turning],
        "arrays": {name: array.shape for name, array in arrays.items()},
    }
    numbers = b"".join(array.astype(_FLOAT).tobytes() for array in arrays.values())
    text = json.dumps(names | later, separators=(",", ":"))
    return StoredCriteria(VERSION if later else 1, text, zlib.compress(numbers, _QUICKEST))


@lru_cache(maxsize=8)  # the runs of one design share their arrays
def unpacked(stored: StoredCriteria) -> Criteria:
    if not 1 <= stored.version <= VERSION:
        raise ValueError(f"its criteria have the unknown version {stored.version}")
    names = json.loads(stored.names)
    arrays = _arrays(stored.numbers, names["arrays"])
    ends = np.cumsum([len(names["inputs"][stock]) for stock in names["stock_of"].values()])[:-1]
    compensators = names["compensators"]
    scoring = Scoring(
        targets=arrays["targets"],
        tolerances=arrays.get("tolerances"),
        sensitivities=arrays.get("sensitivities", 1.0),
        matrices=np.split(arrays["matrices"], ends) if "matrices" in arrays else None,
        nominals=np.split(arrays["nominals"], ends) if "nominals" in arrays else None,
        output_nominals=arrays["output_nominals"],
        compensators=[
            Compensator(effects, tuple(each["travel"]), each["step"])
            for effects, each in zip(arrays["effects"], compensators.values(), strict=True)
        ],
        **{key: names[key] for key in ("norm", "limit", "places", "clocking", "turning")},
    )
    tuned = dict(zip(compensators, names.get("tuned", []), strict=False))
    moves = dict(zip(compensators, names.get("moves", []), strict=False))
    return Criteria(
        compensators={
            name: Scale(each["unit"], each["nominal"], tuned.get(name, False), moves.get(name, {}))
            for name, each in compensators.items()
        },
        unknowns=_unknowns(names["unknowns"], arrays) if "unknowns" in names else None,
        lens=built(HeldLens, names.get("lens")),
        scoring=scoring,
        measured=names["inputs"],
        **{key: names[key] for key in ("stock_of", "outputs", "angle_note")},
    )


def _unknowns(positions: list[dict[str, Any]], arrays: dict[str, Floats]) -> Unknowns:
    ends = np.cumsum([len(each["names"]) for each in positions])[:-1]
    pieces = {key: np.split(arrays[f"unknown {key}"], ends) for key in _BY_ROW}
    own = [
        PositionUnknowns(
            names=each["names"],
            measured=each["measured"],
            turning=[(x, y, order) for x, y, order in each["turning"]],
            uniform=pieces["uniform"][number] != 0,
            **{key: pieces[key][number] for key in _BY_ROW if key != "uniform"},
        )
        for number, each in enumerate(positions)
    ]
    return Unknowns(own, arrays["test_uncertainty"])


def _arrays(numbers: bytes, shapes: dict[str, list[int]]) -> dict[str, Floats]:
    try:
        flat = np.frombuffer(zlib.decompress(numbers), _FLOAT)
    except zlib.error as error:
        raise ValueError(f"its criteria are damaged: {error}") from None
    pieces = np.split(flat, np.cumsum([np.prod(shape) for shape in shapes.values()])[:-1])
    return {name: piece.reshape(shape) for (name, shape), piece in zip(shapes.items(), pieces, strict=True)}
