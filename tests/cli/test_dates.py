import sys
import time
from datetime import UTC, datetime, timedelta
from types import SimpleNamespace

import pytest

from lensmatch.cli.dates import span_of
from lensmatch.refusal import Refusal
from lensmatch.reports.wording import local_time

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the time zone cannot be set there")


@pytest.fixture(autouse=True)
def central_europe():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3")
        time.tzset()
        yield
    time.tzset()


@pytest.mark.parametrize(
    "text",
    [
        "2026-03-14",
        "2026/3/14",
        "20260314",
        "14.03.2026",
        "3/14/2026",
        "14 Mar 2026",
        "March 14th, 2026",
        "2026年3月14日",
    ],
)
def test_a_day_runs_from_local_midnight_to_the_next(text):
    assert span_of(text) == (datetime(2026, 3, 13, 23, tzinfo=UTC), datetime(2026, 3, 14, 23, tzinfo=UTC))


@pytest.mark.parametrize(
    ("text", "start", "length"),
    [
        ("2026-03-29", "2026-03-28T23:00Z", timedelta(hours=23)),
        ("Feb 2028", "2028-01-31T23:00Z", timedelta(days=29)),
        ("2026", "2025-12-31T23:00Z", timedelta(days=365)),
        ("5/5/2026 9:30", "2026-05-05T07:30Z", timedelta(minutes=1)),
        ("2026-05-05T09:30:15.123456+00:00", "2026-05-05T09:30:15Z", timedelta(seconds=1)),
        ("2026-05-05 09:30:15 UTC", "2026-05-05T09:30:15Z", timedelta(seconds=1)),
        ("2026-05-05 09:30:15 CEST", "2026-05-05T07:30:15Z", timedelta(seconds=1)),
    ],
)
def test_other_spans(text, start, length):
    assert span_of(text) == (datetime.fromisoformat(start), datetime.fromisoformat(start) + length)


def test_a_day_with_no_year_is_in_this_one():
    assert span_of("14 Mar") == span_of(f"{time.localtime().tm_year}-03-14")


@pytest.mark.parametrize("text", ["03/04/2026", "3.4.2026 12:00"])
def test_an_ambiguous_date_is_refused_with_both_readings(text):
    with pytest.raises(Refusal, match="2026-03-04 or 2026-04-03"):
        span_of(text)


@pytest.mark.parametrize(
    "text", ["", "soon", "14/03/26", "2026-02-30", "2026-03 12:00", "2026-03-14 25:00", "9" * 30 + " days ago"]
)
def test_what_is_no_date_is_refused(text):
    with pytest.raises(Refusal, match="2026-03-14"):
        span_of(text)


@pytest.mark.slow
def test_listings_filter_by_date_operator_run_and_status_and_show_local_time(any_shop):
    shop = any_shop.stocked()
    shop.run("pair A B --take 1 --record --operator early")
    shop.run("pair A B --record --operator late")
    shop.run("cancel 3 --reason withdrawn --operator early")

    def found(listing, flags):
        (rows,) = shop.json(f"{listing} {flags}").values()
        return [row["id"] for row in rows]

    assert found("assemblies", "--since yesterday --until today") == [1, 2, 3]
    assert found("assemblies", "--until '2 days ago'") == found("log", "--since 2999") == []
    assert (found("assemblies", "--by EARLY"), found("log", "--by early")) == ([1], [3, 5])
    assert (found("assemblies", "--run 2"), found("log", "--run 2")) == ([2, 3], [4, 5])
    assert (found("assemblies", "--status cancelled"), found("log", "--status cancelled")) == ([3], [5])
    stored = datetime.fromisoformat(shop.json("log")["entries"][0]["time"])
    assert abs(stored - datetime.now(UTC)) < timedelta(minutes=30)
    assert f"{stored.astimezone():%H:%M:%S} CE" in shop.says("log")


@pytest.mark.parametrize("zone", ["CET-1CEST,M3.5.0,M10.5.0/3", "<-03>3", "<+0545>-5:45", "UTC0"])
@pytest.mark.parametrize("moment", ["2026-01-05T09:30:15Z", "2026-10-25T00:30:00Z", "2026-10-25T01:30:00Z"])
def test_a_time_is_read_as_we_print_it(monkeypatch, zone, moment):
    monkeypatch.setenv("TZ", zone)
    time.tzset()
    moment = datetime.fromisoformat(moment)
    assert span_of(local_time(moment))[0] == moment


def test_windows_names_for_the_zone_and_short_offsets_are_read(monkeypatch):
    names = ("W. Europe Standard Time", "Mitteleuropäische Sommerzeit")
    monkeypatch.setattr("lensmatch.cli.dates.time", SimpleNamespace(tzname=names))
    for text in ("09:30 W. Europe Standard Time", "05:30 -03", "10:30 UTC+02:00"):
        assert span_of(f"2026-01-05 {text}")[0] == datetime(2026, 1, 5, 8, 30, tzinfo=UTC)
    assert span_of("2026-07-05 09:30 Mitteleuropäische Sommerzeit")[0] == datetime(2026, 7, 5, 7, 30, tzinfo=UTC)
    with pytest.raises(Refusal):
        span_of("2026-01-05 09:30 Pacific Standard Time")


def test_an_operator_is_found_in_any_letter_case_of_any_alphabet(any_shop):
    any_shop.stocked().run("hold a1 --reason smudge --operator ÉQUIPE-Ж")
    assert [entry["id"] for entry in any_shop.json("log --by équipe-ж")["entries"]] == [3]
