"""What `build` asks at the bench: a sheet, each lens, and the system's serial."""

from collections import defaultdict
from collections.abc import Collection

import typer

from lensmatch.cli.options import find_assembly, typed
from lensmatch.inventory.assemblies import building, system_serials
from lensmatch.inventory.assemblies.records import AssemblyRecord, Mounted
from lensmatch.inventory.assemblies.work import Work
from lensmatch.inventory.lookups import NamedAssembly, lenses_with_serial
from lensmatch.names import counted, listed, storable
from lensmatch.refusal import Refusal
from lensmatch.reports.assemblies.steps import steps_left
from lensmatch.reports.screen import Screen
from lensmatch.reports.wording import PAUSE_WORD, STOP_WORD
from lensmatch.storage.database import Database
from lensmatch.storage.tables import Status


class Paused(Exception):
    """The operator has scanned or typed the word that pauses a build."""


def ask_for_sheet(out: Screen, database: Database) -> NamedAssembly:
    while True:
        text = out.ask("Scan the build sheet, or type the assembly's number:") or ""
        if text.upper() in ("", STOP_WORD, PAUSE_WORD):
            raise typer.BadParameter("give an assembly's number, or --run N --confirm")
        try:
            return find_assembly(out, database, text, sheets=True)
        except typer.BadParameter:
            if not out.interactive:
                raise
        out.note(f"{text} is no assembly's number and no system's serial. The lenses come after the sheet.", "bold red")


class Prompts:
    """One sitting at the bench. `scanned` holds its lenses so far, which a pause stores."""

    def __init__(self, out: Screen, database: Database, work: Work) -> None:
        self._out, self._database, self._work = out, database, work
        self._assembly = work.assembly
        self._tell = out.note if out.as_json else out.say
        self.scanned: list[Mounted] = []

    def scan_lenses(self, already_set: Collection[str]) -> None:
        """Go through the steps that are left. Those of the compensators that are `already_set` are left out."""
        assembly, work = self._assembly, self._work
        task = "scan each lens as you mount it" if assembly.status == Status.PLANNED else "scan each new lens"
        self._tell(f"Assembly {assembly.id}: {task}.", "bold")
        self._tell(f"To go on later, scan or type {PAUSE_WORD}. To give up and store nothing, {STOP_WORD}.")
        if assembly.mounted:
            done = f"{len(assembly.mounted)} of {counted(len(assembly.lenses), 'lens')}"
            self._tell(f"The build goes on after a pause, with {done} scanned.")
        if assembly.criteria.clocked:
            self._tell(f"Angles: {assembly.criteria.angle_note}")
        self._out.warn(_shared_serials(assembly, work.to_scan))
        for step in steps_left(work):
            if step.compensator not in already_set:
                self._tell(step.text, "" if step.scan else "bold")
            if step.scan:
                self._scan(step.scan)

    def _scan(self, lens: Mounted) -> None:
        out = self._out
        while (serial := out.ask("Serial:")) != lens.serial:
            self._stop_if_asked(serial, f"{lens.position} {lens.serial}")
            if serial:
                with self._database.reading() as session:
                    belongs = building.why_not_here(session, self._assembly, lens.position, storable(serial))
                out.note(f"Wrong lens: {belongs} {lens.position} needs {lens.serial}.", "bold red")
                if serial.casefold() == lens.serial.casefold():
                    out.note("Only the letter case differs. Is Caps Lock on?")
        self.scanned.append(lens)

    def system_serial(self) -> str | None:
        out = self._out
        while serial := typed(out.ask("System serial (Enter for none yet):")):
            self._stop_if_asked(serial, "the system's serial")
            if serial in (lens.serial for lens in self._assembly.lenses):
                out.note(f"{serial} is the serial of one of its lenses.", "bold red")
                continue
            try:
                with self._database.reading() as session:
                    system_serials.check_system_serial(session, serial)
                    other = "A lens has the serial" if lenses_with_serial(session, serial) else None
            except Refusal as refusal:
                out.refuse(refusal)
                continue
            if serial.lstrip("0") in (f"{self._assembly.id}-{each.revision}" for each in self._work.revisions):
                other = "Its sheet has the barcode"
            if not other or out.confirm(f"{other} {serial} too. Is it really the system's?"):
                return serial
        return None

    def _stop_if_asked(self, answer: str | None, awaited: str) -> None:
        if answer is not None and answer.upper() == PAUSE_WORD:
            raise Paused
        if answer is None or answer.upper() == STOP_WORD:
            assembly = self._assembly
            how = "The input ended" if answer is None else "The build was stopped"
            if assembly.status == Status.BUILT:
                hint = f"To start again: lensmatch build {assembly.id}"
                raise Refusal(f"{how} before {awaited}, so nothing was stored.", hint=hint)
            again = "To start again from the last pause" if assembly.mounted else "To start again"
            hint = f"Its lenses stay reserved. {again}: lensmatch build {assembly.id}"
            raise Refusal(f"{how} before {awaited}, so nothing was built.", hint=hint)


def _shared_serials(assembly: AssemblyRecord, to_scan: Collection[str]) -> list[str]:
    sharing = defaultdict(list)
    for lens in assembly.lenses:
        sharing[lens.serial].append(lens.position)
    return [
        f"{listed(positions)} share the serial {serial}. A scan cannot tell those lenses apart: check by eye."
        for serial, positions in sharing.items()
        if len(positions) > 1 and any(position in to_scan for position in positions)
    ]
