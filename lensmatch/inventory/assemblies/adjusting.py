"""Bringing an assembly within its limit by new settings, by turning lenses or by swapping one."""

from collections.abc import Sequence
from dataclasses import dataclass

from sqlalchemy.orm import Session

from lensmatch.inventory.assemblies.compositions import Change, note_real_settings, rebuild
from lensmatch.inventory.assemblies.replacing import latitude_for, live_assembly, spares_for
from lensmatch.inventory.assemblies.views import LoadedAssembly
from lensmatch.inventory.stock.catalogue import load_catalogue
from lensmatch.planning.repair.adjusting import Option, adjustments
from lensmatch.planning.repair.latitude import Latitude
from lensmatch.refusal import Refusal
from lensmatch.storage.database import Database
from lensmatch.storage.log import Entry, Signature


@dataclass(frozen=True)
class Choices:
    assembly: LoadedAssembly
    options: list[Option]
    latitude: Latitude

    def numbered(self, number: int) -> Option:
        for option in self.options:
            if option.number == number:
                return option
        hint = f"For the options: lensmatch adjust {self.assembly.id}"
        raise Refusal(f"Assembly {self.assembly.id} has no option {number}.", hint=hint)


def find_choices(
    database: Database,
    assembly_id: int,
    only: int | None = None,
    keep: Sequence[str] = (),
    settings: Sequence[str] = (),
) -> Choices:
    with database.reading() as session:
        assembly, catalogue = live_assembly(session, assembly_id), load_catalogue(session)
        assembly.refuse_conflicts()
        positions = enumerate(assembly.criteria.positions)
        spares = {slot: spares_for(session, catalogue, assembly, position) for slot, position in positions}
    latitude = latitude_for(assembly, keep, settings)
    return Choices(assembly, adjustments(assembly.now, spares, latitude, only), latitude)


def adjust(
    session: Session, choices: Choices, number: int, *, signature: Signature, accept: str | None = None
) -> Change:
    """Make the option with this number, counted from 1, the assembly's next revision."""
    entry, assembly, option = Entry(session, "adjust", signature), choices.assembly, choices.numbered(number)
    how = {"settings": "new settings", "turn": "turning", "swap": "a swap"}[option.kind]
    note_real_settings(session, entry, assembly.id, choices.latitude.settings)
    return rebuild(session, entry, assembly, option.system, f"Adjusted assembly {assembly.id} by {how}", accept)
