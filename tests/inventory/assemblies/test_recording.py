import pytest

from lensmatch.inventory.assemblies import recording, replacing
from lensmatch.inventory.assemblies.building import build
from lensmatch.inventory.assemblies.gathering import gather
from lensmatch.inventory.assemblies.records import revisions_of
from lensmatch.matching import systems
from lensmatch.planning.plans import make_plan
from lensmatch.planning.request import Request
from lensmatch.refusal import Refusal
from lensmatch.storage.database import Database
from lensmatch.storage.log import Signature


def test_recording_reserves_exactly_the_plans_lenses(any_shop):
    plan = any_shop.stocked().json("pair A B --record")
    assert [(a["id"], a["lenses"], a["error"]) for a in plan["assemblies"]] == [
        (1, {"A": "a1", "B": "b1"}, 1),
        (2, {"A": "a2", "B": "b2"}, 2),
        (3, {"A": "a3", "B": "b3"}, 0.5),
    ]
    assert any_shop.statuses("B") == {"b3": "reserved", "b1": "reserved", "b2": "reserved", "b4": "available"}
    for planned, stored in zip(plan["assemblies"], any_shop.json("assemblies")["assemblies"], strict=True):
        assert [planned.pop(advice) for advice in ("chance", "chance_adjusted", "traced_error")] == [None] * 3
        assert (planned | {"run": 1, "status": "planned"}).items() <= stored.items()
    assert "A has no available lenses" in any_shop.refused("pair A B --record")


def test_recording_takes_those_that_pass_and_the_rest_only_with_a_reason(any_shop):
    shop = any_shop.stocked()
    assert "No assembly passes" in shop.refused("pair A B --limit 0.1 --record")
    assert "No assembly passes" in shop.refused("pair A B --limit 0.1 --objective yield --record")
    assert "Left unrecorded: 1" in shop.says("pair A B --limit 1 --record")
    assert shop.statuses("A") == {"a1": "reserved", "a2": "available", "a3": "reserved"}
    shop.run("pair A B --limit 1 --record --accept 'customer agreed'")
    assert [a["accepted"] for a in shop.json("assemblies")["assemblies"]] == [None, None, "customer agreed"]


@pytest.mark.parametrize(
    ("meanwhile", "words"),
    [
        ("pair A B --count 1 --record", "A a3 is reserved for assembly 1"),
        ("hold b2 --reason smudge", "B b2 is held"),
        ("import again.csv --position A --remeasure", "A a1 was remeasured"),
        ("retract 2 --reason wrong", "B b1 was retracted"),
    ],
)
@pytest.mark.slow
def test_a_stale_plan_is_not_stored(any_shop, meanwhile, words):
    any_shop.stocked().write("again.csv", "serial,x,y\na1,11,0\n")
    database, request = Database(any_shop.db), Request(command="pair", positions=["A", "B"], method="exact")
    plan = make_plan(request, gather(database, request))
    any_shop.run(meanwhile)
    before = any_shop.contents()
    with pytest.raises(Refusal, match=words), database.writing() as session:
        recording.record(session, plan, signature=Signature("station-2"))
    assert any_shop.contents() == before


def test_a_build_is_refused_if_a_lens_was_replaced_during_the_scanning(any_shop):
    database = Database(any_shop.recorded().db)
    with database.reading() as session:
        scanned = revisions_of(session, 1)[-1]
    any_shop.run("replace 1 B --with b4 --reason chipped")
    with pytest.raises(Refusal, match="replaced meanwhile"), database.writing() as session:
        build(session, scanned, signature=Signature("station-2"))


@pytest.mark.parametrize("meanwhile", ["replace 2 B --with b4 --reason x", "cancel 1 --reason x"])
@pytest.mark.slow
def test_a_stale_choice_of_spare_is_not_stored(any_shop, meanwhile):
    database = Database(any_shop.recorded().db)
    ranking = replacing.rank_spares(database, 1, "B")
    any_shop.run(meanwhile)
    with pytest.raises(Refusal, match="meanwhile"), database.writing() as session:
        replacing.replace(session, ranking, ranking.options[0], signature=Signature("station-2", "chipped"))


@pytest.mark.parametrize(("spent", "left"), [(4, 56), (50, 45)])
@pytest.mark.slow
def test_reading_the_stock_and_side_questions_stretch_no_time_limit(shop, monkeypatch, spent, left):
    request = Request(command="match", positions=["A", "B"], method="search", time_limit=60, limit=0.1)
    limits, match = [], systems.match

    def noted(stocks, **options):
        limits.append(options["time_limit"])
        return match(stocks, **options)

    monkeypatch.setattr(systems, "match", noted)
    make_plan(request, gather(Database(shop.stocked().db), request), spent=spent)
    search, could_pass = limits
    assert search == left
    assert could_pass < 1
