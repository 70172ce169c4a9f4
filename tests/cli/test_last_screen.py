"""At a terminal of 80 by 24, the last screen of every command holds its answer and the next step."""

import io
import os
import re
import shlex
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import redirect_stderr, redirect_stdout, suppress

import numpy as np
import pytest
import typer

from lensmatch.cli.app import app
from tests.shop import ROOT

pty = pytest.importorskip("pty")
termios = pytest.importorskip("termios")
COLUMNS, LINES = 80, 24
POSITIONS = [f"L{number}" for number in range(1, 22)]
OUTPUTS = [f"Z{n}_0@{place}" for place in ("axis", "zone", "edge") for n in range(2, 26, 2)]
COMPENSATORS = ["focus", "spacer_2", "spacer_5", "spacer_14", "slide_x", "slide_y"]
FILES = {"geometry": ["R1", "R2", "T1"], "centring": ["wedge_x", "wedge_y"], "figure": ["sag", "ripple"]}
LENSES, SYSTEMS = 36, 32
BATCH = range(3, 23)  # the systems that are tested in one file, of which the first fails
NEXT = r"lensmatch [a-z]"

# Each command, and what its last screen must hold.
MONTH = [
    ("import geometry.csv --dry-run", "New +Unchanged", "run it again without --dry-run"),
    ("import geometry.csv", "Stored as import 1", NEXT),
    ("import centring.csv --add", "Stored as import 2", NEXT),
    ("import some.csv --add", "Stored as import 3", NEXT),
    ("stock", "Available", "waiting for values", NEXT),
    ("stock L1", "L1: 36 lenses", "waiting for values", NEXT),
    ("status", "Waiting for", "waiting for values", NEXT),
    ("retract 3 --reason partial", "import 3", NEXT),
    ("import figure.csv --add", "Stored as import 4", NEXT),
    ("imports", "Import 4", NEXT),
    ("stock --where lot=M1", "lenses in 21 positions fit", NEXT),
    ("design from-lens triplet.zmx --out triplet.toml", "Wrote triplet.toml", NEXT),
    (f"design template {' '.join(POSITIONS)} --out template.toml", "template.toml", NEXT),
    ("design add design.toml", "Added design big", NEXT),
    ("design list", "big", NEXT),
    ("design show big", "big, revision 1", NEXT),
    ("forecast --design objective.toml --lenses 2 --time-limit 3", "Matched"),
    ("pair L1 L2", "Worst combined error", "--record"),
    (f"match --design big --iterations 5 --take {SYSTEMS} --out plan.json", "Worst combined error", NEXT),
    ("record plan.json", "Recorded as run 1", NEXT),
    ("explain --run 1", "Largest causes", "What to do next"),
    ("report 1 --part pick-list --out run.html", "Wrote run.html", NEXT),
    ("show 1", "Assembly 1: planned", "Verdict", "Chance", r"L1 +L1-\d", r"focus [-+]", NEXT),
    ("build 1 --system-serial S-1", "Built assembly 1", NEXT),
    ("build 2", "L4", NEXT),
    ("show 2", "Assembly 2: planned", "Paused +with L1, L2, L3 mounted", NEXT),
    ("cancel 32 --reason surplus", "Cancelled assembly 32", NEXT),
    ("build --run 1 --confirm", "Marked assemblies", NEXT),
    ("system-serial 2 S-2", "S-2", NEXT),
    ("final-test test.csv --assembly 1", "Assembly 1.*FAILS", NEXT),
    ("adjust 1", "Option", r"^ +1 ", "--option"),
    ("replace 1 L16", "Spares for L16", NEXT),
    ("replace 1 L16 --turn", "Spares for L16", "--with"),
    ("adjust 1 --option 1 --reason failed --accept trial", "assembly 1", NEXT),
    ("final-test again.csv --assembly 1", "Assembly 1.*FAILS", NEXT),
    ("waive 1 --reason agreed", "waiver", NEXT),
    ("show 1", "Assembly 1: built", "Verdict +FAILS", "Final test", "Accepted +agreed", NEXT),
    ("trace S-1", "Assembly 1: built", "Verdict +FAILS", NEXT),
    ("trace L1-1", "L1 L1-1 is", NEXT),
    ("certificate 1 --out certificate.html", "FAILS its limit", "Wrote certificate.html", NEXT),
    ("withdraw 2 --reason mistaken", "Withdrew final test 2", NEXT),
    *((f"system-serial {number} S-{number}", f"S-{number}", NEXT) for number in BATCH),
    ("final-test batch.csv", "20 systems were tested. These FAIL: assembly 3\\.", NEXT),
    ("status", "Waiting for", "First pass", "In stock", NEXT),
    ("assemblies", "Assembly .*Status", r"^ *32 ", NEXT),
    ("runs", "Run .*Worst", NEXT),
    ("dismantle 2 --reason recalled", "Dismantled assembly 2", NEXT),
    ("restock --assembly 2 --reason inspected", "21 lenses are now available", NEXT),
    ("hold {spare} --reason smudge", "is now held", NEXT),
    ("scrap {spare} --reason chipped", "is now scrapped", NEXT),
    ("stock", "Available", NEXT),
    ("log", "Reason: chipped", NEXT),
    ("verify", "everything agrees", "verify --head"),
    ("export assemblies --out all.csv", "all.csv"),
    ("original 1 --out originals", "Wrote originals"),
    ("backup copy.db", "Wrote", NEXT),
]


