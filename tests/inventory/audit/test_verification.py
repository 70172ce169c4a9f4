import hashlib
import json
import re
from datetime import datetime, timedelta, timezone
from pathlib import Path

import pytest

from lensmatch.inventory.assemblies import compositions
from lensmatch.storage.tables import Base

LINK = r"Row \d+ of {} points at a missing row"
# What verify must say when the first row of a table is changed: by table, and by column where that differs.
FOUND_BY = {
    "expectation_rules": "Expected error of assembly",
    "instruments": "Instrument",
    "instruments.options": "what it recorded, cannot be read",
    "real_settings": "Real setting",
    "scans": "Scan of assembly",
    "waivers": "Waiver of assembly",
    "log": "Log entry 1 does not match its hash",
    "log.id": "The log has no entry 1",
    "log.time": "Log entry 1, or what it recorded, cannot be read",
    "log_subjects": "Log entry 4 is not filed under",
    "layouts": "Layout 1 differs from log entry 1",
    "layouts.id": LINK.format("components"),
    "components": "Layout 1 differs from log entry 1 in: components",
    "positions": r"Measurement 1 \(A a1\)",
    "positions.layout_id": "Position A does not have the components",
    "imports": "Import 1 is in log entry 1, but is not stored",
    "imports.options": "Log entry 1, or what it recorded, cannot be read",
    "import_files": r"File 1 \(A.csv\)",
    "retractions": "Retraction of import 4 is in log entry \\d+, but is not stored",
    "kept_units": "Unit of z",
    "lenses": r"Measurement 1 \(A a1\)",
    "lenses.status": "A a1 is held, but the log leaves it built",
    "lenses.measurement_id": "A a1 does not have the newest measurement",
    "lenses.stock_order": "A a1 does not have the newest measurement, or the place in stock",
    "measurements": r"Measurement 1 \(A a1\)",
    "measurements.notes": "Log entry 1, or what it recorded, cannot be read",
    "confirmations": r"\(C c2\) differs from log entry \d+ in: confirms",
    "designs": r"Design 1 \(duo\)",
    "sensitivity_files": r"Sensitivity file of design 2 \(trimmed.csv\)",
    "runs": "Run 1",
    "run_criteria": "Criteria of run 1",
    "run_criteria.numbers": "Log entry 4, or what it recorded, cannot be read",
    "assemblies": "Assembly 1 revision 1",
    "assemblies.status": "Assembly 1 is planned .* but the log leaves it built",
    "assemblies.revision": r"Assembly 1 is built \(revision 52",
    "assemblies.system_serial": "Assembly 1 is built .*system xS-1",
    "compositions": "Assembly 1 revision 1",
    "composition_details": "Details of assembly 1 revision 1",
    "composition_details.settings": "Log entry 4, or what it recorded, cannot be read",
    "composition_details.units": "Log entry 4, or what it recorded, cannot be read",
    "members": r"Assembly 1 revision 1 lens 1 \(A a1\)",
    "members.live": "Assembly 3 holds or has freed lenses",
    "final_test_files": r"Final test file 1 \(tested.csv\)",
    "final_tests": "Final test 1",
    **{f"final_tests.{name}": "what it recorded, cannot be read" for name in ("sources", "outputs", "predicted")},
    "withdrawals": "Withdrawal of final test 2",
    "expectations": "Expected error of assembly 4 revision 1",
    "pins": r"Assembly 1 revision 1 lens 1 \(A a1\) differs from log entry 4 in: measurements",
}


@pytest.mark.slow
def test_an_untouched_record_verifies_and_its_chain_can_be_recomputed_from_the_docs(any_shop):
    verdict = any_shop.with_everything().json("verify")
    assert (verdict["ok"], verdict["errors_recomputed"], verdict["warnings"]) == (True, 11, [])
    head = "0" * 64
    for *fields, details in any_shop.sql(
        "SELECT id, time, operator, action, reason, summary, details FROM log ORDER BY id"
    ):
        head = hashlib.sha256((json.dumps([head, *fields], separators=(",", ":")) + details).encode()).hexdigest()
    assert verdict["head"] == head


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        (
            "UPDATE measurements SET vector = (SELECT vector FROM measurements WHERE id = 2) WHERE id = 1",
            "(A a1) differs",
        ),
        (
            "UPDATE lenses SET status = 'available' WHERE serial = 'b1'",
            "B b1 is available, but the log leaves it scrapped",
        ),
        ("UPDATE members SET angle = 90 WHERE assembly_id = 2", "Assembly 2 revision 1 lens 1 (A a2) differs"),
        ("UPDATE compositions SET error = 0.1 WHERE assembly_id = 3", "Assembly 3 has the error 0.1 on record"),
        ("UPDATE log SET reason = 'none' WHERE id = 7", "Log entry 7 does not match its hash"),
        ("INSERT INTO pins VALUES (2, 1, 0, 1)", "(A a2) differs from log entry 4 in: measurements"),
        ("INSERT INTO kept_units VALUES ('x', 1, 'mm')", "kept_units has no log entry"),
        ("INSERT INTO confirmations VALUES (8, 1)", "(A a1) differs from log entry 13 in: confirms"),
        ("DELETE FROM log WHERE id = 7", "The log has no entry 7"),
        ("DELETE FROM log WHERE id = (SELECT max(id) FROM log)", "retractions has no log entry"),
        ("DELETE FROM members WHERE assembly_id = 2 AND ordinal = 1", "(B b2) is in log entry 4, but is not stored"),
        ("INSERT INTO lenses VALUES (99, 1, 'ghost', 'available', 1, 1)", "A ghost"),
        ("INSERT INTO lenses VALUES (99, 1, 'ghost', 'available', NULL, NULL)", "ghost came from no import"),
    ],
)
@pytest.mark.slow
def test_verify_names_what_differs(any_shop, statement, words):
    any_shop.with_everything().tamper(statement)
    assert words in any_shop.refused("verify")


