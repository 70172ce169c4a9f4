"""Accepting a failing assembly as it stands."""

from dataclasses import replace

from sqlalchemy.orm import Session

from lensmatch.inventory.assemblies.compositions import Change, finish
from lensmatch.inventory.assemblies.replacing import live_assembly
from lensmatch.refusal import Refusal
from lensmatch.storage.log import Entry, Signature
from lensmatch.storage.tables import Assembly, Waiver


def waive(session: Session, assembly_id: int, *, signature: Signature) -> Change:
    """Give a waiver for what is known of an assembly today."""
    entry, assembly = Entry(session, "waive", signature), live_assembly(session, assembly_id)
    assembly.refuse_conflicts()
    if assembly.waived or not assembly.fails:
        state = "already has a waiver that holds" if assembly.waived else "does not fail, so it needs no waiver"
        raise Refusal(f"Assembly {assembly_id} {state}.", hint=f"Next: lensmatch show {assembly_id}")
    error = assembly.deciding_error
    session.add(Waiver(entry_id=entry.id, assembly_id=assembly_id, revision=assembly.revision, error=error))
    entry.concerns(session.get_one(Assembly, assembly_id))
    at = f"{error:.4g} {assembly.criteria.unit or ''}".strip()
    return finish(session, entry, f"Accepted assembly {assembly_id} with a waiver, at an error of {at}", [assembly_id])


def with_waivers(session: Session, change: Change, accept: str | None, *, operator: str) -> Change:
    """The change, after waiving the failures that --accept was given for, but that no new revision records."""
    assemblies = []
    for each in change.assemblies:
        if accept and each.fails and not (each.waived or each.unjudgeable):
            assemblies += waive(session, each.id, signature=Signature(operator, accept)).assemblies
        else:
            assemblies.append(each)
    return replace(change, assemblies=assemblies)
