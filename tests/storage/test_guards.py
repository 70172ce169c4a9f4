"""What the database itself forbids, whichever program asks."""

import pytest

from lensmatch.storage.tables import Base


def forbidden(shop, *statements):
    before = shop.contents()
    with pytest.raises(Exception, match=r"(?i)append-only|unique") as caught:
        shop.sql("BEGIN", *statements, "COMMIT")
    return caught.type.__module__.startswith(("sqlite3", "psycopg")) and shop.contents() == before


@pytest.mark.slow
def test_no_row_is_ever_deleted_or_renumbered(any_shop):
    shop = any_shop.with_everything()
    for name in Base.metadata.tables:
        key = next(column.name for column in Base.metadata.tables[name].primary_key if column.type.python_type is int)
        assert forbidden(shop, f"DELETE FROM {name}")
        assert forbidden(shop, f"UPDATE {name} SET {key} = {key} + 1000")


def test_measurements_and_the_log_cannot_be_changed_by_any_statement(any_shop):
    shop = any_shop.recorded()
    assert forbidden(shop, "UPDATE measurements SET notes = '{}'")
    assert forbidden(shop, "UPDATE log SET operator = 'somebody else'")
    for name in ("log", "measurements"):
        replacing = f"INSERT OR REPLACE INTO {name} SELECT * FROM {name}"
        assert forbidden(shop, f"TRUNCATE {name} CASCADE" if shop.on_postgres else replacing)


def test_a_serial_is_unique_in_its_position(any_shop):
    assert forbidden(any_shop.stocked(), "INSERT INTO lenses VALUES (99, 1, 'a1', 'available', 1, 1)")


def test_a_lens_cannot_be_in_two_live_assemblies(any_shop):
    shop = any_shop.recorded()
    for live in ("TRUE", "FALSE"):
        assert forbidden(shop, f"INSERT INTO members VALUES (2, 1, 2, 1, 1, 0, {live})")
    assert forbidden(shop, "UPDATE members SET lens_id = 1 WHERE lens_id = 2")
    assert forbidden(shop, "UPDATE members SET live = FALSE WHERE assembly_id = 1")
    shop.run("cancel 1 --reason withdrawn")
    shop.run("pair A B --record")
    assert forbidden(shop, "UPDATE assemblies SET status = 'planned' WHERE id = 1")