def write_files(shop):
    """A synthetic lens of 21 elements, with three instruments' files, its design and final tests."""
    random = np.random.default_rng(0)

    def numbers(count, size=1.0):
        return ",".join(f"{number:.3f}" for number in random.normal(0, size, count))

    for name, components in FILES.items():
        rows = [
            f"{position},{position}-{lens},M{lens % 4},{numbers(len(components))}\n"
            for lens in range(1, LENSES + 1)
            for position in POSITIONS
        ]
        heading = f"position,serial,lot,{','.join(f'{each} [um]' for each in components)}\n"
        shop.write(f"{name}.csv", heading + "".join(rows))
    shop.write("some.csv", heading + "".join(rows[:100]))
    owners = [(position, name) for position in POSITIONS for own in FILES.values() for name in own]
    owners += [("compensator", name) for name in COMPENSATORS]
    outputs = ",".join(f"{name} [nm]" for name in OUTPUTS)
    rows = [f"{owner},{name},um,0,{numbers(len(OUTPUTS), 0.1)}\n" for owner, name in owners]
    shop.write("table.csv", f"position,component,unit,nominal,{outputs}\n{''.join(rows)}")
    design = f'name = "big"\npositions = {POSITIONS}\nsensitivity_file = "table.csv"\nnorm = "worst-field"\nlimit = 6\n'
    design += "[compensators]\n" + "".join(f"{name} = {{ travel = [-50, 50] }}\n" for name in COMPENSATORS)
    design += '[turning]\nwedge = { x = "wedge_x", y = "wedge_y" }\n'
    design += "[clocking]\n" + "".join(f"{position} = 4\n" for position in POSITIONS[1:])
    design += '[spread]\n"*" = 1\n[uncertainty]\n"*" = 0.3\n[test_uncertainty]\n"*" = 0.1\n'
    shop.write("design.toml", design)
    for name in "test", "again":
        shop.write(f"{name}.csv", f"serial,{outputs}\nS-1,{numbers(len(OUTPUTS), 2.2)}\n")
    rows = [f"S-{number},{numbers(len(OUTPUTS), 5 if number == BATCH[0] else 0.5)}\n" for number in BATCH]
    shop.write("batch.csv", f"serial,{outputs}\n{''.join(rows)}")
    shutil.copy(ROOT / "sample_data/objective/triplet.zmx", "triplet.zmx")
    shutil.copy(ROOT / "sample_data/objective/design.toml", "objective.toml")


def everything_from(descriptor):
    pieces = []
    with suppress(OSError):  # the other end was closed
        while piece := os.read(descriptor, 65536):
            pieces.append(piece)
    os.close(descriptor)
    return b"".join(pieces).decode()


def last_screen(command):
    """What a pseudo-terminal shows once a command has ended. The shell's prompt takes its last line."""
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (LINES, COLUMNS))
    with ThreadPoolExecutor(1) as reader:
        printed = reader.submit(everything_from, ours)
        with os.fdopen(theirs, "w", encoding="utf-8") as terminal, redirect_stdout(terminal), redirect_stderr(terminal):
            failure = app(shlex.split(command), standalone_mode=False)
    lines = printed.result().splitlines()
    assert not failure, "\n".join([command, *lines])
    rows = [line[start : start + COLUMNS] for line in lines for start in range(0, len(line) or 1, COLUMNS)]
    return "\n".join(rows[1 - LINES :])


def scans_for(shop, command):
    """Assembly 1 is built whole, and the build of assembly 2 is paused after three lenses."""
    if not command.startswith(("build 1", "build 2")):
        return []
    serials = list(shop.json("show", command.split()[1])["lenses"].values())
    return [*serials[:3], "PAUSE"] if command == "build 2" else serials


def test_every_command_is_in_the_month():
    names = set(typer.main.get_command(app).list_commands(None))
    assert names - {command.split()[0] for command, *_ in MONTH} == {"demo", "copy"}  # `copy` prints as `backup` does


@pytest.mark.slow
def test_the_last_screen_of_every_command_holds_its_answer_and_the_next_step(shop, monkeypatch):
    monkeypatch.setenv("TERM", "dumb")  # no colours and no progress bar
    monkeypatch.setenv("COLUMNS", str(COLUMNS))
    monkeypatch.setenv("LENSMATCH_DB", shop.db)
    write_files(shop)
    faults = []
    for command, *wanted in MONTH:
        scans = scans_for(shop, command)
        monkeypatch.setattr(sys, "stdin", io.StringIO("".join(f"{serial}\n" for serial in scans)))
        spare = shop.json("show 2")["lenses"]["L1"] if "{spare}" in command else None
        screen = last_screen(command.format(spare=spare))
        print(f"$ {command}\n{screen}\n")
        faults += [f"{command}: no {pattern}" for pattern in wanted if not re.search(pattern, screen, re.M)]
    assert faults == []
