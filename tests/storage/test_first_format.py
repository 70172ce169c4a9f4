"""Inventories that version 1.0.0 itself wrote, with what it said of them."""

import json
import random
import sys
import time
from pathlib import Path

import pytest

from lensmatch.storage.schema import revisions
from tests.shop import Shop

FORMATS = Path(__file__).parent / "formats"
NEWEST = revisions()[-1]


def restored(shop, revision="0001"):
    name = f"{revision}-every-act.{'postgresql' if shop.on_postgres else 'sqlite'}"
    with shop.connect() as connection:
        run = connection.execute if shop.on_postgres else connection.executescript
        run((FORMATS / f"{name}.sql").read_text(encoding="utf-8"))
    return json.loads((FORMATS / f"{name}.json").read_text(encoding="utf-8"))


def still_holds(old, new):
    """Later versions may add keys."""
    if isinstance(old, dict):
        return all(key in new and still_holds(old[key], new[key]) for key in old)
    if isinstance(old, list):
        return len(old) == len(new) and all(map(still_holds, old, new))
    return old == (pytest.approx(new, rel=1e-12) if isinstance(old, float) else new)


def test_the_migration_changes_no_row_and_every_answer_stays(any_shop):
    answers, before = restored(any_shop), any_shop.contents()
    assert "migrated from format 0001" in any_shop.run("stock").stderr
    (backup,) = Path().glob("*.bak")
    assert Shop(str(backup)).contents() == before
    assert {name: rows for name, rows in any_shop.contents().items() if rows} == before | {
        "alembic_version": {(NEWEST,)}
    }
    for command, answer in answers.items():
        assert still_holds(answer, any_shop.json(command)), command


def test_a_system_built_from_lenses_in_two_units_is_not_certified_as_passing(shop):
    restored(shop)
    shop.tamper("UPDATE assemblies SET status = 'built' WHERE id = 7")  # as that version would have built it
    written = shop.json("certificate 7 --out page.html")
    assert (written["verdict"], written["passes"]) == ("CANNOT BE JUDGED", False)


@pytest.mark.slow
def test_old_runs_keep_the_old_rule_and_take_new_changes(any_shop):
    shop, head = any_shop, restored(any_shop)["verify"]["head"]
    assert shop.json("show 1")["accepted_by"] == "inspector"
    # That version took a spare of -0.5 µm for -0.5 nm. The record stays, and the error now cannot be told.
    assert (shop.json("show 7")["error"], len(shop.json("show 7")["unit_conflicts"])) == (0.5, 1)
    assert "cannot be judged" in shop.refused("build 7")
    spare = shop.json("replace 4 Q")["spares"][0]
    (after,) = shop.json(f"replace 4 Q --with {spare['serial']} --reason chipped")["assemblies"]
    shown = shop.json("show 4")
    unturned = [shown["vectors"][position]["Z3_1@front"] for position in "PQR"]
    assert after["angles"]["Q"]
    assert shown["sums"]["Z3_1@front"] == pytest.approx(unturned[0] - 0.5 * unturned[1] + unturned[2])
    shop.load("P", "serial,T [mm]\np1,8\n", "--add")
    shop.run("build --run 2 --confirm")
    shop.run("report 2 --out run.html")
    assert shop.json("verify --head", head)["differences"] == []


def test_a_retraction_says_what_that_version_did_not_keep(shop):
    restored(shop)
    assert "Import 13 repeated 2 of these lenses" in shop.says("retract 12 --reason wrong")
    assert "perhaps to import 16" in shop.says("retract 15 --reason mislabelled")


@pytest.mark.slow
def test_kills_at_random_moments_of_the_migration_lose_nothing(new_shop):
    chance, left_old = random.Random(2), 0
    for attempt in range(6):
        shop = new_shop()
        head, before = restored(shop)["verify"]["head"], shop.contents()
        with shop.start("stock") as process:
            # The backup is written first, under the migration's lock.
            while process.poll() is None and not list(Path().glob("*.bak" if attempt % 2 else ".*.partial")):
                time.sleep(0.001)
            time.sleep(chance.uniform(0, 0.08 * attempt))
            process.kill()
        after = {name: rows for name, rows in shop.contents().items() if name in before}
        assert after in (before, before | {"alembic_version": {(NEWEST,)}})
        left_old += after == before
        result = shop.json("verify")
        assert (result["head"], result["differences"], result["warnings"]) == (head, [], [])
        for leftover in (*Path().glob("*.bak"), *Path().glob(".*.partial")):
            leftover.unlink()
    assert left_old


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX permissions")
@pytest.mark.slow
def test_an_archived_inventory_is_read_and_left_as_it_is(shop):
    head, file = restored(shop)["verify"]["head"], Path(shop.db)
    file.chmod(0o444)
    before = file.read_bytes()
    assert head in shop.start_without_privileges("verify").communicate()[0]
    assert "read-only" in shop.start_without_privileges("hold k3 --reason smudge").communicate()[1]
    assert (file.read_bytes(), list(Path().iterdir())) == (before, [Path(file.name)])
