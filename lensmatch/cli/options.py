"""The options that many commands share, and what is made of them."""

import getpass
import inspect
import math
import os
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import wraps
from typing import Annotated, Any, get_args

import typer

from lensmatch.cli.stored import note_stored
from lensmatch.inventory.lookups import NamedAssembly, UnknownSystem, is_number, named_assembly, stocked_positions
from lensmatch.names import storable
from lensmatch.refusal import Refusal
from lensmatch.reports.screen import Screen
from lensmatch.reports.wording import plain
from lensmatch.storage.database import Database
from lensmatch.storage.log import Signature
from lensmatch.storage.tables import Status

DEFAULT_DB = "lensmatch.db"
JSON_ASKED = "lensmatch.json"  # a key of the context's `meta`, by which a refusal is printed as JSON too
_SHARED = "Shared options"
_PLACEHOLDERS = ("...", "…", "REASON", "TEXT", "SERIAL")  # as hints and help texts print them

Command = Callable[..., None]
Listing = Annotated[Screen, "--all"]  # the screen of a command whose long tables a terminal gets only a part of


@dataclass(frozen=True)
class OrSerial:
    """Marks a parameter that takes assemblies. Users may give a system's serial, and the command gets the number."""

    prefer: Status = Status.BUILT  # among the assemblies that have borne one serial


_AS_TYPED: dict[object, object] = {int: str, int | None: str | None, list[int] | None: list[str] | None}


def _note_json(ctx: typer.Context, wanted: bool) -> bool:
    ctx.meta[JSON_ASKED] = wanted
    return wanted


def complete_position(ctx: typer.Context, incomplete: str) -> list[str]:
    with suppress(Refusal), Database(ctx.params.get("db") or _usual_db()).reading() as session:
        return [position.name for position in stocked_positions(session) if position.name.startswith(incomplete)]
    return []


Db = Annotated[
    str,
    typer.Option(
        envvar="LENSMATCH_DB",
        metavar="PATH_OR_URL",
        help="The inventory to use: a SQLite file, or the URL of a PostgreSQL database.",
        rich_help_panel=_SHARED,
    ),
]
AsJson = Annotated[
    bool,
    typer.Option(
        "--json",
        callback=_note_json,
        help="Print the result as one JSON object, for a script to read.",
        rich_help_panel=_SHARED,
    ),
]
Everything = Annotated[
    bool,
    typer.Option(
        "--all", help="Show every row. A terminal otherwise gets only a part of a long table.", rich_help_panel=_SHARED
    ),
]
Operator = Annotated[
    str | None,
    typer.Option(
        envvar="LENSMATCH_OPERATOR",
        metavar="NAME",
        help="The name to put in the log. If you give none, your login name is used.",
        rich_help_panel=_SHARED,
    ),
]


def typed(text: str | None) -> str | None:
    """A reason or a serial as it is stored, or None if there is nothing in it."""
    text = storable(text or "").strip()
    if text in _PLACEHOLDERS:
        raise Refusal(f"{text} only stands for your own words in a suggested command.", hint="Type them in its place.")
    return text or None


def positive(value: float | None) -> float | None:
    if value is not None and not 0 < value < math.inf:
        raise typer.BadParameter("it must be a positive number")
    return value


Reason = Annotated[str, typer.Option(metavar="TEXT", help="The reason for this change, which goes into the log.")]
Accept = Annotated[
    str | None,
    typer.Option(
        metavar="REASON",
        callback=typed,
        help="Record an assembly even if it fails its limit, and give the reason for that.",
    ),
]
InPosition = Annotated[
    str | None,
    typer.Option(
        "--position", metavar="P", help="Take only lenses of this position.", autocompletion=complete_position
    ),
]
Where = Annotated[
    list[str] | None,
    typer.Option(
        metavar="NOTE=VALUE", help="Take only lenses with this note, or assemblies that hold one. It can be repeated."
    ),
]
RealSettings = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="NAME=VALUE",
        help="Record the setting that a compensator really has, as a change from its nominal. It can be repeated.",
    ),
]
AssemblyNumber = Annotated[
    int, typer.Argument(metavar="ASSEMBLY", help="The number of the assembly, or its system's serial."), OrSerial()
]
ImportNumber = Annotated[int, typer.Argument(metavar="IMPORT", help="The number of the import, as `imports` lists it.")]


