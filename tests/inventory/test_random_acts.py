"""Random commands, against a model of lists and dictionaries."""

import itertools
from dataclasses import dataclass

import pytest
from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule, run_state_machine_as_test

POSITIONS, PICKS, YES_OR_NO = st.sampled_from("AB"), st.integers(0, 50), st.booleans()
ENDS = {"cancel": ("planned", "cancelled", "available"), "dismantle": ("built", "dismantled", "held")}
NANOMETRES = {"nm": 1, "µm": 1000}
LIMIT = 2.5


@dataclass(eq=False)
class Value:
    """Each file has one component, so a measurement is one value."""

    lens: tuple
    component: str
    number: float
    unit: str | None
    source: int
    confirms: "Value | None"

    def given_in(self, unit):
        return self.number * NANOMETRES[self.unit] / NANOMETRES[unit] if unit and self.unit else self.number


@dataclass
class Built:
    status: str
    serials: dict
    units: dict  # of its run
    tolerance: float
    pinned: list = None
    sums: dict = None
    accepted: bool = False
    tests: dict | None = None  # by number, whether each stands. What they show is the subject of test_real_glass

    @property
    def error(self):
        return max(map(abs, self.sums.values())) / self.tolerance

    @property
    def live(self):
        return self.status in ("planned", "built")


