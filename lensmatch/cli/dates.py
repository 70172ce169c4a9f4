"""Dates as people type them, and the listings' filters."""

import re
import time
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Annotated, Any, Literal

import typer

from lensmatch.cli.options import Flags
from lensmatch.inventory.filters import Filters
from lensmatch.refusal import Refusal

OfRun = Annotated[int | None, typer.Option(metavar="N", help="Take only what belongs to this run.")]
OfImport = Annotated[
    int | None,
    typer.Option("--import", metavar="N", help="Take only assemblies that rest on a measurement of this import."),
]
Accepted = Annotated[
    bool, typer.Option("--accepted", help="Take only assemblies that were accepted beyond their limit.")
]
GivingStatus = Annotated[
    Literal["available", "reserved", "planned", "built", "held", "scrapped", "cancelled", "dismantled"] | None,
    typer.Option(metavar="S", help="Take only lenses or assemblies with this status, or log entries that gave it."),
]

_DAYS = ("%Y %m %d", "%d %m %Y", "%m %d %Y", "%d %b %Y", "%d %B %Y", "%b %d %Y", "%B %d %Y", "%Y %b %d")
_MONTHS = ("%Y %m", "%m %Y", "%b %Y", "%B %Y")
_CLOCK = re.compile(r"(?:\s+|T)(\d{1,2}):(\d\d)(?::(\d\d)(?:\.\d+)?)?\s*(\D.*)?$", re.IGNORECASE)
_FORM = "Write it as 2026-03-14, 14 Mar 2026, 2026-03-14 16:30, 2026-03, today, yesterday or '3 days ago'."


@dataclass(frozen=True)
class Period(Flags):
    since: Annotated[
        str | None,
        typer.Option(
            metavar="DATE", help="Take only what happened on this date or later, such as 2026-03-14 or yesterday."
        ),
    ] = None
    until: Annotated[
        str | None,
        typer.Option(
            metavar="DATE", help="Take only what happened up to this date. The day, month or minute itself counts too."
        ),
    ] = None
    by: Annotated[str | None, typer.Option(metavar="OPERATOR", help="Take only what this operator recorded.")] = None

    def filters(self, **others: Any) -> Filters:
        start = None if self.since is None else span_of(self.since)[0]
        end = None if self.until is None else span_of(self.until)[1]
        if start and end and start >= end:
            raise Refusal(f"--since {self.since} is later than --until {self.until}.", hint="Swap them.")
        return Filters(since=start, before=end, by=self.by, **others)


def span_of(text: str) -> tuple[datetime, datetime]:
    """When the named year, month, day, minute or second starts, and when the next does. Local, unless it has a zone."""
    clock = _CLOCK.search(text.strip())
    try:
        start, end = _days(text.strip()[: clock.start() if clock else None].lower())
        if clock:
            hour, minute, second, zone = clock.groups()
            if end - start != timedelta(days=1):
                raise ValueError(text)
            start = _moment(f"{start.date()}T{hour:0>2}:{minute}:{second or '00'}", zone or "")
            end = start + timedelta(seconds=1 if second else 60)
        return start.astimezone(), end.astimezone()
    except Refusal:
        raise
    except (ValueError, OverflowError, OSError):
        raise Refusal(f"'{text}' is not a date that lensmatch can read.", hint=_FORM) from None


def _moment(clock: str, zone: str) -> datetime:
    """A time of day in a zone, which is empty, an offset, or our own zone's name as this system prints it."""
    own = [name.casefold() for name in time.tzname]
    if zone.casefold() in own:
        # When summer time ends, one hour comes twice, and the name tells which is meant.
        readings = [datetime.fromisoformat(clock).replace(fold=fold).astimezone() for fold in (0, 1)]
        return next((each for each in readings if f"{each:%Z}".casefold() == zone.casefold()), readings[0])
    offset = re.sub(r"^(UTC|GMT|Z)", "", zone.upper()) or ("Z" if zone else "")
    if not re.fullmatch(r"|Z|[+-]\d\d(:?\d\d)?", offset):
        raise ValueError(zone)
    return datetime.fromisoformat(clock + offset)


def _days(text: str) -> tuple[datetime, datetime]:
    """Midnights on the wall clock, with no zone yet: a day need not have 24 hours."""
    text = {"today": "0 days ago", "yesterday": "1 day ago"}.get(text, text)
    if ago := re.fullmatch(r"(\d+) *(day|week)s? ago", text):
        day = datetime.now().date() - timedelta(days=int(ago[1]) * (7 if ago[2] == "week" else 1))  # noqa: DTZ005
        text = day.isoformat()
    text = re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1 \2 \3", text)
    words = re.sub(r"(?<=\d)(st|nd|rd|th)\b|[-/.,年月日]", " ", text).replace("sept ", "sep ").split()
    if len(words) == 2 and all(len(word) <= 2 or word.isalpha() for word in words):
        words.append(str(datetime.now().year))  # noqa: DTZ005
    if len(days := _readings(words, _DAYS)) > 1:
        either = " or ".join(f"{day:%Y-%m-%d}" for day in days)
        raise Refusal(f"The date {text} is ambiguous: it could be {either}.", hint="Write the year first, as there.")
    if days:
        return days[0], days[0] + timedelta(days=1)
    if months := _readings(words, _MONTHS):
        return months[0], (months[0] + timedelta(days=31)).replace(day=1)
    (year,) = _readings(words, ("%Y",))
    return year, year.replace(year=year.year + 1)


def _readings(words: list[str], forms: tuple[str, ...]) -> list[datetime]:
    found = set()
    for form in forms:
        with suppress(ValueError):
            found.add(datetime.strptime(" ".join(words), form))  # noqa: DTZ007
    return sorted(found)
