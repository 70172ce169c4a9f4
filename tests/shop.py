"""An inventory, driven through the command line as an operator or a script would."""

import json
import os
import shlex
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest
from typer.testing import CliRunner

from lensmatch.cli.app import app

ROOT = Path(__file__).parent.parent

# Worked out by hand. The best pairing is a1-b1 (1), a2-b2 (2), a3-b3 (0.5), and b4 is left over.
FRONT = "serial,x,y\na1,10,0\na2,0,20\na3,-30,0\n"
REAR = "serial,x,y\nb3,30.5,0\nb1,-9,0\nb2,0,-22\nb4,-13,0\n"
DESIGN = 'name = "duo"\npositions = ["A", "B"]\n[components]\nx = { tolerance = 2 }\ny = { tolerance = 1 }\n'
# With c2 and d1 the focus is 500 * 0.01 + 3 - 1 = 7 before the shim, whose best step of -6 leaves 1.
TRIMMED = 'name = "trimmed"\npositions = ["C", "D"]\nsensitivity_file = "trimmed.csv"\nlimit = 2\n'
TRIMMED += "[compensators]\nshim = { travel = [-10, 10], step = 3 }\n"
SENSITIVITIES = "position,component,unit,nominal,focus\nC,z,nm,,0.01\nC,w,,,1\nD,w,,,-1\ncompensator,shim,um,100,1\n"