class Ledger(RuleBasedStateMachine):
    def __init__(self, shop):
        super().__init__()
        self.shop, self.values, self.status, self.assemblies = shop, [], {}, []
        self.names = itertools.count()
        self.tests = []  # the assembly of each
        self.units, self.imports, self.retracted, self.tolerance = {"x": None, "y": None}, 0, set(), None
        for position in "AB":
            for component in "xy":
                self.measure(position, component, None, {"s0": 1, "s1": -2, "s2": 0, "s3": -1})

        self.record(by_design=False, accept=True)
        self.build(0, accept=False)

    def attempt(self, allowed, command, **options):
        self.shop.run(command, exit=0 if allowed else 1, **options)
        return allowed

    def standing(self):
        return [value for value in self.values if value.source not in self.retracted]

    def newest(self, lens, component):
        own = [value for value in self.standing() if (value.lens, value.component) == (lens, component)]
        counting = [value for value in own if not value.confirms or value.confirms.source in self.retracted]
        return counting[-1] if counting else None

    def available(self, position):
        lenses = [lens for lens, status in self.status.items() if lens[0] == position and status == "available"]
        return [lens[1] for lens in lenses if self.newest(lens, "x") and self.newest(lens, "y")]

    def judged(self, assembly, **other_serials):
        """The assembly by its newest values, or None if a borrowed unit is no longer that of its run."""
        serials = assembly.serials | other_serials
        pinned = [self.newest(lens, component) for lens in serials.items() for component in "xy"]
        wanted = {name: assembly.units[name] or self.units[name] for name in "xy"}
        if any(not each.unit and self.units[each.component] not in (None, wanted[each.component]) for each in pinned):
            return None
        sums = {name: sum(each.given_in(wanted[name]) for each in pinned if each.component == name) for name in "xy"}
        return Built(assembly.status, serials, assembly.units, assembly.tolerance, pinned, sums, tests=assembly.tests)

    def move(self, assembly, status, lens_status):
        assembly.status = status
        self.status.update(dict.fromkeys(assembly.serials.items(), lens_status))

    def assembly(self, pick):
        index = pick % max(len(self.assemblies), 1)
        return index + 1, self.assemblies[index] if self.assemblies else Built("none", {}, {}, 1)

    def revise(self, number, after):
        after.accepted = after.error > LIMIT
        self.assemblies[number - 1] = after

    @rule(
        position=POSITIONS,
        component=st.sampled_from("xy"),
        unit=st.sampled_from([None, None, "nm", "µm"]),
        numbers=st.dictionaries(st.sampled_from([f"s{i}" for i in range(6)]), st.integers(-3, 3), min_size=1),
    )
    def measure(self, position, component, unit, numbers):
        self.imports += 1
        rows = "".join(f"{serial},{number}\n" for serial, number in numbers.items())
        heading = f"{component} [{unit}]" if unit else component
        self.shop.load(position, f"# file {self.imports}\nserial,{heading}\n{rows}", "--remeasure", "--add")
        kept = self.units[component] = self.units[component] or unit
        for serial, number in numbers.items():
            new = Value((position, serial), component, number, unit, self.imports, None)
            old = self.newest(new.lens, component)
            if old and old.given_in(kept) == new.given_in(kept) and (old.unit or not unit):
                new.confirms = old
            self.values.append(new)
            self.status.setdefault(new.lens, "available")

    @rule(pick=PICKS)
    def retract(self, pick):
        number = self.imports - pick % self.imports
        used = any(value.source == number for each in self.assemblies if each.live for value in each.pinned)
        if self.attempt(not used and number not in self.retracted, f"retract {number} --reason x"):
            self.retracted.add(number)
            (component,) = {value.component for value in self.values if value.source == number}
            stated = [value.unit for value in self.standing() if value.component == component]
            was_its_source = any(value.unit for value in self.values if value.source == number)
            if not any(stated) or (
                was_its_source and (None in stated or not self.tolerance) and self.units[component] not in stated
            ):
                self.units[component] = next(filter(None, stated), None)

    @rule(tolerance=st.sampled_from([0.5, 2]))
    def add_design(self, tolerance):
        entries = "".join(f"{name} = {{ tolerance = {tolerance} }}\n" for name in "xy")
        self.shop.write("d.toml", f'name = "d"\npositions = ["A", "B"]\nlimit = {LIMIT}\n[components]\n{entries}')
        if self.attempt(len({(each.lens[0], each.component) for each in self.standing()}) == 4, "design add d.toml"):
            self.tolerance = tolerance

    @rule(by_design=YES_OR_NO, accept=YES_OR_NO)
    def record(self, by_design, accept):
        by_design = by_design and self.tolerance
        empty = Built("planned", {}, dict(self.units), self.tolerance if by_design else 1)
        options = [self.judged(empty, A=a, B=b) for a in self.available("A") for b in self.available("B")]
        least = min((option.error for option in options), default=None)
        allowed = bool(options) and (accept or least <= LIMIT)
        how = "--design d" if by_design else f"A B --components x,y --limit {LIMIT}"
        plan = self.shop.json(f"pair {how} --count 1 --record{' --accept x' * accept}", exit=0 if allowed else 1)
        if allowed:
            assert plan["worst"] == pytest.approx(least)
            (chosen,) = [option for option in options if option.serials == plan["assemblies"][0]["lenses"]]
            self.assemblies.append(chosen)
            self.revise(len(self.assemblies), chosen)
            self.move(chosen, "planned", "reserved")

    @rule(pick=PICKS, accept=YES_OR_NO)
    def build(self, pick, accept):
        number, assembly = self.assembly(pick)
        if assembly.status == "built" and self.shop.json("show", number)["revision"] > 1:
            return  # it may wait for a new lens's scan, which changes nothing in this model
        now = self.judged(assembly) if assembly.status == "planned" else None
        remeasured = now and self.shop.json("show", number)["remeasured"]
        assert remeasured or not now or now.sums == pytest.approx(assembly.sums)
        allowed = bool(now) and (accept or not remeasured or now.error <= LIMIT)
        scans = "".join(f"{serial}\n" for serial in assembly.serials.values())
        if self.attempt(allowed, f"build {number}{' --accept x' * accept}", input=scans):
            if remeasured:
                self.revise(number, now)
            self.move(self.assemblies[number - 1], "built", "built")

    @rule(pick=PICKS, x=st.integers(-4, 4))
    def final_test(self, pick, x):
        number, assembly = self.assembly(pick)
        now = self.judged(assembly) if assembly.status == "built" else None
        remeasured = now and self.shop.json("show", number)["remeasured"]
        if self.attempt(bool(now), f"final-test --assembly {number} " + self.shop.write("t.csv", f"serial,x\nt,{x}\n")):
            self.tests.append(number)
            tested = self.assemblies[number - 1] = now if remeasured else assembly
            tested.tests = (tested.tests or {}) | {len(self.tests): True}

    @rule(pick=PICKS)
    def withdraw(self, pick):
        number = pick % max(len(self.tests), 1) + 1
        assembly = self.assemblies[self.tests[number - 1] - 1] if self.tests else Built("none", {}, {}, 1)
        if self.attempt((assembly.tests or {}).get(number), f"withdraw {number} --reason x"):
            assembly.tests[number] = False

    @rule(pick=PICKS)
    def adjust(self, pick):
        number, assembly = self.assembly(pick)
        judgeable = assembly.live and self.judged(assembly)
        swaps = [self.judged(assembly, **{p: serial}) for p in "AB" if judgeable for serial in self.available(p)]
        swaps = list(filter(None, swaps))
        if self.attempt(bool(swaps), f"adjust {number} --option 1 --reason x --accept x"):
            (after,) = [each for each in swaps if each.serials == self.shop.json("show", number)["lenses"]]
            assert after.tests or after.error == pytest.approx(min(each.error for each in swaps))
            ((old,), (new,)) = (
                assembly.serials.items() - after.serials.items(),
                after.serials.items() - assembly.serials.items(),
            )
            self.status[new], self.status[old] = self.status[old], "held"
            self.revise(number, after)

    @rule(pick=PICKS)
    def name_system(self, pick):
        number, assembly = self.assembly(pick)
        self.attempt(assembly.status == "built", f"system-serial {number} S-{next(self.names)} --reason x")

    @rule(pick=PICKS, command=st.sampled_from(list(ENDS)))
    def end(self, pick, command):
        number, assembly = self.assembly(pick)
        if self.attempt(assembly.status == ENDS[command][0], f"{command} {number} --reason x"):
            self.move(assembly, *ENDS[command][1:])

    @rule(pick=PICKS, position=POSITIONS, spare=PICKS, accept=YES_OR_NO)
    def replace(self, pick, position, spare, accept):
        (number, assembly), serial = self.assembly(pick), f"s{spare % 5}"
        after = (
            self.judged(assembly, **{position: serial})
            if assembly.live and serial in self.available(position)
            else None
        )
        accept = accept or bool(assembly.tests)
        allowed = bool(after) and (accept or after.error <= LIMIT)
        if self.attempt(allowed, f"replace {number} {position} --with {serial} --reason x{' --accept x' * accept}"):
            old = position, assembly.serials[position]
            self.status[position, serial], self.status[old] = self.status[old], "held"
            self.revise(number, after)

    @rule(
        position=POSITIONS,
        pick=PICKS,
        command=st.sampled_from([("hold", "held"), ("restock", "available"), ("scrap", "scrapped")]),
    )
    def mark(self, position, pick, command):
        lens = position, f"s{pick % 4}"
        in_stock = any(value.lens == lens for value in self.standing())
        allowed = in_stock and self.status[lens] in {"available", "held"} - {command[1]}
        if self.attempt(allowed, f"{command[0]} {lens[1]} --position {position} --reason x"):
            self.status[lens] = command[1]

    @invariant()
    def the_stock_equals_the_model(self):
        expected = {}
        for value in self.standing():
            unit = self.units[value.component]
            number = pytest.approx(self.newest(value.lens, value.component).given_in(unit))
            expected[*value.lens, value.component] = (self.status[value.lens], number, unit)
        stocks = [self.shop.json("stock", position) for position in {key[0] for key in expected}]
        assert expected == {
            (lens["position"], lens["serial"], name): (lens["status"], number, stock["units"][name])
            for stock in stocks
            for lens in stock["lenses"]
            for name, number in lens["errors"].items()
        }

    @invariant()
    def the_assemblies_equal_the_model(self):
        stored = self.shop.json("assemblies")["assemblies"]
        for shown, model in zip(stored, self.assemblies, strict=True):
            assert (shown["status"], shown["lenses"]) == (model.status, model.serials)
            assert shown["error"] == pytest.approx(model.error)
            assert (shown["expected_error"] is not None) == any((model.tests or {}).values())
            if not model.tests:
                assert (shown["passes"], bool(shown["accepted"])) == (model.error <= LIMIT, model.accepted)

    def teardown(self):
        assert self.shop.json("verify")["differences"] == []


@pytest.mark.slow
def test_random_commands_leave_the_inventory_as_the_model_has_it(new_shop):
    examples = 4 if new_shop().on_postgres else 20
    run_state_machine_as_test(
        lambda: Ledger(new_shop()),
        settings=settings(max_examples=examples, stateful_step_count=40, phases=[Phase.generate]),
    )
