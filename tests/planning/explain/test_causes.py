import numpy as np
import pytest
from scipy.optimize import linprog, minimize

from lensmatch.designs.criteria import Criteria, Scale
from lensmatch.matching.compensator import Compensator
from lensmatch.matching.scoring import Scoring
from lensmatch.planning.explain.causes import find_causes

POSITIONS = ["A", "B", "C"]
NORMS = ["max", "rss", "worst-field"]


def criteria_for(width, outputs=None, positions=POSITIONS, **scoring):
    components = dict.fromkeys(f"c{k}" for k in range(width))
    return Criteria(
        stock_of={name: name for name in positions},
        measured=dict.fromkeys(positions, components),
        outputs=dict.fromkeys(f"o{k}" for k in range(outputs)) if outputs else components,
        compensators={f"k{k}": Scale(None, 0.0) for k in range(len(scoring.get("compensators", ())))},
        angle_note="",
        scoring=Scoring(**scoring),
    )


def random_design(rng, norm, width=4, outputs=12, effects=None, **more):
    effects = rng.normal(size=(2, outputs)) if effects is None else effects
    return criteria_for(
        width,
        outputs,
        matrices=list(rng.normal(size=(3, width, outputs))),
        tolerances=rng.uniform(0.8, 1.25, outputs),
        places=[f"p{k % 3}" for k in range(outputs)],
        compensators=[Compensator(row, (-0.01, 0.01), 0.01) for row in effects],
        norm=norm,
        **more,
    )


def random_stock(rng, lenses=20, width=4):
    return {name: rng.normal(size=(lenses, width)) for name in POSITIONS}


def least_error(criteria, change):
    """By SciPy's solvers, with no limits on the settings."""
    scoring = criteria.scoring
    start = change / scoring.tolerances
    effects = np.array([each.effects for each in scoring.compensators]).T / scoring.tolerances[:, None]
    count, ones = effects.shape[1], np.ones((len(start), 1))
    if scoring.norm == "rss":
        return np.linalg.norm(start - effects @ np.linalg.lstsq(effects, start)[0])
    if scoring.norm == "max":
        rows = np.block([[effects, -ones], [-effects, -ones]])
        return linprog([0] * count + [1], rows, np.r_[-start, start], bounds=(None, None)).fun
    scale = np.linalg.norm(start)

    def squares(x):
        return np.square(start / scale + effects @ x[:count]).reshape(-1, 3).sum(axis=0)

    room = {"type": "ineq", "fun": lambda x: x[-1] - squares(x)}
    best = minimize(lambda x: x[-1], [0] * count + [1], method="SLSQP", constraints=room, tol=1e-13)
    return scale * np.sqrt(squares(best.x).max())


@pytest.mark.parametrize("norm", NORMS)
@pytest.mark.parametrize("awkward", [False, True])
def test_sizes_equal_an_independent_solver_and_the_settings_reach_them(norm, awkward):
    rng = np.random.default_rng(1)
    effects = rng.normal(size=(2, 12))
    if awkward:  # one does the same as another, and one does nothing
        effects = np.vstack([effects, -3 * effects[0], np.zeros(12)])
    nominals = rng.normal(size=(3, 4))
    criteria = random_design(rng, norm, effects=effects, nominals=list(nominals), output_nominals=5.0, targets=-2.0)
    values = random_stock(rng)
    causes = find_causes(criteria, values)
    assert len(causes) == 24
    assert [each.size for each in causes] == sorted((each.size for each in causes), reverse=True)
    for cause in causes:
        slot, column = POSITIONS.index(cause.position), int(cause.component[1:])
        own = values[cause.position][:, column]
        amount = own.mean() - nominals[slot, column] if cause.kind == "bias" else own.std(ddof=1)
        change = amount * criteria.scoring.matrices[slot][column]
        assert cause.size == pytest.approx(least_error(criteria, change), rel=1e-4)
        left = (change + np.array(list(cause.settings.values())) @ effects) / criteria.scoring.tolerances
        assert criteria.formula.errors(left) == pytest.approx(cause.size)


@pytest.mark.parametrize("norm", NORMS)
@pytest.mark.parametrize("kind", ["bias", "spread"])
def test_a_planted_cause_comes_first(norm, kind):
    for seed in range(30):
        rng = np.random.default_rng(seed)
        criteria = random_design(rng, norm, outputs=30) if seed % 2 else criteria_for(4, norm=norm)
        values, position, column = random_stock(rng), POSITIONS[seed % 3], seed % 4
        own = values[position][:, column]
        own[:] = own + 4 if kind == "bias" else own * 4
        first = find_causes(criteria, values)[0]
        assert (first.position, first.component, first.kind) == (position, f"c{column}", kind)


def test_absolute_values_that_meet_their_target_are_no_cause():
    values = {"A": np.array([[49.9], [50.1]]), "B": np.array([[-30.2], [-29.8]]), "C": np.array([[7.0], [7.0]])}
    met = find_causes(criteria_for(1, targets=27.0), values)
    assert [(each.position, each.kind) for each in met if each.size] == [("B", "spread"), ("A", "spread")]
    missed = [each for each in find_causes(criteria_for(1, targets=26.0), values) if each.kind == "bias"]
    assert sum(each.size for each in missed) == pytest.approx(1)
    assert all(each.pooled for each in missed)


def test_biases_that_cancel_are_marked():
    values = {"A": np.array([[5.0, 3.0]]), "B": np.array([[-5.1, 3.0]]), "C": np.zeros((1, 2))}
    for criteria in criteria_for(2), criteria_for(2, 2, matrices=[np.eye(2)] * 3):
        marked = {(each.position, each.component) for each in find_causes(criteria, values) if each.cancelled}
        assert marked == {("A", "c0"), ("B", "c0")}


@pytest.mark.parametrize("scale", [1e-200, 1e200])
def test_sizes_follow_the_scale_of_the_numbers(scale):
    rng = np.random.default_rng(2)
    criteria, values = random_design(rng, "worst-field"), random_stock(rng)
    scaled = find_causes(criteria, {name: own * scale for name, own in values.items()})
    assert [each.size / scale for each in scaled] == pytest.approx(
        [each.size for each in find_causes(criteria, values)]
    )


@pytest.mark.parametrize("seed", range(8))
def test_the_max_norm_is_exact_where_many_effects_are_zero_or_equal(seed):
    rng = np.random.default_rng(seed)
    criteria = criteria_for(
        4,
        30,
        matrices=list(rng.integers(-2, 3, (3, 4, 30)) * (rng.random((3, 4, 30)) < 0.4)),
        tolerances=np.ones(30),
        compensators=[Compensator(rng.integers(-1, 2, 30), (-1, 1)) for _ in range(1 + seed)],
    )
    for cause in find_causes(criteria, dict.fromkeys(POSITIONS, np.ones((1, 4)))):
        change = cause.amount * criteria.scoring.matrices[POSITIONS.index(cause.position)][int(cause.component[1:])]
        assert cause.size == pytest.approx(least_error(criteria, change), rel=1e-5, abs=1e-9)