@pytest.mark.slow
def test_a_change_to_any_column_of_any_table_is_found(shop):
    shop.with_everything()
    with shop.connect() as connection:
        untouched = connection.serialize()
    swapped = {"INTEGER": "coalesce({0}, 0) + 50", "DOUBLE": "coalesce({0}, 0) + 1", "BOOLEAN": "NOT {0}"}
    for table in Base.metadata.tables.values():
        for column in table.columns:
            change = swapped.get(str(column.type), "'x' || coalesce({0}, '')").format(column.name)
            change = "iif(status = 'built', 'held', 'built')" if column.name == "status" else change
            change = change.replace("held", "planned") if table.name == "assemblies" else change
            first = f"rowid = (SELECT min(rowid) FROM {table.name})"
            first = "lens_id = 3" if column.name == "live" else first  # one that the unique index lets through
            shop.tamper(f"UPDATE {table.name} SET {column.name} = {change} WHERE {first}")
            differences = " ".join(shop.json("verify", exit=1)["differences"])
            assert re.search(FOUND_BY.get(str(column), FOUND_BY[table.name]), differences), (str(column), differences)
            Path(shop.db).write_bytes(untouched)


def test_an_error_that_was_recorded_wrongly_is_found_although_the_log_agrees(shop, monkeypatch):
    def halving(session, model, rows, insert_rows=compositions.insert_rows):
        insert_rows(session, model, [row | {"error": row["error"] / 2} if "error" in row else row for row in rows])

    monkeypatch.setattr(compositions, "insert_rows", halving)
    assert "Assembly 2 has the error 1.0 on record, but its lenses give 2.0" in shop.recorded().refused("verify")


@pytest.mark.slow
def test_a_head_kept_elsewhere_shows_a_log_that_was_cut_short(any_shop):
    shop = any_shop.stocked()
    early = shop.json("verify")["head"]
    shop.run("hold a1 --reason smudge")
    late = shop.json("verify --head", early[:16].upper())["head"]
    assert "not a head" in shop.refused("verify --head", early[:8])
    shop.tamper("DELETE FROM log_subjects", "DELETE FROM log WHERE id = 3", "UPDATE lenses SET status = 'available'")
    assert shop.json("verify")["ok"]
    assert "cut short or rewritten" in shop.refused("verify --head", late)


def test_a_missing_trigger_is_warned_of(any_shop):
    any_shop.stocked().sql("DROP TRIGGER guard_log_update" + (" ON log" if any_shop.on_postgres else ""))
    assert "no longer refuses changes to log" in any_shop.json("verify")["warnings"][0]


def test_a_time_that_is_rewritten_as_the_same_instant_is_found(any_shop):
    ((stored,),) = any_shop.stocked().sql("SELECT time FROM log WHERE id = 2")
    elsewhere = datetime.fromisoformat(stored).astimezone(timezone(timedelta(hours=-12))).isoformat()
    any_shop.tamper(f"UPDATE log SET time = '{elsewhere}' WHERE id = 2")
    (difference,) = any_shop.json("verify", exit=1)["differences"]
    assert "The time of log entry 2 was rewritten" in difference


@pytest.mark.parametrize(
    "stand_in",
    ["SELECT 1", "CREATE INDEX {} ON members (lens_id)", "CREATE UNIQUE INDEX {} ON members (lens_id) WHERE angle > 9"],
)
@pytest.mark.slow
def test_a_lost_or_weakened_unique_index_is_warned_of(any_shop, stand_in):
    any_shop.recorded().sql("DROP INDEX uq_members_live_lens", stand_in.format("uq_members_live_lens"))
    (warning,) = any_shop.json("verify")["warnings"]
    assert "lost the unique index uq_members_live_lens" in warning


def test_a_lost_guard_on_members_is_warned_of(any_shop):
    any_shop.stocked().sql("DROP TRIGGER guard_members_enter" + (" ON members" if any_shop.on_postgres else ""))
    assert "no longer refuses changes to members" in any_shop.json("verify")["warnings"][0]


@pytest.mark.slow
def test_a_run_is_recomputed_from_its_own_numbers_and_not_from_the_design_rules(shop, monkeypatch):
    shop.with_everything()
    for rule in ("lensmatch.designs.fitting.fit", "lensmatch.inventory.assemblies.runs.first_criteria"):
        monkeypatch.setattr(rule, None)
    monkeypatch.setattr("lensmatch.designs.revision.design_in", None)
    assert shop.json("verify")["errors_recomputed"] == 11
    assert shop.json("show 4")["sums"] == {"focus": -2}
