"""Writing the log: one entry for each change, chained by hash."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, datetime
from hashlib import sha256

from sqlalchemy import select, update
from sqlalchemy.orm import Session

from lensmatch.refusal import Refusal
from lensmatch.storage.facts import recorded_facts
from lensmatch.storage.rows import chunks, insert_rows, next_id
from lensmatch.storage.tables import Assembly, Lens, LensStatus, LogEntry, LogSubject, Position, Status
from lensmatch.storage.texts import Json, canonical_json, utc_text

NO_HEAD = "0" * 64
LOGGED = "logged"  # the key of a session's `info` under which its entry's summary stands
_NEED_A_REASON = (
    "cancel",
    "dismantle",
    "replace",
    "adjust",
    "withdraw",
    "waive",
    "hold",
    "restock",
    "scrap",
    "retract",
)


@dataclass(frozen=True)
class Signature:
    """Who changes the inventory, and why."""

    operator: str
    reason: str | None = None

    def __post_init__(self) -> None:
        if not self.operator.strip():
            raise Refusal("Every change needs an operator's name.", hint="Give --operator, or set LENSMATCH_OPERATOR.")


class Entry:
    """A log entry in the making. Statuses change through it, so that none changes unlogged."""

    def __init__(self, session: Session, action: str, signature: Signature) -> None:
        if action in _NEED_A_REASON and not (signature.reason or "").strip():
            raise Refusal(f"The log needs a reason to {action}.", hint='Add --reason "..."')
        self.id = next_id(session, LogEntry)
        self._session, self._action, self._signature = session, action, signature
        self._lenses: list[Json] = []
        self._assemblies: list[Json] = []
        self._concerned: list[Json] = []

    def set_lenses(self, lens_ids: Iterable[int], status: LensStatus) -> None:
        for chunk in chunks(lens_ids):
            self._session.execute(update(Lens).where(Lens.id.in_(chunk)).values(status=status))
            query = select(Lens.id, Position.name, Lens.serial).join(Position).where(Lens.id.in_(chunk))
            for lens_id, position, serial in self._session.execute(query.order_by(Lens.id)):
                self._lenses.append({"id": lens_id, "position": position, "serial": serial, "status": status})

    def set_assembly(self, assembly: Assembly, status: Status) -> None:
        assembly.status = status
        state = {"id": assembly.id, "run": assembly.run_id, "revision": assembly.revision}
        self._assemblies.append(state | {"status": status, "system_serial": assembly.system_serial})

    def concerns(self, assembly: Assembly) -> None:
        """File the entry under an assembly whose status it leaves as it is."""
        self._concerned.append({"id": assembly.id, "run": assembly.run_id})

    def write(self, summary: str, **more: object) -> None:
        """Hash and store the entry. Call this last, when every row of the change is in place."""
        session, signature = self._session, self._signature
        session.flush()
        recorded = dict(recorded_facts(session, self.id, self._action))
        details = {"lenses": self._lenses, "assemblies": self._assemblies, "recorded": recorded, **more}
        details |= {"concerns": self._concerned} if self._concerned else {}
        entry = LogEntry(
            id=self.id,
            time=datetime.now(UTC),
            operator=signature.operator.strip(),
            action=self._action,
            reason=signature.reason,
            summary=summary,
            details=canonical_json(details),
        )
        entry.hash = entry_hash(head(session), entry)
        session.add(entry)
        session.flush()
        links = [{"subject": kind, "subject_id": key, "entry_id": self.id} for kind, key in sorted(subjects(details))]
        insert_rows(session, LogSubject, links)
        session.info[LOGGED] = summary


def subjects(details: Json) -> set[tuple[str, int]]:
    """The lenses, assemblies and runs that an entry is about."""
    found = {("lens", lens["id"]) for lens in details["lenses"]}
    for assembly in details["assemblies"] + details.get("concerns", []):
        found |= {("assembly", assembly["id"]), ("run", assembly["run"])}
    return found


def entry_hash(previous: str, entry: LogEntry) -> str:
    fields = [previous, entry.id, utc_text(entry.time), entry.operator, entry.action, entry.reason, entry.summary]
    return sha256((canonical_json(fields) + entry.details).encode()).hexdigest()


def head(session: Session) -> str:
    """The newest entry's hash, which depends on everything before it."""
    return session.scalar(select(LogEntry.hash).order_by(LogEntry.id.desc()).limit(1)) or NO_HEAD