class Shop:
    def __init__(self, db):
        self.db = db
        self.on_postgres = "://" in db

    def run(self, command, *words, exit=0, input=None):
        arguments = [*shlex.split(command), *map(str, words), "--db", self.db]
        result = CliRunner().invoke(app, arguments, input=input, catch_exceptions=False)
        assert result.exit_code == exit, result.output
        return result

    def says(self, command, *words, **options):
        """Both streams, unwrapped."""
        return " ".join(self.run(command, *words, **options).output.split())

    def json(self, command, *words, **options):
        return json.loads(self.run(command, *words, "--json", **options).stdout)

    def refused(self, command, *words, input=None):
        """The refusal's words, after checking that nothing has changed."""
        before = self.contents()
        result = self.run(command, *words, exit=1, input=input)
        assert self.contents() == before
        return result.stderr

    def start(self, command, *words, before=(), env=(), **options):
        """A real process."""
        arguments = [*before, sys.executable, "-m", "lensmatch", *shlex.split(command), *map(str, words)]
        options = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
        env = {key: value for key, value in os.environ.items() if key != "LENSMATCH_DEBUG"} | dict(env)
        return subprocess.Popen([*arguments, "--db", self.db], env=env, encoding="utf-8", errors="replace", **options)

    def start_without_privileges(self, command):
        """Root may write to any file, whatever its permissions."""
        if os.geteuid() == 0 and not shutil.which("setpriv"):
            pytest.skip("root may write to any file")
        plain_user = ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-all"] if os.geteuid() == 0 else []
        return self.start(command, before=plain_user)

    def write(self, name, text):
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_text(text, encoding="utf-8", newline="")
        return name

    def read(self, name):
        return Path(name).read_text(encoding="utf-8")

    def load(self, position, text, *words):
        return self.json("import", self.write(f"{position}.csv", text), "--position", position, *words)

    def load_array(self, position, values, components=None):
        components = components or [f"c{k}" for k in range(np.shape(values)[1])]
        return self.load(position, table(values, components, position.lower()))

    def stocked(self):
        self.load("A", FRONT)
        self.load("B", REAR)
        return self

    def recorded(self):
        self.stocked().run("pair A B --record")
        return self

    def planned_with_a_shim(self):
        """The focus is 7 plus the shim, which is planned at -6 from its nominal of 100 um. The limit is 2."""
        self.load("C", "serial,z [nm],w\nc2,500,3\n")
        self.load("D", "serial,w\nd1,1\n")
        self.write("trimmed.csv", SENSITIVITIES)
        self.run("design add", self.write("trimmed.toml", TRIMMED))
        self.run("match --design trimmed --iterations 20 --record")
        return self

    def with_everything(self):
        """Data in every table, and every kind of act in the log."""
        self.stocked().run("design add", self.write("duo.toml", DESIGN))
        self.run("pair --design duo --record --accept 'urgent order'")
        self.run("build 1 --system-serial S-1", input="a1\nb1\n")
        self.run("replace 1 B --with b4 --reason scratched --accept 'no better spare'")
        self.run("cancel 2 --reason withdrawn")
        self.run("build --run 1 --confirm")
        self.run("dismantle 3 --reason 'failed the test'")
        self.run("restock a3 --reason cleaned")
        self.run("hold b2 --reason smudge")
        self.run("scrap b1 --reason scratched")
        self.load("A", "serial,x,y,comment\na1,11,0,again\n", "--remeasure")
        self.load("C", "serial,z [nm]\nc1,0.1\n")
        self.load("C", "serial,z [um]\nc2,0.5\n")
        self.load("C", "serial,z [um]\r\nc2,0.50\r\n")
        self.load("C", "serial,w\nc2,3\n", "--add")
        self.load("D", "serial,w\nd1,1\n")
        self.write("trimmed.csv", SENSITIVITIES)
        self.run("design add", self.write("trimmed.toml", TRIMMED))
        self.run("match --design trimmed --iterations 20 --record")
        self.run("build 4", input="c2\nPAUSE\n")
        self.run("build 4 --system-serial S-2 --set shim=-6", input="d1\n")
        self.run("system-serial 4 S-4 --reason 'a wrong label'")
        self.run("final-test", self.write("tested.csv", "serial,focus\nS-4,4.5\n"))
        self.run("adjust 4 --option 1 --reason 'failed the test'")
        self.run("final-test --assembly 4", self.write("tested.csv", "serial,focus\nS-4,9\n"))
        self.run("withdraw 2 --reason 'not yet respaced'")
        self.load("D", "serial,w\nd1,1\n", "--instrument", "gauge", "--set-up", "--decimal", "point")
        self.run("final-test --assembly 4", self.write("tested.csv", "serial,focus\nS-4,2.5\n"))
        self.run("waive 4 --reason 'the customer agrees'")
        self.run("retract 4 --reason 'wrong file'")
        return self

    def errors(self, position):
        return {lens["serial"]: lens["errors"] for lens in self.json("stock", position)["lenses"]}

    def with_lens_system(self, folder):
        """The three instruments' files and the design of one of the real lenses."""
        self.run("import", folder / "geometry")
        self.run("import --at front --add", folder / "front")
        self.run("import --at rear --flipped y --add", folder / "rear")
        self.run("design add", folder / "design.toml")
        return self

    def statuses(self, position):
        return {lens["serial"]: lens["status"] for lens in self.json("stock", position)["lenses"]}

    def connect(self):
        """As another program would, with the driver's default settings."""
        if self.on_postgres:
            import psycopg

            return closing(psycopg.connect(self.db, autocommit=True))
        return closing(sqlite3.connect(self.db, isolation_level=None))

    def sql(self, *statements):
        with self.connect() as connection:
            for statement in statements:
                cursor = connection.execute(statement)
            return cursor.fetchall() if cursor.description else None

    def tamper(self, *statements):
        """As somebody with full rights could."""
        if self.on_postgres:
            return self.sql("SET session_replication_role = replica", *statements)
        triggers = self.sql("SELECT name, sql FROM sqlite_master WHERE type = 'trigger'")
        drop, restore = [f"DROP TRIGGER {name}" for name, _ in triggers], [sql for _, sql in triggers]
        return self.sql("BEGIN", *drop, *statements, *restore, "COMMIT")

    def contents(self):
        """Every row of every table."""
        if not self.on_postgres and not Path(self.db).exists():
            return {}
        listing = "SELECT name FROM sqlite_master WHERE type = 'table'"
        with self.connect() as connection:
            names = connection.execute(
                "SELECT tablename FROM pg_tables WHERE schemaname = 'public'" if self.on_postgres else listing
            ).fetchall()
            return {name: set(connection.execute(f"SELECT * FROM {name}").fetchall()) for (name,) in names}


def table(values, components, prefix):
    rows = [",".join([f"{prefix}-{i}", *map(repr, row)]) for i, row in enumerate(np.asarray(values, float).tolist(), 1)]
    return "\n".join([",".join(["serial", *components]), *rows]) + "\n"


def zernike_names(count):
    """From defocus on, in whole cosine and sine pairs wherever the count allows."""
    terms = [f"Z{n}_{s * m}" for n in range(2, 30) for m in range(n % 2, n + 1, 2) for s in ((1, -1) if m else (1,))]
    return [f"{name} [nm]" for name in terms[:count]]
