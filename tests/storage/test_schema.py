import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import CheckConstraint, inspect

from lensmatch.storage import schema
from lensmatch.storage.database import Database
from lensmatch.storage.tables import Base
from tests.shop import Shop

FORMATS = Path(__file__).parent / "formats"
# A future revision of the hardest kind: in SQLite it rebuilds a table that has triggers and children.
NEXT_REVISION = """
import sqlalchemy as sa
from alembic import op

revision, down_revision = "9999", {newest!r}

def upgrade():
    bind = op.get_bind()
    sqlite = bind.dialect.name == "sqlite"
    query = "SELECT sql FROM sqlite_master WHERE type = 'trigger' AND tbl_name = 'measurements'"
    triggers = bind.exec_driver_sql(query).scalars().all() if sqlite and {keep_triggers} else []
    with op.batch_alter_table("measurements", recreate="always" if sqlite else "auto") as table:
        table.add_column(sa.Column("later", sa.Integer))
    for trigger in triggers:
        op.execute(trigger)
"""


def future_migrations(keep_triggers=True):
    folder = Path(shutil.copytree(schema.MIGRATIONS, "future")).absolute()
    text = NEXT_REVISION.format(newest=schema.revisions()[-1], keep_triggers=keep_triggers)
    (folder / "versions" / "9999_later.py").write_text(text)
    return folder


def test_models_and_migrations_agree(any_shop):
    with Database(any_shop.stocked().db).reading() as session:
        connection = session.connection()
        assert compare_metadata(MigrationContext.configure(connection), Base.metadata) == []
        for name, table in Base.metadata.tables.items():
            checks = {each.name for each in table.constraints if isinstance(each, CheckConstraint)}
            assert {each["name"] for each in inspect(connection).get_check_constraints(name)} == checks
        assert schema.unguarded_tables(connection) == []


def test_the_files_names_give_alembics_order():
    walked = ScriptDirectory(str(schema.MIGRATIONS)).walk_revisions()
    assert [each.revision for each in walked][::-1] == schema.revisions()


@pytest.mark.parametrize("revision", schema.revisions())
@pytest.mark.slow
def test_a_database_of_every_format_opens_whole(shop, revision):
    with shop.connect() as connection:
        connection.executescript((FORMATS / f"{revision}.sql").read_text(encoding="utf-8"))
    assert all(shop.contents().values())
    ((head,),) = shop.sql("SELECT hash FROM log ORDER BY id DESC LIMIT 1")
    verdict = shop.json("verify")
    assert (verdict["head"], verdict["warnings"]) == (head, [])
    assert shop.json("trace S-1")["systems"][0]["lenses"] == {"A": "a1", "B": "b4"}
    shop.run("report 1 --out run.html")


@pytest.mark.slow
def test_an_older_database_is_backed_up_and_then_migrated(any_shop, monkeypatch):
    before, head = any_shop.with_everything().contents(), any_shop.json("verify")["head"]
    assert all(before.values())
    monkeypatch.setattr(schema, "MIGRATIONS", future_migrations())
    assert "migrated" in any_shop.run("stock").stderr
    (backup,) = Path().glob("*.bak")
    assert Shop(str(backup)).contents() == before
    changed = {"alembic_version": {("9999",)}, "measurements": {(*row, None) for row in before["measurements"]}}
    assert any_shop.contents() == before | changed
    verdict = any_shop.json("verify")
    assert (verdict["head"], verdict["warnings"]) == (head, [])


def test_a_migration_that_loses_a_trigger_is_undone(shop, monkeypatch):
    shop.stocked()
    monkeypatch.setattr(schema, "MIGRATIONS", future_migrations(keep_triggers=False))
    assert "guard_measurements_update was lost" in shop.refused("stock")


@pytest.mark.slow
def test_a_newer_database_is_refused_untouched(any_shop):
    any_shop.stocked().sql("UPDATE alembic_version SET version_num = '9999'")
    for command in ("stock", "import A.csv --position C", "backup copy.db"):
        assert "newer lensmatch" in any_shop.refused(command)


def test_somebody_elses_database_is_left_alone(any_shop):
    any_shop.sql("CREATE TABLE alembic_version (version_num TEXT)", "CREATE TABLE invoices (id INTEGER)")
    refusal = any_shop.refused("import --position A", any_shop.write("a.csv", "serial,x\na,1\n"))
    assert "not a lensmatch inventory" in refusal
    assert refusal.count("\n") == 1


def test_foreign_keys_hold_on_our_connections(shop):
    with pytest.raises(ValueError, match="FOREIGN KEY"), Database(shop.stocked().db).writing() as session:
        session.connection().exec_driver_sql("INSERT INTO retractions VALUES (99, 1)")


def test_sqlite_keeps_its_rollback_journal(shop):
    with closing(sqlite3.connect(shop.stocked().db)) as connection:
        assert connection.execute("PRAGMA journal_mode").fetchone() == ("delete",)
