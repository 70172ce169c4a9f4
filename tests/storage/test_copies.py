import stat
import sys
from pathlib import Path

import pytest

from tests.shop import FRONT, Shop


@pytest.mark.parametrize("command", ["backup", "original 1 --out"])
def test_nothing_is_written_under_the_name_of_a_databases_journal(shop, command):
    assert "SQLite would delete" in shop.stocked().refused(command, f"{shop.db}-journal")


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX permissions")
def test_a_backup_or_an_overwritten_file_stays_private(shop):
    Path(shop.stocked().db).chmod(0o600)
    Path(shop.write("stock.csv", "")).chmod(0o600)
    shop.run("backup copy.db")
    shop.run("export stock --out stock.csv --overwrite")
    assert [stat.S_IMODE(Path(name).stat().st_mode) for name in ("copy.db", "stock.csv")] == [0o600, 0o600]


@pytest.mark.slow
def test_a_name_may_start_with_a_tilde(shop):
    head = shop.stocked().json("backup ~evening.db")["head"]
    assert Path("~evening.db").exists()
    assert Shop("~evening.db").json("verify")["head"] == head


def test_postgresqls_keywords_are_not_taken_for_a_files_name(shop):
    refusal = Shop("host=localhost dbname=lenses").refused("import --position A", shop.write("a.csv", FRONT))
    assert "postgresql://USER@HOST/DATABASE" in refusal
    assert list(Path().iterdir()) == [Path("a.csv")]
