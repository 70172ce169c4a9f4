import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
import typer
from typer.testing import CliRunner

import lensmatch
from lensmatch.cli.app import app
from lensmatch.cli.commands import stock
from tests.shop import FRONT

NEED_AN_INVENTORY = [
    *(
        "stock",
        "runs",
        "explain A B",
        "certificate 1 --out c.html",
        "adjust 1",
        "system-serial 1 s",
        "imports",
        "pair A B",
        "match A B C",
        "design list",
        "design show d",
        "design template A",
        "assemblies",
    ),
    *("show 1", "build 1", "replace 1 A", "trace s", "log", "verify", "backup b.db", "copy c.db", "original 1 --out o"),
    *("report 1 --out r.html", "export stock --out s.csv"),
    *(f"{act} 1 --reason x" for act in ("cancel", "dismantle", "withdraw", "hold", "restock", "scrap", "retract")),
]


def test_only_import_creates_an_inventory_and_prints_its_full_path(shop):
    for command in NEED_AN_INVENTORY:
        assert "There is no inventory" in shop.json(command, exit=1)["error"]
    assert list(Path().iterdir()) == []
    result = CliRunner().invoke(app, ["import", shop.write("a.csv", FRONT), "--position", "A"])
    assert f"Created the inventory {Path('lensmatch.db').absolute()}" in result.stdout


def test_an_import_with_no_operator_creates_nothing(shop):
    assert "--operator" in shop.refused("import --position A --operator ' '", shop.write("a.csv", FRONT))
    assert not Path(shop.db).exists()


@pytest.mark.parametrize("name", ["a b?#%20é.db", "sqlite:///url.db"])
def test_the_environment_names_the_inventory_and_the_operator(shop, monkeypatch, name):
    monkeypatch.setenv("LENSMATCH_DB", name)
    monkeypatch.setenv("LENSMATCH_OPERATOR", "station-9")
    CliRunner().invoke(app, ["import", shop.write("a.csv", FRONT), "--position", "A"])
    assert Path(name.removeprefix("sqlite:///")).stat().st_size
    assert json.loads(CliRunner().invoke(app, ["log", "--json"]).stdout)["entries"][0]["operator"] == "station-9"


def test_every_command_has_an_example_and_takes_db_and_json():
    root = typer.main.get_command(app)
    commands = {name: root.get_command(None, name) for name in root.list_commands(None)}
    commands |= {f"design {name}": command for name, command in commands.pop("design").commands.items()}
    for name, command in commands.items():
        assert command.epilog.startswith(f"Example: lensmatch {name}")
        assert {"--db", "--json"} <= {flag for parameter in command.params for flag in parameter.opts}


def test_the_version_and_the_public_names():
    assert CliRunner().invoke(app, ["--version"]).stdout == f"lensmatch {lensmatch.__version__}\n"
    assert sorted(lensmatch.__all__) == [
        "Compensator",
        "Matching",
        "Refusal",
        "Scoring",
        "__version__",
        "match",
        "pair",
    ]


@pytest.mark.slow
def test_stock_loads_no_solver_and_nothing_else_that_it_does_not_use(shop):
    _, imported = shop.stocked().start("stock A", env={"PYTHONPROFILEIMPORTTIME": "1"}).communicate()
    packages = {line.rpartition("|")[2].strip().partition(".")[0] for line in imported.splitlines()}
    assert "sqlalchemy" in packages
    assert not packages & {
        "scipy",
        "pyscipopt",
        "alembic",
        "matplotlib",
        "openpyxl",
        "jinja2",
        "psycopg",
        "tomlkit",
    }


def test_a_fault_of_our_own_shows_no_traceback(shop, monkeypatch):
    monkeypatch.delenv("LENSMATCH_DEBUG")
    monkeypatch.setattr(stock, "count_stock", lambda *arguments: 1 / 0)
    assert "ZeroDivisionError" in shop.stocked().refused("stock")


@pytest.mark.parametrize(
    "command", ["show 0", "show 99999999999999999999", "assemblies --run 7", "retract 9 --reason x"]
)
@pytest.mark.slow
def test_an_unknown_number_is_refused(any_shop, command):
    assert "There is no" in any_shop.recorded().refused(command)


def test_a_pdf_gets_one_line(shop):
    (line,) = shop.refused("import --position A", shop.write("scan.pdf", "%PDF-1.7\n")).splitlines()
    assert "scan.pdf: this is a PDF" in line


def test_a_mistyped_name_gets_the_nearest(shop):
    shop.load("front", "serial,x\nLN-0042,1\n007,2\n")
    assert "Did you mean front?" in shop.refused("stock fornt")
    assert "Did you mean LN-0042?" in shop.refused("trace LN-042")
    assert "Did you mean 007?" in shop.refused("hold 7 --reason x")


@pytest.mark.skipif(sys.platform == "win32", reason="arguments are always text there")
def test_bytes_that_are_no_text_in_an_argument_are_stored_or_refused_plainly(shop):
    odd = os.fsdecode(b"caf\xe9")
    shop.run("import --position A --operator", odd, shop.write(f"{odd}.csv", FRONT))
    assert shop.json("imports")["imports"][0]["operator"] == "caf\\udce9"
    assert "not valid text" in shop.refused("trace", odd)
    assert shop.json("verify")["ok"]


@pytest.mark.slow
def test_the_shell_completes_positions(shop):
    shop.load("front", FRONT)
    shop.load("rear", FRONT)
    words = {"_LENSMATCH_COMPLETE": "complete_bash", "COMP_WORDS": "lensmatch pair front r", "COMP_CWORD": "3"}
    for db, expected in ((shop.db, ["rear"]), ("missing.db", [])):
        env = os.environ | words | {"LENSMATCH_DB": db}
        done = subprocess.run([sys.executable, "-m", "lensmatch"], env=env, capture_output=True, text=True)
        assert (done.stdout.split(), done.stderr) == (expected, "")


def test_no_help_shows_a_value_for_a_flag():
    for words in ([], ["import"], ["design", "template"]):
        assert "<bool>" not in CliRunner().invoke(app, [*words, "--help"]).stdout


def test_a_value_of_the_wrong_kind_is_refused_in_our_own_words(shop):
    for command in ("show x", "pair A B --limit x", "match A B --seed -1", "pair A B --norm x", "stock A --status x"):
        assert not re.search("Value error|Input should", shop.says(command, exit=2))
