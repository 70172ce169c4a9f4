"""A plain simulation of real glass, which shares no code with the chances: SciPy's solvers set each system."""

import itertools
import shutil

import numpy as np
from scipy.optimize import minimize

HALF_WIDTHS = {  # of the uniform departures: radius in per cent, thickness, index, wedge and tilt, decentre, figure
    "double-gauss": (0.1, 50, 5e-4, 300, 20, 20),
    "uv-projection": (0.002, 5, 5e-6, 10, 2, 1),
}
TUNED = ("focus", "slide_x", "slide_y")


def write_design(source, folder, share):
    """A published lens's design with its spread, tuned compensators, and instruments that repeat to a share of it."""
    text = (source / "design.toml").read_text()
    for name in TUNED:
        text = text.replace(f"{name} = {{", f"{name} = {{ tuned = true,")
    radius, thickness, index, angle, decentre, figure = HALF_WIDTHS[source.name]
    sizes = {"R?": (radius, "%"), "T?": (thickness, "um"), "n?": (index, ""), "wedge_*": (angle, "urad")}
    sizes |= {"tilt_*": (angle, "urad"), "decentre_*": (decentre, "um"), "Z*": (figure, "nm")}
    for table, factor in ("spread", 1), ("uncertainty", share):
        text += f"\n[{table}]\n"
        text += "".join(f'"{name}" = "+-{size * factor:g} {unit}"\n' for name, (size, unit) in sizes.items())
    shutil.copy(source / "sensitivities.csv", folder)
    (folder / "design.toml").write_text(text)
    return folder / "design.toml"


def half_widths(name, lens, position):
    """In the sensitivity file's units."""
    radius, thickness, index, angle, decentre, figure = HALF_WIDTHS[name]
    by_letter = {"T": thickness / 1000, "n": index, "w": angle, "t": angle, "d": decentre, "Z": figure}
    rows = zip(lens.components[position], lens.scoring.nominals[position], strict=True)
    return np.array([abs(nominal) * radius / 100 if row[0] == "R" else by_letter[row[0]] for row, nominal in rows])


def real_outputs(name, lens, vectors, angles, share, rng):
    """What the true lenses add to the outputs, at zero settings."""
    total = 0
    for position, (measured, angle) in enumerate(zip(vectors, angles, strict=True)):
        true = measured + rng.normal(0, share * half_widths(name, lens, position) / 3**0.5)
        for x, y, order in lens.scoring.turning[position]:
            turned = complex(true[x], true[y]) * np.exp(1j * np.radians(order * angle))
            true[x], true[y] = turned.real, turned.imag
        total = total + (true - lens.scoring.nominals[position]) @ lens.scoring.matrices[position]
    return total


def passes_as_built(lens, outputs, settings):
    tuned = [column for column, name in enumerate(lens.compensators) if name in TUNED]
    return _best(lens, outputs, np.array(settings), tuned)[0] <= lens.scoring.limit


def passes_adjusted(lens, outputs, settings):
    """Whether one of the steps around the best smooth settings passes. Farther steps hardly ever do better."""
    compensators, limit = lens.scoring.compensators, lens.scoring.limit
    error, smooth = _best(lens, outputs, np.array(settings), list(range(len(compensators))))
    stepped = [column for column, each in enumerate(compensators) if each.step]
    others = [column for column in range(len(compensators)) if column not in stepped]
    steps = np.array([compensators[column].step for column in stepped])
    ends = np.array([compensators[column].travel for column in stepped]).T
    for shifts in itertools.product((0, 1, -1), repeat=len(stepped)) if error <= limit else ():
        trial = smooth.copy()
        trial[stepped] = np.clip((np.round(smooth[stepped] / steps) + shifts) * steps, *ends)
        if _best(lens, outputs, trial, others)[0] <= limit:
            return True
    return False


def _best(lens, outputs, settings, free):
    """The least worst field with these compensators free, and the settings that give it."""
    effects = np.array([each.effects for each in lens.scoring.compensators]) / lens.scoring.limit
    travels = np.array([lens.scoring.compensators[column].travel for column in free])
    start = outputs / lens.scoring.limit + settings @ effects
    scales = np.linalg.norm(effects[free], axis=1)
    moves = (effects[free] / scales[:, None]).reshape(len(free), 17, 25)

    def fields(x):
        return start.reshape(17, 25) + np.tensordot(x[:-1], moves, 1)

    room = {
        "type": "ineq",
        "fun": lambda x: x[-1] - np.square(fields(x)).sum(axis=1),
        "jac": lambda x: np.column_stack([-2 * (moves * fields(x)).sum(axis=2).T, np.ones(17)]),
    }
    bounds = (travels - settings[free, None]) * scales[:, None]
    x = np.clip(np.linalg.lstsq(moves.reshape(len(free), -1).T, -start)[0], *bounds.T)
    x = np.append(x, np.square(fields(np.append(x, 0))).sum(axis=1).max())
    last = np.eye(len(x))[-1]
    x = minimize(
        lambda x: x[-1], x, jac=lambda x: last, bounds=[*bounds, (0, None)], constraints=room, method="SLSQP"
    ).x
    best = settings.astype(float)
    best[free] += x[:-1] / scales
    return lens.scoring.limit * np.linalg.norm(fields(x), axis=1).max(), best
