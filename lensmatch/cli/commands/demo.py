"""`demo`."""

import io
import json
import shutil
import sys
from contextlib import ExitStack, chdir, redirect_stdout
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated

import typer

from lensmatch.cli.options import DEFAULT_DB, Commands
from lensmatch.refusal import Refusal
from lensmatch.reports.screen import Screen
from lensmatch.shipped import shipped_folder

commands = Commands()
_STEPS = [
    "import sample_data/front.csv --position front",
    "import sample_data/rear.csv --position rear",
    "pair front rear --method algorithm2",
    "pair front rear --record",
    "show 1",
    "import sample_data/relay.csv",
    "design add sample_data/relay.toml",
    "match --design relay --time-limit 2 --record",
    "assemblies",
    "import sample_data/objective/geometry.csv",
    "import sample_data/objective/centring.csv --add",
    "import sample_data/objective/front.csv --at front --add",
    "import sample_data/objective/rear.csv --at rear --flipped y --add",
    "design add sample_data/objective/design.toml",
    "match --design objective --time-limit 2 --record",
    "verify",
]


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
    """Run the main job on the shipped synthetic samples, in a scratch database."""
    steps = []
    if keep and keep.exists():
        raise Refusal(f"{keep} exists.", hint="Name a new folder.")
    with ExitStack() as stack:
        folder = keep or Path(stack.enter_context(TemporaryDirectory(prefix="lensmatch-demo-")))
        shutil.copytree(shipped_folder("sample_data"), folder / "sample_data")
        stack.enter_context(chdir(folder))
        stack.callback(setattr, sys, "stdin", sys.stdin)
        sys.stdin = io.StringIO()  # no terminal, so no questions
        for step in _STEPS:
            out.line(f"$ lensmatch {step}", "bold magenta")
            words = [*step.split(), "--db", DEFAULT_DB, *(["--json"] if out.as_json else [])]
            with redirect_stdout(printed := io.StringIO() if out.as_json else sys.stdout):
                if failure := ctx.find_root().command.main(words, "lensmatch", standalone_mode=False):
                    raise Refusal(f"The demo stopped at: lensmatch {step} (exit {failure})")
            if isinstance(printed, io.StringIO) and out.as_json:
                steps.append({"command": f"lensmatch {step}", "result": json.loads(printed.getvalue())})
            out.say()
    out.json(lambda: {"steps": steps})
    out.say(f"The samples and their inventory are in {keep}." if keep else "That was a scratch database, now removed.")
    out.suggest("import", "FILE", "--position", "NAME", to="With your own lenses")
