"""The inventory's tables, and the triggers that guard them."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

APPEND_ONLY = {
    "log": ["id"],
    "log_subjects": ["subject", "subject_id", "entry_id"],
    "layouts": ["id"],
    "components": ["layout_id", "ordinal"],
    "imports": ["id"],
    "import_files": ["id"],
    "retractions": ["import_id"],
    "measurements": ["id"],
    "designs": ["id"],
    "runs": ["id"],
    "compositions": ["assembly_id", "revision"],
}
FIXED_COLUMNS = {
    "positions": ["id", "name"],
    "lenses": ["id", "position_id", "serial"],
    "assemblies": ["id", "run_id"],
    "members": ["assembly_id", "revision", "ordinal", "lens_id", "measurement_id", "angle"],
}
DEFERRED: dict[str, Any] = {"deferrable": True, "initially": "DEFERRED"}


def upgrade() -> None:
    _log()
    _stock()
    _assemblies()
    _guards()


def _table(name: str, key: list[str], *items: sa.schema.SchemaItem) -> None:
    op.create_table(name, *items, sa.PrimaryKeyConstraint(*key, name=f"pk_{name}"))


def _column(name: str, kind: type[sa.types.TypeEngine[Any]] = sa.Integer, *, null: bool = False) -> sa.Column[Any]:
    return sa.Column(name, kind, nullable=null, autoincrement=False)


def _link(table: str, name: str, target: str, *, null: bool = False) -> sa.Column[Any]:
    key = sa.ForeignKey(f"{target}.id", name=f"fk_{table}_{name}", **DEFERRED)
    return sa.Column(name, sa.Integer, key, nullable=null, autoincrement=False)


def _index(table: str, *columns: str) -> None:
    op.create_index(f"ix_{table}_{columns[0]}", table, list(columns))


def _unique_where(name: str, table: str, column: str, condition: str) -> None:
    where = sa.text(condition)
    op.create_index(name, table, [column], unique=True, sqlite_where=where, postgresql_where=where)


def _log() -> None:
    _table(
        "log",
        ["id"],
        _column("id"),
        _column("time", sa.Text),
        _column("operator", sa.Text),
        _column("action", sa.Text),
        _column("reason", sa.Text, null=True),
        _column("summary", sa.Text),
        _column("hash", sa.Text),
        _column("details", sa.Text),
    )
    _table(
        "log_subjects",
        ["subject", "subject_id", "entry_id"],
        _column("subject", sa.Text),
        _column("subject_id"),
        _link("log_subjects", "entry_id", "log"),
    )
    _index("log_subjects", "entry_id")


def _stock() -> None:
    _table("layouts", ["id"], _column("id"), _column("kind", sa.Text, null=True))
    _table(
        "components",
        ["layout_id", "ordinal"],
        _link("components", "layout_id", "layouts"),
        _column("ordinal"),
        _column("name", sa.Text),
        _column("unit", sa.Text, null=True),
    )
    _table(
        "positions",
        ["id"],
        _column("id"),
        _column("name", sa.Text),
        _link("positions", "layout_id", "layouts", null=True),
        sa.UniqueConstraint("name", name="uq_positions_name"),
    )
    _table("imports", ["id"], _column("id"), _link("imports", "entry_id", "log"), _column("options", sa.Text))
    _table(
        "import_files",
        ["id"],
        _column("id"),
        _link("import_files", "import_id", "imports"),
        _column("name", sa.Text),
        _column("format", sa.Text),
        _column("sha256", sa.Text),
        _column("content", sa.LargeBinary),
    )
    _table(
        "retractions",
        ["import_id"],
        _link("retractions", "import_id", "imports"),
        _link("retractions", "entry_id", "log"),
    )
    # Lenses and measurements point at each other. SQLite takes a key to a table that is yet to come, but
    # cannot add one later; with PostgreSQL it is the other way round.
    sqlite = op.get_bind().dialect.name == "sqlite"
    _table(
        "lenses",
        ["id"],
        _column("id"),
        _link("lenses", "position_id", "positions"),
        _column("serial", sa.Text),
        _column("status", sa.Text),
        _link("lenses", "measurement_id", "measurements", null=True)
        if sqlite
        else _column("measurement_id", null=True),
        _column("stock_order", null=True),
        sa.UniqueConstraint("serial", "position_id", name="uq_lenses_serial"),
        sa.CheckConstraint("status IN ('available', 'reserved', 'built', 'held', 'scrapped')", name="ck_lenses_status"),
    )
    _table(
        "measurements",
        ["id"],
        _column("id"),
        _link("measurements", "lens_id", "lenses"),
        _link("measurements", "file_id", "import_files"),
        _link("measurements", "layout_id", "layouts"),
        _column("place", sa.Text),
        _column("pupil_mm", sa.Double, null=True),
        _column("notes", sa.Text),
        _column("vector", sa.LargeBinary),
    )
    if not sqlite:
        op.create_foreign_key(
            "fk_lenses_measurement_id", "lenses", "measurements", ["measurement_id"], ["id"], **DEFERRED
        )
    _index("imports", "entry_id")
    _index("import_files", "import_id")
    _index("lenses", "position_id", "status", "stock_order")
    _index("lenses", "measurement_id")
    _index("measurements", "lens_id")
    _index("measurements", "file_id")


def _assemblies() -> None:
    _table(
        "designs",
        ["id"],
        _column("id"),
        _link("designs", "entry_id", "log"),
        _column("name", sa.Text),
        _column("revision"),
        _column("source", sa.Text),
        sa.UniqueConstraint("name", "revision", name="uq_designs_name"),
    )
    _table(
        "runs",
        ["id"],
        _column("id"),
        _link("runs", "entry_id", "log"),
        _link("runs", "design_id", "designs", null=True),
        _column("method", sa.Text),
        _column("version", sa.Text),
        _column("settings", sa.Text),
        _column("outcome", sa.Text),
        _column("stock", sa.Text),
    )
    _table(
        "assemblies",
        ["id"],
        _column("id"),
        _link("assemblies", "run_id", "runs"),
        _column("status", sa.Text),
        _column("revision"),
        _column("system_serial", sa.Text, null=True),
        sa.CheckConstraint("status IN ('planned', 'built', 'cancelled', 'dismantled')", name="ck_assemblies_status"),
    )
    _table(
        "compositions",
        ["assembly_id", "revision"],
        _link("compositions", "assembly_id", "assemblies"),
        _column("revision"),
        _link("compositions", "entry_id", "log"),
        _column("error", sa.Double),
        _column("component", sa.Text),
        _column("passes", sa.Boolean),
        _column("accepted", sa.Text, null=True),
    )
    _table(
        "members",
        ["assembly_id", "revision", "ordinal"],
        _column("assembly_id"),
        _column("revision"),
        _column("ordinal"),
        _link("members", "lens_id", "lenses"),
        _link("members", "measurement_id", "measurements"),
        _column("angle", sa.Double),
        _column("live", sa.Boolean),
        sa.ForeignKeyConstraint(
            ["assembly_id", "revision"],
            ["compositions.assembly_id", "compositions.revision"],
            name="fk_members_assembly_id",
            **DEFERRED,
        ),
    )
    _index("runs", "entry_id")
    _index("assemblies", "run_id")
    _index("assemblies", "system_serial")
    _index("compositions", "entry_id")
    _index("members", "lens_id")
    _index("members", "measurement_id")
    _unique_where("uq_members_live_lens", "members", "lens_id", "live")
    _unique_where("uq_assemblies_built_system", "assemblies", "system_serial", "status = 'built'")


def _guards() -> None:
    sqlite = op.get_bind().dialect.name == "sqlite"
    for table in [*APPEND_ONLY, *FIXED_COLUMNS]:
        changed = " OR ".join(f"NEW.{column} <> OLD.{column}" for column in FIXED_COLUMNS.get(table, []))
        _forbid(table, "update", "UPDATE", changed or "1 = 1")
        _forbid(table, "delete", "DELETE", "1 = 1")
        if not sqlite:
            _forbid(table, "truncate", "TRUNCATE", "1 = 1")
        elif table in APPEND_ONLY:
            # INSERT OR REPLACE fires no delete trigger on a connection with SQLite's default settings.
            same = " AND ".join(f"{column} = NEW.{column}" for column in APPEND_ONLY[table])
            _forbid(table, "replace", "INSERT", f"EXISTS (SELECT 1 FROM {table} WHERE {same})")

    # The unique index on live members keeps a lens out of two live assemblies. These keep `live` truthful.
    _forbid(
        "assemblies", "revive", "UPDATE", "OLD.status IN ('cancelled', 'dismantled') OR NEW.revision < OLD.revision"
    )
    untrue = (
        "NEW.live <> EXISTS (SELECT 1 FROM assemblies WHERE id = NEW.assembly_id"
        " AND revision = NEW.revision AND status IN ('planned', 'built'))"
    )
    _forbid("members", "enter", "INSERT", untrue)
    _forbid("members", "release", "UPDATE", untrue)


def _forbid(table: str, purpose: str, event: str, condition: str) -> None:
    name = f"guard_{table}_{purpose}"
    message = f"lensmatch forbids this change to {table}: the record is append-only"
    if op.get_bind().dialect.name == "sqlite":
        op.execute(
            f"CREATE TRIGGER {name} BEFORE {event} ON {table} WHEN {condition}"
            f" BEGIN SELECT RAISE(ABORT, '{message}'); END"
        )
        return
    op.execute(
        f"CREATE FUNCTION {name}() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN IF {condition} THEN"
        f" RAISE integrity_constraint_violation USING MESSAGE = '{message}'; END IF; RETURN NEW; END $$"
    )
    scope = "STATEMENT" if event == "TRUNCATE" else "ROW"
    op.execute(f"CREATE TRIGGER {name} BEFORE {event} ON {table} FOR EACH {scope} EXECUTE FUNCTION {name}()")
