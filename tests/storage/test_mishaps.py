"""Races, kills and failing disks, with real processes."""

import random
import sys
import time
from pathlib import Path

import numpy as np
import pytest

from tests.shop import FRONT, Shop, table

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX limits and permissions")


def finish(process):
    out, err = process.communicate(timeout=120)
    assert "Traceback" not in err
    return process.returncode, out, err


def one_line(process, words):
    code, _, err = finish(process)
    return code == 1 and words in err and err.count("\n") == 1


def is_writing(shop):
    if shop.on_postgres:
        here = "database = (SELECT oid FROM pg_database WHERE datname = current_database())"
        return shop.sql(f"SELECT 1 FROM pg_locks WHERE locktype = 'advisory' AND {here}")
    return Path(f"{shop.db}-journal").exists()


@pytest.mark.slow
def test_eight_stations_recording_at_once_never_share_a_lens(any_shop):
    shop = any_shop
    for position, values in zip("AB", np.random.default_rng(0).normal(size=(2, 40, 2)), strict=True):
        shop.load_array(position, values, ["x [nm]", "y [deg]"])
    with shop.connect() as gate:
        # Behind the write lock every station plans from the same stock, and then waits to record.
        gate.execute(
            f"SELECT pg_advisory_lock({int.from_bytes(b'lensmtch')})" if shop.on_postgres else "BEGIN IMMEDIATE"
        )
        patient = {"LENSMATCH_LOCK_TIMEOUT": "100"}
        stations = [shop.start("pair A B --count 5 --record", env=patient) for _ in range(8)]
        for station in stations:
            assert "different units" in station.stderr.readline()  # so it has read the stock
    results = [finish(station) for station in stations]
    assert sorted(code for code, _, _ in results) == [0] + [1] * 7
    assert all(code == 1 and "is reserved for assembly" in err for code, _, err in results if code)
    lenses = [serial for each in shop.json("assemblies")["assemblies"] for serial in each["lenses"].values()]
    assert len(lenses) == len(set(lenses)) == 10
    assert shop.json("verify")["ok"]


@pytest.mark.slow
def test_stations_that_all_start_the_inventory_end_up_in_the_same_one(any_shop):
    any_shop.write("a.csv", FRONT)
    stations = [any_shop.start(f"import a.csv --position P{number}") for number in range(4)]
    assert [finish(station)[0] for station in stations] == [0] * 4
    assert len(any_shop.json("stock")["positions"]) == 4
    assert any_shop.json("verify")["ok"]


@pytest.mark.parametrize("act", ["import", "record"])
@pytest.mark.slow
def test_a_kill_at_a_random_moment_leaves_all_or_nothing(any_shop, act):
    shop, chance, size = any_shop, random.Random(1), 400
    shop.write("lot.csv", table(np.random.default_rng(1).normal(size=(size, 40)), [f"c{k}" for k in range(40)], "s"))
    shop.run("import lot.csv --position first")
    cut_short = 0
    for attempt in range(5):
        if act == "record":
            shop.run(f"import lot.csv --position A{attempt}")
            shop.run(f"import lot.csv --position B{attempt}")
        before = shop.contents()
        command = f"pair A{attempt} B{attempt} --record" if act == "record" else f"import lot.csv --position A{attempt}"
        with shop.start(command) as process:
            while process.poll() is None and not is_writing(shop):
                time.sleep(0.001)
            time.sleep(chance.uniform(0, 0.02 * attempt))
            process.kill()
        assert shop.json("verify")["ok"]
        after = shop.contents()
        grown = "assemblies" if act == "record" else "measurements"
        assert after == before or len(after[grown]) == len(before[grown]) + size
        cut_short += after == before
        shop.run(
            "hold s-1 --position first --reason x" if attempt % 2 == 0 else "restock s-1 --position first --reason x"
        )
    assert cut_short


@pytest.mark.slow
def test_a_kill_during_the_first_import_leaves_no_half_made_inventory(shop):
    with shop.start("import --position A", shop.write("a.csv", FRONT)) as process:
        while process.poll() is None and not list(Path().glob(".*.partial")):
            time.sleep(0.001)
        process.kill()
    assert not Path(shop.db).exists() or shop.json("verify")["ok"]
    shop.run("import a.csv --position A")
    assert len(shop.statuses("A")) == 3


@posix
@pytest.mark.slow
def test_a_full_disk_gets_one_line_and_loses_nothing(shop):
    import resource

    before, room = shop.stocked().contents(), Path(shop.db).stat().st_size + 8192
    shop.write("big.csv", table(np.ones((3000, 2)), ["x", "y"], "s"))

    def fill():
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

    assert one_line(shop.start("import big.csv --position A", preexec_fn=fill), "disk is full")
    room //= 2
    assert one_line(shop.start("backup copy.db", preexec_fn=fill), "copy.db cannot be written")
    assert not Path("copy.db").exists()
    assert shop.contents() == before
    assert shop.json("verify")["ok"]


@posix
@pytest.mark.slow
def test_a_read_only_database_is_read_and_refuses_changes_in_one_line(shop):
    Path(shop.stocked().db).chmod(0o444)
    assert finish(shop.start_without_privileges("stock"))[0] == 0
    assert one_line(shop.start_without_privileges("hold a1 --reason x"), "read-only")


@pytest.mark.slow
def test_a_locked_database_gets_one_line(any_shop):
    with any_shop.stocked().connect() as other:
        other.execute("BEGIN; LOCK TABLE lenses" if any_shop.on_postgres else "BEGIN EXCLUSIVE")
        assert one_line(any_shop.start("hold a1 --reason x", env={"LENSMATCH_LOCK_TIMEOUT": "0.1"}), "is locked")


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"serial,x\n" * 99,
        lambda data: data[:9000],
        lambda data: data[:4096] + b"\xff" * (len(data) - 4096),
    ],
)
@pytest.mark.slow
def test_a_damaged_database_gets_one_line_and_is_left_as_it_is(shop, damage):
    file = Path(shop.stocked().db)
    file.write_bytes(damaged := damage(file.read_bytes()))
    for command in ("verify", "import A.csv --position C"):
        assert one_line(shop.start(command), "is damaged")
    assert file.read_bytes() == damaged


@pytest.mark.slow
def test_a_backup_taken_during_writes_verifies(any_shop):
    shop = any_shop.with_everything()
    shop.write("lot.csv", table(np.ones((500, 20)), [f"c{k}" for k in range(20)], "s"))
    writers = [shop.start(f"import lot.csv --position P{number}") for number in range(4)]
    sizes = []
    while len(sizes) < 2 or any(writer.poll() is None for writer in writers):
        name = f"backup-{len(sizes)}.db"
        head = shop.json("backup", name)["head"]
        assert Shop(name).json("verify")["head"] == head
        sizes.append(Shop(name).sql("SELECT count(*) FROM lenses WHERE serial LIKE 's-%'")[0][0])
    assert [finish(writer)[0] for writer in writers] == [0] * 4
    assert all(size % 500 == 0 for size in sizes)


def test_no_database_is_made_beside_the_journal_of_an_earlier_one(shop):
    shop.stocked().write("restored.db-journal", "left by a crash")
    assert "left from an earlier database" in shop.refused("backup restored.db")
    assert "left from an earlier database" in Shop("restored.db").refused("import A.csv --position A")


def test_a_backup_never_overwrites(any_shop):
    any_shop.stocked().write("precious.db", "")
    assert "never overwritten" in any_shop.refused("backup precious.db")
    assert Path("precious.db").read_text() == ""
