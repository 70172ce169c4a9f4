"""Final tests: pass or fail, and what was measured beside what was predicted."""

import numpy as np

from lensmatch.inventory.assemblies.final_tests import FinalTestRecord
from lensmatch.inventory.assemblies.views import AssemblyView
from lensmatch.names import listed
from lensmatch.reports.figures import judged_in_words
from lensmatch.reports.screen import Column, Screen
from lensmatch.reports.wording import figure, local_time, summed, with_unit
from lensmatch.storage.texts import Json, utc_text

_OUTPUTS_AT_A_TERMINAL = 10


def final_test_json(test: FinalTestRecord, assembly: AssemblyView) -> Json:
    return {
        "id": test.id,
        "assembly": test.assembly_id,
        "revision": test.revision,
        "earlier_composition": not assembly.is_as_tested(test.revision),
        "withdrawn": test.withdrawn_in is not None,
        "time": utc_text(test.time),
        "operator": test.operator,
        "error": test.error,
        "passes": test.passes,
        "outputs": test.outputs,
        "predicted": test.predicted,
        "not_measured": [name for name in assembly.criteria.outputs if name not in test.outputs],
        "files": [{"file": each.file, "sha256": each.sha256, "place": each.location} for each in test.sources],
    }


def final_test_in_words(test: FinalTestRecord, assembly: AssemblyView) -> str:
    criteria, marks = assembly.criteria, []
    if len(test.outputs) < len(criteria.outputs):
        measured = f"{len(test.outputs):,} of {len(criteria.outputs):,} outputs"
        earlier = any(each.id < test.id for each in assembly.tests)
        rest = "earlier tests or the prediction stand" if earlier else "the prediction stands"
        marks.append(f"It measured {measured}, and {rest} in for the rest.")
    if not assembly.is_as_tested(test.revision):
        marks.append(f"It is of an earlier composition, revision {test.revision}.")
    if test.withdrawn_in:
        marks.append("It was WITHDRAWN.")
    result = judged_in_words(test.error, criteria)
    return " ".join([f"{result} (test {test.id}, by {test.operator}, {local_time(test.time)}).", *marks])


def show_measured_beside_predicted(out: Screen, test: FinalTestRecord, assembly: AssemblyView) -> None:
    """Print a test's outputs. A terminal gets only those that the prediction missed most."""
    criteria, names = assembly.criteria, list(test.outputs)
    tolerances = dict(zip(criteria.outputs, criteria.formula.tolerances, strict=True))
    misses = np.array([abs(test.outputs[name] - test.predicted[name]) / tolerances[name] for name in names])
    rows = np.sort(np.argsort(-misses, kind="stable")[: out.most_rows and _OUTPUTS_AT_A_TERMINAL])
    shown = [names[row] for row in rows]
    out.table(
        [
            Column("Output", [with_unit(name, criteria.outputs[name]) for name in shown]),
            Column("Measured", [summed(test.outputs[name]) for name in shown], True),
            Column("Predicted", [summed(test.predicted[name]) for name in shown], True),
            Column("Difference", [figure(test.outputs[name] - test.predicted[name]) for name in shown], True),
        ]
    )
    out.shortened(len(shown), len(names), "most different")
    if tuned := [name for name, scale in criteria.compensators.items() if scale.tuned]:
        out.say(f"The differences include any tuning of {listed(tuned)} that is not on record.", "dim")
