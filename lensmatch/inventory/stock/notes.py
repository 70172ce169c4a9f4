"""Finding lenses by their notes, as a recall by glass lot does."""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from sqlalchemy import Text, select, type_coerce
from sqlalchemy.orm import Session

from lensmatch.inventory.lookups import whereabouts
from lensmatch.inventory.stock.measurements import NOTE_SEPARATOR, Notes, measured_by_lens, notes_as_text, notes_of
from lensmatch.names import counted, folded, listed, shell_word
from lensmatch.refusal import Refusal, UnknownName
from lensmatch.storage.tables import Lens, Measurement

NoteIndex = dict[str, dict[str, list[int]]]  # by a note's name and value: the lenses that any file gave it to
_MOST_NAMED = 50


@dataclass(frozen=True)
class Selection:
    """What --where leaves."""

    lens_ids: frozenset[int] | None = None  # none if nothing was asked
    warnings: list[str] = field(
        default_factory=list
    )  # of lenses that once had such a note, or have it under another name


def select_by_notes(session: Session, conditions: Sequence[str]) -> Selection:
    """The lenses that meet conditions such as lot=M1: one for each note that is named, in any letter case."""
    if not conditions:
        return Selection()
    index = note_index(session)
    wanted: dict[str, set[str]] = defaultdict(set)
    ever: dict[str, set[int]] = defaultdict(set)
    for condition in conditions:
        name, value = _name_and_value(condition)
        wanted[folded(name)].add(folded(value))
        ever[folded(name)] |= _ever_had(index, name, value)
    suspects = set.intersection(*ever.values())
    measured = measured_by_lens(session, suspects)
    now = frozenset(lens for lens in suspects if _meets(notes_of(measured[lens]), wanted))
    warnings = [text for condition in conditions for text in _under_other_notes(index, condition, wanted, now)]
    former = sorted(suspects - now)
    if not former:
        return Selection(now, warnings)
    places = [whereabouts(session, session.get_one(Lens, lens)) for lens in former[:_MOST_NAMED]]
    more = f"; and {len(former) - len(places):,} more" if len(former) > len(places) else ""
    once = f"Not counted here: {counted(len(former), 'lens')} for which only an earlier or a repeated file gave"
    return Selection(now, [f"{once} {listed(conditions)}. {'; '.join(places)}{more}.", *warnings])


def note_index(session: Session) -> NoteIndex:
    """The notes of every measurement, retracted ones too."""
    text = type_coerce(Measurement.notes, Text)
    lenses: dict[str, list[int]] = defaultdict(list)
    for lens_id, notes in session.connection().execute(select(Measurement.lens_id, text).where(text != "{}")):
        lenses[notes].append(lens_id)
    index: NoteIndex = defaultdict(lambda: defaultdict(list))
    for notes, own in lenses.items():
        for name, value in json.loads(notes).items():
            for part in _parts(value):
                index[name][part] += own
    return dict(index)


def notes_by_lens(session: Session, lens_ids: Iterable[int]) -> dict[int, dict[str, str]]:
    return {lens: notes_as_text(notes_of(own)) for lens, own in measured_by_lens(session, lens_ids).items()}


def _name_and_value(condition: str) -> tuple[str, str]:
    name, _, value = (part.strip() for part in condition.partition("="))
    if not name or not value:
        raise Refusal(
            f"--where {condition} does not name a note and its value.", hint="Write it like --where lot=M4471"
        )
    return name, value


def _ever_had(index: NoteIndex, name: str, value: str) -> set[int]:
    """The lenses that any file gave this note. An unknown one is refused, so a typo never looks like no hits."""
    notes = [index[each] for each in index if folded(each) == folded(name)]
    if not notes:
        raise UnknownName(f"No lens has a note called {name}.", name, index, otherwise="No imported file had notes.")
    lenses = {lens for values in notes for each in values if folded(each) == folded(value) for lens in values[each]}
    if not lenses and (others := _holders(index, value)):
        hint = f"Other notes hold that value. Give {' '.join(_flag(other, value) for other in others)}, one at a time."
        raise Refusal(f"No lens has, or ever had, the {name} {value}.", hint=hint)
    if not lenses:
        raise UnknownName(
            f"No lens has, or ever had, the {name} {value}.", value, (each for own in notes for each in own)
        )
    return lenses


def _holders(index: NoteIndex, value: str) -> dict[str, set[int]]:
    """By a note's name, the lenses that any file gave this value under it."""
    found: dict[str, set[int]] = defaultdict(set)
    for name, values in index.items():
        for each in values:
            if folded(each) == folded(value):
                found[name].update(values[each])
    return found


def _under_other_notes(
    index: NoteIndex, condition: str, wanted: dict[str, set[str]], selected: frozenset[int]
) -> Iterator[str]:
    """Warn of the same value under another name, as where one supplier's lot is another's melt number."""
    value = _name_and_value(condition)[1]
    for name, lenses in _holders(index, value).items():
        if folded(value) not in wanted.get(folded(name), ()) and (missed := lenses - selected):
            yield (
                f"Not counted here: {counted(len(missed), 'lens')} with the value {value} under the note {name}."
                f" To find those, give {_flag(name, value)} instead."
            )


def _flag(name: str, value: str) -> str:
    return f"--where {shell_word(f'{name}={value}')}"


def _meets(notes: Notes, wanted: dict[str, set[str]]) -> bool:
    present = {(folded(name), folded(part)) for name in notes for value in notes[name] for part in _parts(value)}
    return all(any((name, value) in present for value in values) for name, values in wanted.items())


def _parts(value: str) -> set[str]:
    """A note's value and its parts, since a stock export joins the values that several files gave."""
    return {value, *value.split(NOTE_SEPARATOR)}
