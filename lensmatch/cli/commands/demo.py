"""`demo`."""

import io
import json
import shutil
import sys
from contextlib import ExitStack, chdir, redirect_stderr, redirect_stdout
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated, Any

import typer

from lensmatch.cli.options import DEFAULT_DB, Commands
from lensmatch.inventory.assemblies.judging import recorded_systems
from lensmatch.inventory.assemblies.records import list_assemblies
from lensmatch.inventory.filters import Filters
from lensmatch.planning.as_built.specimen import simulated_outputs
from lensmatch.planning.systems import System
from lensmatch.refusal import Refusal
from lensmatch.reports.screen import Screen
from lensmatch.reports.wording import with_unit
from lensmatch.shipped import shipped_folder
from lensmatch.storage.database import Database
from lensmatch.storage.texts import Json

commands = Commands()
_SERIAL, _TEST_FILE = "S-001", "synthetic-test.csv"


@commands.add(example="demo --keep playground")
def demo(
    out: Screen,
    ctx: typer.Context,
    keep: Annotated[Path | None, typer.Option(metavar="FOLDER", help="Work in this new folder, and keep it.")] = None,
    db: Annotated[
        str | None,
        typer.Option(metavar="PATH_OR_URL", help="This has no effect, since the demo makes an inventory of its own."),
    ] = None,
) -> None:
    """Pair two stocks, and take one system from its lens file to a certificate, all on synthetic samples."""
    if keep and keep.exists():
        raise Refusal(f"{keep} exists.", hint="Name a new folder.")
    tour = _Tour(out, ctx.find_root().command)
    with ExitStack() as stack:
        folder = keep or Path(stack.enter_context(TemporaryDirectory(prefix="lensmatch-demo-")))
        shutil.copytree(shipped_folder("sample_data"), folder / "sample_data")
        stack.enter_context(chdir(folder))
        stack.callback(setattr, sys, "stdin", sys.stdin)
        out.say("All lenses here are synthetic. Routine steps show only their command.")
        _pair_two_stocks(tour)
        _plan_from_a_lens_file(tour)
        _build_and_certify(tour)
    out.json(lambda: {"steps": tour.steps})
    if keep:
        out.say(f"The samples, their inventory and the certificate are in {keep}.")
        Screen(out.as_json, db=str(keep / DEFAULT_DB)).suggest("status")
    else:
        out.say("That was a scratch folder, now removed. To keep it, add --keep FOLDER.")
    out.suggest("import", "FILE", "--position", "NAME", to="With your own lenses")


@dataclass
class _Tour:
    """Runs commands on the demo's own inventory, as if they were typed."""

    out: Screen
    lensmatch: Any  # the command that all others stand under
    steps: list[Json] = field(default_factory=list)  # the commands whose result was taken as JSON

    def show(self, command: str) -> None:
        """Run a command with all that it prints."""
        if self.out.as_json:
            self.do(command)
            return
        self.out.line(f"$ lensmatch {command}", "bold magenta")
        if self._run(command, [], ""):
            raise Refusal(f"The demo stopped at: lensmatch {command}")
        self.out.say()

    def do(self, command: str, scans: str = "") -> None:
        """Run a routine command. Of all that it says, only its summary is printed, if it has one."""
        self.out.line(f"$ lensmatch {command}", "bold magenta")
        with redirect_stdout(printed := io.StringIO()), redirect_stderr(io.StringIO()):
            failure = self._run(command, ["--json"], scans)
        result = json.loads(printed.getvalue())
        if failure:
            raise Refusal(f"The demo stopped at: lensmatch {command}", faults=[result["error"], *result["faults"]])
        self.steps.append({"command": f"lensmatch {command}", "result": result})
        if "summary" in result:
            self.out.say(f"{result['summary']}.")

    def _run(self, command: str, flags: list[str], scans: str) -> object:
        """Run a command, and return its exit code if it has one."""
        sys.stdin = io.StringIO(scans)  # no terminal, so no questions
        inventory = [] if command.startswith("design from-lens") else ["--db", DEFAULT_DB]
        return self.lensmatch.main([*command.split(), *inventory, *flags], "lensmatch", standalone_mode=False)


def _pair_two_stocks(tour: _Tour) -> None:
    tour.out.say("1. Two stocks are paired, so that the worst pair is as good as it can be.", "bold")
    tour.do("import sample_data/front.csv --position front")
    tour.do("import sample_data/rear.csv --position rear")
    tour.show("pair front rear --record")


def _plan_from_a_lens_file(tour: _Tour) -> None:
    tour.out.say("2. Triplets are planned from a Zemax file and four files of measurements.", "bold")
    tour.show("design from-lens sample_data/objective/triplet.zmx --out triplet.toml")
    tour.out.say("The sample's design.toml is that file, with those things put in.")
    tour.do("import sample_data/objective/geometry.csv")
    tour.do("import sample_data/objective/centring.csv --add")
    tour.do("import sample_data/objective/front.csv --at front --add")
    tour.do("import sample_data/objective/rear.csv --at rear --flipped y --add")
    tour.do("design add sample_data/objective/design.toml")
    tour.show("match --design objective --time-limit 5 --record")


def _build_and_certify(tour: _Tour) -> None:
    with Database(DEFAULT_DB).reading() as session:
        best = min(list_assemblies(session, Filters(run=2))[0], key=lambda each: each.figures.error)
        (system,) = recorded_systems(session, [best])
    tour.out.say("3. The best one is built, and gets a simulated test and its certificate.", "bold")
    tour.do(f"build {best.id} --system-serial {_SERIAL}", "".join(f"{lens.serial}\n" for lens in best.lenses))
    _write_test_file(system)
    tour.do(f"final-test {_TEST_FILE}")
    tour.show(f"certificate {_SERIAL} --out certificate.html")
    tour.show("status --design objective")


def _write_test_file(system: System) -> None:
    headings = ["serial", *(with_unit(*output) for output in system.criteria.outputs.items())]
    values = [_SERIAL, *(f"{value:.2f}" for value in simulated_outputs(system, seed=0))]
    Path(_TEST_FILE).write_text(f"{','.join(headings)}\n{','.join(values)}\n", encoding="utf-8")