class Commands:
    """What each module of commands starts with."""

    def __init__(self, **options: Any) -> None:
        self.app = typer.Typer(add_completion=False, **options)

    def add(self, name: str | None = None, *, example: str) -> Callable[[Command], Command]:
        """Make a function a command. Its `out`, its `database` and any group of `Flags` are made of options."""

        def register(command: Command) -> Command:
            self.app.command(name, epilog=f"Example: lensmatch {example}")(_with_shared_options(command))
            return command

        return register


class Flags:
    """The base of a dataclass whose fields are flags that several commands take together."""


def _with_shared_options(command: Command) -> Command:
    own = dict(inspect.signature(command).parameters)
    is_listing, has_database = own.pop("out").annotation == Listing, own.pop("database", None)
    assemblies = {
        name: mark for name, each in own.items() for mark in get_args(each.annotation) if isinstance(mark, OrSerial)
    }
    for name in assemblies:
        numbers, described, _ = get_args(own[name].annotation)
        own[name] = own[name].replace(annotation=Annotated[_AS_TYPED[numbers], described])
    groups = {name: each.annotation for name, each in own.items() if each.annotation in Flags.__subclasses__()}
    flags = {name: inspect.signature(group).parameters for name, group in groups.items()}
    parameters = [flag for name in own for flag in (flags[name].values() if name in flags else [own[name]])]
    parameters += [_option("db", Db, DEFAULT_DB)] if has_database else []
    parameters += [_option("everything", Everything, False)] if is_listing else []
    parameters += [_option("as_json", AsJson, False)]

    @wraps(command)
    def run(as_json: bool, everything: bool = False, **arguments: Any) -> None:
        shown = None
        if has_database:
            db = arguments.pop("db")
            database = arguments["database"] = Database(db, notify=Screen().note, on_stored=note_stored)
            if db != _usual_db():
                shown = db if database.address.path else str(database.address)
        for name, group in groups.items():
            arguments[name] = group(**{flag: arguments.pop(flag) for flag in flags[name]})
        out = Screen(as_json, everything=everything, db=shown)
        for name, mark in assemblies.items():
            if isinstance(given := arguments[name], str):
                arguments[name] = find_assembly(out, database, given, prefer=mark.prefer).id
            elif given:
                arguments[name] = [find_assembly(out, database, text, prefer=mark.prefer).id for text in given]
        command(out=out, **arguments)

    run.__signature__ = inspect.Signature([each.replace(kind=each.KEYWORD_ONLY) for each in parameters])  # type: ignore[attr-defined]
    run.__annotations__ = {each.name: each.annotation for each in parameters}
    return run


def _option(name: str, annotation: Any, default: object) -> inspect.Parameter:
    return inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=default, annotation=annotation)


def _usual_db() -> str:
    return os.environ.get("LENSMATCH_DB") or DEFAULT_DB


def find_assembly(
    out: Screen, database: Database, text: str, *, prefer: Status = Status.BUILT, sheets: bool = False
) -> NamedAssembly:
    """The assembly that a number or a system's serial names. Any other text is a wrong use of the command."""
    if not is_number(text) and not database.exists():
        raise typer.BadParameter(plain(f"{text} is no assembly's number. There is no inventory at {database.address}."))
    try:
        with database.reading() as session:
            named = named_assembly(session, storable(text), prefer=prefer, sheets=sheets)
    except UnknownSystem as unknown:
        raise typer.BadParameter(plain(f"{unknown.message} {unknown.hint or ''}".strip())) from None
    out.warn(named.warnings)
    return named


def sign(operator: str | None, reason: str | None = None) -> Signature:
    if operator is None:
        with suppress(KeyError, OSError):  # a user with no login name, as in some containers
            operator = getpass.getuser()
    return Signature(storable(operator or ""), typed(reason))


def comma_list(text: str | None) -> list[str]:
    return [name.strip() for name in (text or "").split(",") if name.strip()]


def confirm_creation(out: Screen, database: Database) -> None:
    """Ask before creating an inventory, since a second one, made by mistake, would hand out a lens twice."""
    if out.interactive:
        out.say(f"There is no inventory at {database.address}")
        if not out.confirm("Create one?"):
            raise Refusal("Nothing was created.", hint="To use an existing inventory, give --db or set LENSMATCH_DB.")
