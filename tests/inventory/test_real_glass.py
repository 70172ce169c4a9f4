"""Random acts on real glass: lenses with hidden errors, and final tests that read the truth.

The model knows where every system really stands. It also follows the rule of expected errors in plain numbers.
"""

import itertools
from dataclasses import dataclass, field

import numpy as np
import pytest
from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule, run_state_machine_as_test

from lensmatch.inventory.assemblies.views import Verdict
from tests.inventory.assemblies.bench import HEADER, judged, with_two_systems

LIMIT, OUTPUTS = 10, ("defocus", "coma")
SYSTEMS, POSITIONS = st.sampled_from([0, 0, 0, 1]), st.sampled_from("AB")
ERRORS = st.tuples(*[st.sampled_from([0, 0, 2, -3, 7, -14, 30])] * 2).map(np.array)


@dataclass(eq=False)
class Glass:
    serial: str
    true: np.ndarray
    measured: np.ndarray


@dataclass(eq=False)
class Reading:
    number: int
    values: dict
    lenses: list
    focus: float
    change: int  # how many changes by hand came before it


@dataclass
class System:
    number: int
    serial: str
    lenses: dict
    focus: float = 0.0
    changes: int = 0
    tests: list = field(default_factory=list)
    ever_stored: list = field(default_factory=list)
    waived_at: float | None = None

    @property
    def truth(self):
        return sum(lens.true for lens in self.lenses.values()) + np.array([self.focus, 0])

    @property
    def expected(self):
        def formula(lenses, focus):
            return sum(lens.measured for lens in lenses) + np.array([focus, 0])

        now = formula(self.lenses.values(), self.focus)
        expected = now.astype(float)
        for test in self.tests:
            for index, value in test.values.items():
                expected[index] = value + now[index] - formula(test.lenses, test.focus)[index]
        return np.abs(expected).max()


class Workshop(RuleBasedStateMachine):
    def __init__(self, shop):
        super().__init__()
        self.shop, self.names, self.test_numbers = with_two_systems(shop), itertools.count(), itertools.count(1)
        self.systems, self.station, self.by_serial = [], [], set()
        for number, hidden in (1, (30, 2)), (2, (1, -14)):
            serials = shop.json("show", number)["lenses"]
            lenses = {position: Glass(serial, np.zeros(2), np.zeros(2)) for position, serial in serials.items()}
            lenses["A"].true = np.array(hidden)
            self.systems.append(System(number, f"S-{number}", lenses))

    def measure(self, position, lens, *flags):
        row = ",".join(map(str, [lens.serial, *lens.measured]))
        self.shop.load(position, f"# file {next(self.names)}\n{HEADER}{row}\n", *flags)

    def store(self, system, values, by_serial):
        test = Reading(next(self.test_numbers), values, list(system.lenses.values()), system.focus, system.changes)
        system.tests.append(test)
        system.ever_stored.append(values)
        system.waived_at = None
        self.by_serial |= {test} if by_serial else set()

    def changed(self, system, result):
        (after,) = result["assemblies"]
        system.focus, system.changes = after["settings"]["focus"], system.changes + 1
        system.waived_at = system.expected if system.expected > LIMIT else None

    @rule(which=SYSTEMS, outputs=st.sampled_from([(0,), (1,), (0, 1)]))
    def test_by_number(self, which, outputs):
        system = self.systems[which]
        values = {index: float(system.truth[index]) for index in outputs}
        headings = ",".join(f"{OUTPUTS[index]} [nm]" for index in outputs)
        text = f"serial,{headings}\n{system.serial},{','.join(map(repr, values.values()))}\n"
        self.shop.run(f"final-test --assembly {system.number}", self.shop.write("one.csv", text))
        self.store(system, values, by_serial=False)

    @rule(which=SYSTEMS, anew=st.booleans())
    def read_the_stations_file(self, which, anew):
        """The station adds to one file, which is read whole each time."""
        system = self.systems[which]
        if anew or not self.station:
            values = dict(enumerate(map(float, system.truth)))
            self.station.append((system, values))
            if values not in system.ever_stored:
                self.store(system, values, by_serial=True)
        rows = "".join(f"{each.serial},{values[0]!r},{values[1]!r}\n" for each, values in self.station)
        self.shop.run("final-test", self.shop.write("station.csv", f"serial,defocus [nm],coma [nm]\n{rows}"))

    @precondition(lambda self: any(system.tests for system in self.systems))
    @rule(pick=st.integers(0, 9))
    def withdraw(self, pick):
        standing = [(system, test) for system in self.systems for test in system.tests]
        system, test = standing[pick % len(standing)]
        self.shop.run(f"withdraw {test.number} --reason x")
        system.tests.remove(test)
        system.waived_at = None

    @rule(which=SYSTEMS, position=POSITIONS, miss=ERRORS)
    def remeasure(self, which, position, miss):
        lens = self.systems[which].lenses[position]
        lens.measured = lens.true + miss
        self.measure(position, lens, "--remeasure")

    @rule(which=SYSTEMS, position=POSITIONS, true=ERRORS, miss=ERRORS)
    def swap(self, which, position, true, miss):
        system, spare = self.systems[which], Glass(f"n{next(self.names)}", true, true + miss)
        self.measure(position, spare)
        system.lenses[position] = spare
        command = f"replace {system.number} {position} --with {spare.serial} --reason x --accept x"
        self.changed(system, self.shop.json(command))

    @rule(which=SYSTEMS)
    def refocus(self, which):
        system = self.systems[which]
        if self.shop.json("adjust", system.number)["options"][0]["settings"]["focus"] != system.focus:
            self.changed(system, self.shop.json(f"adjust {system.number} --option 1 --reason x --accept x"))

    @rule(which=SYSTEMS)
    def waive(self, which):
        system = self.systems[which]
        allowed = self.shop.json("show", system.number)["verdict"] in (Verdict.FAILS, Verdict.FAILS_NOW)
        self.shop.run(f"waive {system.number} --reason x", exit=0 if allowed else 1)
        system.waived_at = system.expected if allowed else system.waived_at

    @rule(which=SYSTEMS)
    def correct_the_serial(self, which):
        system, serial = self.systems[which], f"T-{next(self.names)}"
        allowed = self.by_serial.isdisjoint(system.tests)
        self.shop.run(f"system-serial {system.number} {serial} --reason x", exit=0 if allowed else 1)
        system.serial = serial if allowed else system.serial

    @invariant()
    def every_view_tells_the_truth(self):
        for system in self.systems:
            expected, verdict = judged(self.shop, system.number)
            assert expected == (pytest.approx(system.expected, abs=1e-9) if system.tests else None)
            fresh = {index for test in system.tests if test.change == system.changes for index in test.values}
            if verdict == Verdict.TESTED:
                assert len(fresh) == 2
                assert np.abs(system.truth).max() <= LIMIT + 1e-9
            if system.expected > LIMIT + 1e-9:
                assert verdict.startswith("FAILS")
                assert (verdict == Verdict.WAIVED) == (system.waived_at == pytest.approx(system.expected))
            elif len(fresh) == 2 and system.expected < LIMIT - 1e-9:
                assert verdict == Verdict.TESTED


@pytest.mark.slow
def test_no_system_passes_its_final_test_beyond_its_limit(new_shop):
    examples = 1 if new_shop().on_postgres else 6
    run_state_machine_as_test(
        lambda: Workshop(new_shop()),
        settings=settings(max_examples=examples, stateful_step_count=20, phases=[Phase.generate]),
    )
