"""A plan that was written to a file, read back. No figure in the file is trusted: only its choices are taken."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

import numpy as np
from pydantic import BaseModel, ConfigDict, ValidationError

from lensmatch.matching import pairing, systems
from lensmatch.matching.result import Matching
from lensmatch.planning.candidates import Candidates
from lensmatch.planning.comparisons import figures_of
from lensmatch.planning.plans import Plan, systems_of
from lensmatch.planning.request import Request
from lensmatch.readers.reading import Source
from lensmatch.refusal import Refusal

_ANEW = "Make a new plan with lensmatch pair or lensmatch match, and --out."
_ANGLE_ROUNDING = 1e-9


class _Part(BaseModel):
    model_config = ConfigDict(allow_inf_nan=False)


class _Choice(_Part):
    lenses: dict[str, str]
    angles: dict[str, float]
    settings: dict[str, float]


class _Basis(_Part):
    format: Literal[1]
    request: Request
    criteria: str
    values: dict[str, dict[str, str]]


class PlanFile(_Part):
    """What `plans.basis_of` and the plan's JSON put into the file."""

    assemblies: list[_Choice]
    basis: _Basis


def read_plan(source: Source) -> PlanFile:
    try:
        saved = PlanFile.model_validate_json(source.content.removeprefix(b"\xef\xbb\xbf"))
    except ValidationError as error:
        paths = [".".join(map(str, fault["loc"])) for fault in error.errors()]
        faults = [f"{path} is missing or has the wrong form." for path in paths if path]
        raise Refusal(f"{source.name} is not a plan that --out wrote.", faults=faults, hint=_ANEW) from None
    request = saved.basis.request
    if request.method not in (*pairing.METHODS, *systems.METHODS) or request.objective not in pairing.OBJECTIVES:
        raise Refusal(f"{source.name} names a method or an objective that lensmatch does not have.", hint=_ANEW)
    if not saved.assemblies:
        raise Refusal(f"{source.name} holds no assembly.", hint=_ANEW)
    return saved


def unavailable(saved: PlanFile, candidates: Candidates) -> Iterator[tuple[str, str]]:
    """The stock and the serial of each of the plan's lenses that takes no part today."""
    for position, stock in zip(candidates.criteria.positions, candidates.by_position, strict=True):
        present = {lens.serial for lens in stock.lenses}
        for serial in (choice.lenses[position] for choice in saved.assemblies):
            if serial not in present:
                yield stock.position, serial


def check_design(saved: PlanFile, candidates: Candidates, fingerprint: str) -> None:
    criteria = candidates.criteria
    if saved.basis.criteria != fingerprint:
        raise Refusal("The design, the components or their units have changed since this plan was made.", hint=_ANEW)
    for row, choice in enumerate(saved.assemblies, 1):
        positions_fit = choice.lenses.keys() == choice.angles.keys() == set(criteria.positions)
        if not positions_fit or choice.settings.keys() != criteria.compensators.keys():
            raise Refusal(f"Row {row} of the plan does not have the design's positions and compensators.", hint=_ANEW)


def restored_plan(saved: PlanFile, candidates: Candidates) -> Plan:
    """A saved plan with its errors worked out again. It claims no bound or optimum, as those cannot be checked."""
    criteria, formula = candidates.criteria, candidates.criteria.formula
    rows = [{lens.serial: row for row, lens in enumerate(stock.lenses)} for stock in candidates.by_position]
    picks = np.array(
        [
            [own[each.lenses[name]] for name, own in zip(criteria.positions, rows, strict=True)]
            for each in saved.assemblies
        ]
    )
    angles = np.array([[each.angles[name] for name in criteria.positions] for each in saved.assemblies])
    settings = np.array([[each.settings[name] for name in criteria.compensators] for each in saved.assemblies])
    faults = list(_lens_faults(saved, candidates, rows))
    for slot, position in enumerate(criteria.positions):
        nearest = np.abs(angles[:, slot, None] - formula.angles(slot)).min(axis=1)
        for row in np.flatnonzero(nearest > _ANGLE_ROUNDING):
            faults.append(f"Row {row + 1}: {position} cannot be mounted at {angles[row, slot]:g}°.")
    for row, column in np.argwhere(formula.travels.clean(settings) != settings):
        name = list(criteria.compensators)[column]
        faults.append(f"Row {row + 1}: {settings[row, column]:g} is off the steps or the travel of {name}.")
    if faults:
        raise Refusal("The plan no longer stands, so nothing was recorded.", faults=faults, hint=_ANEW)
    assemblies = systems_of(candidates, picks, angles, settings)
    matching = Matching(
        picks=picks, angles=angles, settings=settings, errors=np.array([each.error for each in assemblies])
    )
    figures = replace(figures_of(saved.basis.request, candidates, matching), from_file=True)
    return Plan(saved.basis.request, candidates, assemblies, figures)


def _lens_faults(saved: PlanFile, candidates: Candidates, rows: list[dict[str, int]]) -> Iterator[str]:
    uses: Counter[str] = Counter()
    for position, stock, own in zip(candidates.criteria.positions, candidates.by_position, rows, strict=True):
        for serial in (choice.lenses[position] for choice in saved.assemblies):
            uses[f"{stock.position} {serial}"] += 1
            then = saved.basis.values.get(stock.position, {}).get(serial)
            if then != stock.fingerprint(own[serial]):
                yield f"{stock.position} {serial} {'was remeasured' if then else 'was not in the plan as it was made'}."
    yield from (f"{lens} is used {times} times." for lens, times in uses.items() if times > 1)
