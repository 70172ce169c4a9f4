"""Where a file's values were taken, and from which side: --at and --flipped, for every format."""

from dataclasses import replace

import numpy as np

from lensmatch.names import folded, listed
from lensmatch.readers.batches import checked_name
from lensmatch.readers.diagnostics import Diagnostics, quoted
from lensmatch.readers.reading import Axis, Batch, ReadOptions
from lensmatch.zernike import at_place, lookalike_terms, place_of, term_of, turning_name


def placed(batches: list[Batch], options: ReadOptions, diagnostics: Diagnostics) -> list[Batch]:
    """The batches as seen from the front, with their place in their components' names."""
    names = list(dict.fromkeys(name for batch in batches for name in batch.components))
    if lookalikes := lookalike_terms(names):
        diagnostics.warnings.append(
            f"{listed(lookalikes, 3)}: a Zernike term under such a name does not turn with the lens. "
            f"Write its place after @, as in {turning_name(lookalikes[0])}"
        )
    if options.flipped in ("x", "y"):
        batches = [_mirrored(batch, options.flipped) for batch in batches]
        if others := [name for name in names if not term_of(name)]:
            diagnostics.warnings.append(
                f"--flipped mirrors only Zernike terms, so these are stored as measured: {listed(others)}. "
                "If one has a direction, as a wedge has, check its sign"
            )
    if options.at is None:
        return batches
    place = options.at.strip()
    _refuse_other_places(names, place, diagnostics)
    return [_at(batch, place, diagnostics) for batch in batches]


def _mirrored(batch: Batch, axis: Axis) -> Batch:
    signs = np.array([_sign_in_a_mirror(name, axis) for name in batch.components])
    return replace(batch, values=batch.values * signs + 0.0)  # adding 0 makes -0 a plain 0


def _sign_in_a_mirror(component: str, axis: Axis) -> int:
    """Turning a lens over about x takes the angle θ to -θ, and about y to 180° - θ."""
    term = term_of(component)
    if term is None:
        return 1
    m = term[1]
    about_x = -1 if m < 0 else 1
    return -about_x if axis == "y" and m % 2 else about_x


def _refuse_other_places(names: list[str], place: str, diagnostics: Diagnostics) -> None:
    elsewhere = [name for name in names if place_of(name) and folded(place_of(name)) != folded(place)]
    if elsewhere:
        problem = f"--at says {quoted(place)}, but the file names other places itself: {listed(elsewhere, 3)}"
        raise diagnostics.fatal("", problem, "Leave out --at, or choose the columns without a place with --components.")
    taken = {folded(name) for name in names}
    if twice := [name for name in names if folded(at_place(name, place)) in taken]:
        problem = f"with --at, two components would be called {quoted(at_place(twice[0], place))}"
        raise diagnostics.fatal("", problem, "Leave out --at, or rename one of them.")


def _at(batch: Batch, place: str, diagnostics: Diagnostics) -> Batch:
    names = [name if place_of(name) else at_place(name, place) for name in batch.components]
    return replace(batch, components=[checked_name(name, "component's name", "", diagnostics) for name in names])
