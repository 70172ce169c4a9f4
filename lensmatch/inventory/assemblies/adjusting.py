"""Bringing an assembly within its limit by new settings, by turning lenses or by swapping one."""

from dataclasses import dataclass

from sqlalchemy.orm import Session

from lensmatch.inventory.assemblies.compositions import Change, rebuild
from lensmatch.inventory.assemblies.judging import ErrorNow, refuse_conflicts
from lensmatch.inventory.assemblies.replacing import live_state, spares_for
from lensmatch.inventory.stock.catalogue import load_catalogue
from lensmatch.planning.repair.adjusting import Option, adjustments
from lensmatch.refusal import Refusal
from lensmatch.storage.database import Database
from lensmatch.storage.log import Entry, Signature


@dataclass(frozen=True)
class Choices:
    state: ErrorNow
    options: list[Option]

    def numbered(self, number: int) -> Option:
        for option in self.options:
            if option.number == number:
                return option
        hint = f"For the options: lensmatch adjust {self.state.assembly.id}"
        raise Refusal(f"Assembly {self.state.assembly.id} has no option {number}.", hint=hint)


def find_choices(database: Database, assembly_id: int, only: int | None = None) -> Choices:
    with database.reading() as session:
        state, catalogue = live_state(session, assembly_id), load_catalogue(session)
        refuse_conflicts(state.assembly, state.conflicts)
        positions = enumerate(state.assembly.criteria.positions)
        spares = {slot: spares_for(session, catalogue, state, position) for slot, position in positions}
    return Choices(state, adjustments(state.now, spares, only))


def adjust(
    session: Session, choices: Choices, number: int, *, signature: Signature, accept: str | None = None
) -> Change:
    """Make the option with this number, counted from 1, the assembly's next revision."""
    entry, state, option = Entry(session, "adjust", signature), choices.state, choices.numbered(number)
    how = {"settings": "new settings", "turn": "turning", "swap": "a swap"}[option.kind]
    return rebuild(session, entry, state, option.system, f"Adjusted assembly {state.assembly.id} by {how}", accept)
