"""Instruments: the flags with which each one's files are read, remembered under its name."""

from dataclasses import dataclass, field

from sqlalchemy import select
from sqlalchemy.orm import Session

from lensmatch import limits, units
from lensmatch.names import folded, listed
from lensmatch.readers.reading import flags_in_words
from lensmatch.refusal import Refusal
from lensmatch.storage.log import Entry, Signature
from lensmatch.storage.rows import insert_rows, next_id
from lensmatch.storage.tables import Instrument
from lensmatch.storage.texts import Json

_OF_ONE_IMPORT = ("position", "serial")  # these say which lenses were measured, and not how a file is read
_IN_ANY_ORDER = ("components", "ignore", "keep_rows")


@dataclass(frozen=True)
class InstrumentUse:
    """An instrument, as one command uses it. Flags are named like the fields of ReadOptions."""

    name: str
    flags: Json  # all that it remembers, or is to remember
    brought: Json = field(default_factory=dict)  # those that were not typed
    is_changed: bool = False  # by --set-up

    def settles_flip(self, flipped: str | None) -> bool:
        """Whether the flip needs no comparison with earlier imports. A set-up without one may have forgotten it."""
        return self.flags.get("flipped") == flipped and (flipped is not None or not self.is_changed)


def use_instrument(session: Session | None, name: str, typed: Json, *, set_up: bool) -> InstrumentUse:
    """Join the typed flags with those that an instrument remembers. With `set_up`, an empty flag is forgotten."""
    name, known = name.strip(), _standing(session) if session else {}
    if not 0 < len(name) <= limits.NAME_LENGTH or not name.isprintable():
        message = f"An instrument's name needs 1 to {limits.NAME_LENGTH} characters that can be printed."
        raise Refusal(message, hint="An example is --instrument interferometer.")
    stored = known.get(folded(name))
    if stored is None and not set_up:
        names = ", ".join(each.name for each in known.values())
        hint = f"The instruments are: {names}." if known else "No instrument is set up yet."
        raise Refusal(f"There is no instrument {name}.", hint=f"{hint} To make one, add --set-up to its flags.")
    name, options = (stored.name, stored.options) if stored else (name, {})
    remembered = {flag: tuple(value) if isinstance(value, list) else value for flag, value in options.items()}
    own = {flag: value for flag, value in typed.items() if flag not in _OF_ONE_IMPORT}
    differing = {flag: value for flag, value in own.items() if not _agrees(flag, value, remembered.get(flag))}
    if not set_up:
        _refuse_contradictions(name, remembered, differing)
    flags = {flag: value for flag, value in (remembered | differing).items() if value not in ("", ())}
    overruled = ["serial_pattern"] if "serial" in typed else []
    brought = {flag: value for flag, value in remembered.items() if flag not in (*typed, *overruled)}
    return InstrumentUse(name, flags if set_up else remembered, brought, set_up and (not stored or flags != remembered))


def _standing(session: Session) -> dict[str, Instrument]:
    return {folded(each.name): each for each in session.scalars(select(Instrument).order_by(Instrument.id))}


def _agrees(flag: str, typed: object, remembered: object) -> bool:
    if isinstance(typed, tuple) and isinstance(remembered, tuple) and flag in _IN_ANY_ORDER:
        return set(map(folded, typed)) == set(map(folded, remembered))
    if isinstance(typed, str) and isinstance(remembered, str) and flag in ("unit", "at"):
        return units.same(typed, remembered) if flag == "unit" else folded(typed.strip()) == folded(remembered.strip())
    return typed == remembered


def _refuse_contradictions(name: str, remembered: Json, differing: Json) -> None:
    if flags := [flag for flag in differing if flag in remembered]:
        theirs, typed = (flags_in_words({flag: side[flag] for flag in flags}) for side in (remembered, differing))
        raise Refusal(
            f"The instrument {name} is set up with {theirs}, but you gave {typed}.",
            hint=f"Leave out {listed(f'--{flag}'.replace('_', '-') for flag in flags)}. "
            "To change the instrument from now on, add --set-up.",
        )


def store_set_up(session: Session, instrument: InstrumentUse | None, signature: Signature) -> None:
    """Store and log an instrument, if --set-up has made or changed it."""
    if instrument is None or not instrument.is_changed:
        return
    entry = Entry(session, "set-up", signature)
    row = {"id": next_id(session, Instrument), "entry_id": entry.id, "name": instrument.name}
    insert_rows(session, Instrument, [row | {"options": instrument.flags}])
    entry.write(f"Set up the instrument {instrument.name} with {flags_in_words(instrument.flags) or 'no flags'}")


def named_in_options(instrument: InstrumentUse | None) -> Json:
    """What the stored options of an import or a final test say of its instrument."""
    return {"instrument": instrument.name} if instrument else {}
