"""After any acts, the queues are those that each assembly's own view gives."""

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from typer.testing import CliRunner

from lensmatch.cli.app import app
from lensmatch.inventory.assemblies.records import present_records
from lensmatch.inventory.assemblies.views import Verdict, views
from lensmatch.inventory.status.first_pass import first_passes
from lensmatch.inventory.status.waiting import queues
from lensmatch.storage.database import Database
from lensmatch.storage.rows import next_id
from lensmatch.storage.tables import FinalTest, Import
from tests.inventory.assemblies.bench import HEADER, with_two_systems

VALUES = st.sampled_from([0, 3, 8, -8, 14])
NAMES = ["test"] * 3 + ["part", "add", "adjust", "swap", "remeasure", "retract", "withdraw", "waive", "build", "end"]
ACTS = st.tuples(st.sampled_from(NAMES), st.sampled_from([1, 1, 1, 2, 3]), VALUES, VALUES)
STEP_OF_A_BUILT_ONE = {Verdict.PREDICTED: "test", Verdict.EXPECTED: "retest"}


def act(shop, name, number, first, second):
    """Try one act. The shop may refuse it."""
    with Database(shop.db).reading() as session:
        lens = present_records(session, [number])[0].lenses[0]
        newest_test, newest_import = next_id(session, FinalTest) - 1, next_id(session, Import) - 1
    shop.write("whole.csv", f"serial,defocus [nm],coma [nm]\nS,{first},{second}\n")
    shop.write("part.csv", f"serial,{'coma' if second > 0 else 'defocus'} [nm]\nS,{first}\n")
    shop.write("lens.csv", f"{HEADER}{lens.serial},{first},{second}\n")
    words = {
        "test": f"final-test whole.csv --assembly {number}",
        "part": f"final-test part.csv --assembly {number}",
        "add": f"final-test part.csv --assembly {number} --add",
        "adjust": f"adjust {number} --option 1 --reason x{' --accept x' * (first > 0)}",
        "swap": f"replace {number} A --with a{5 + number % 2} --reason x --accept x",
        "remeasure": "import lens.csv --position A --remeasure",
        "retract": f"retract {newest_import} --reason x",
        "withdraw": f"withdraw {newest_test - (second > 0)} --reason x",
        "waive": f"waive {number} --reason x",
        "build": "build --run 2 --confirm --accept x",
        "end": f"{'dismantle' if first else 'cancel'} {number} --reason x",
    }[name]
    result = CliRunner().invoke(app, [*words.split(), "--db", shop.db], catch_exceptions=False)
    assert result.exit_code in (0, 1, 2), result.output


def step_by_verdict(assembly):
    if assembly.verdict in (Verdict.FAILS, Verdict.FAILS_NOW, Verdict.UNKNOWN):
        return "rework"
    return "build" if assembly.status == "planned" else STEP_OF_A_BUILT_ONE.get(assembly.verdict)


@pytest.mark.slow
def test_the_queues_agree_with_every_verdict(new_shop):
    @settings(max_examples=2 if new_shop().on_postgres else 10, phases=[Phase.generate])
    @given(st.lists(ACTS, min_size=16, max_size=16))
    def check(acts):
        shop = with_two_systems(new_shop())
        shop.load("A", HEADER + "a3,0,0\n")
        shop.load("B", HEADER + "b3,0,0\n")
        shop.run("match --design bench --iterations 1 --record")
        shop.load("A", HEADER + "a5,0,4\na6,5,-8\n")
        for each in acts:
            act(shop, *each)
            with Database(shop.db).reading() as session:
                assemblies = views(session, present_records(session, [1, 2, 3]))
                waiting = {number: step for step, queue in queues(session).items() for number in queue.assemblies}
                tested = [first.assembly for first in first_passes(session)]
            assert waiting == {one.id: step for one in assemblies if one.live and (step := step_by_verdict(one))}
            assert tested == [one.id for one in assemblies if one.tests]

    check()
