"""An assembly's figures, for every JSON object, table and page that shows them."""

from collections.abc import Sequence
from dataclasses import asdict

from lensmatch.designs.criteria import Criteria
from lensmatch.planning.systems import AssemblyFigures, System
from lensmatch.reports.screen import Column
from lensmatch.reports.wording import aligned_errors, judged_figure, with_unit
from lensmatch.storage.texts import Json


def system_json(system: System) -> Json:
    positions = system.criteria.positions
    return {
        "lenses": {position: lens.serial for position, lens in zip(positions, system.lenses, strict=True)},
        "angles": dict(zip(positions, system.angles, strict=True)),
        "settings": system.named_settings,
        **asdict(system.figures),
    }


def figure_columns(rows: Sequence[AssemblyFigures], criteria: Criteria) -> list[Column]:
    """A column for each figure that at least one of these assemblies has."""
    errors = aligned_errors([*(each.error for each in rows), *(each.expected_error for each in rows)], criteria)
    columns = [
        Column(with_unit("Error", criteria.unit), errors[: len(rows)], True),
        Column("Expected", errors[len(rows) :], True),
    ]
    return [column for column in columns if any(column.texts)]


def figure_fields(figures: AssemblyFigures, criteria: Criteria) -> list[tuple[str, str]]:
    """One assembly's figures as labels and texts, the deciding one first."""
    deciding = judged_in_words(figures.deciding_error, criteria)
    if figures.expected_error is None:
        return [("Error", f"{deciding}; decided by {figures.component}")]
    predicted = f"{judged_figure(figures.error, criteria)}, decided by {figures.component}"
    return [("Expected", f"{deciding}; this adds what the final tests found"), ("Predicted", predicted)]


def judged_in_words(error: float, criteria: Criteria) -> str:
    """An error and whether it passes, such as '1.2 nm, which passes'."""
    if criteria.limit is None:
        return judged_figure(error, criteria)
    return f"{judged_figure(error, criteria)}, which {'passes' if criteria.passes(error) else 'FAILS'}"
