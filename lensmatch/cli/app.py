"""The `lensmatch` command: which commands there are, and what becomes of their errors."""

import io
import os
import re
import sys
from contextlib import suppress
from functools import cache
from importlib import import_module
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from lensmatch.cli.options import JSON_ASKED
from lensmatch.cli.stored import watching
from lensmatch.refusal import Refusal
from lensmatch.reports.screen import Screen
from lensmatch.version import __version__

# By heading in the help, then by module. A module is imported only when one of its commands is wanted.
_COMMANDS = {
    "Start": {"demo": ["demo"]},
    "Stock": {
        "importing": ["import", "imports", "retract"],
        "stock": ["stock"],
        "marking": ["hold", "restock", "scrap"],
    },
    "Matching": {
        "matching": ["pair", "match", "record"],
        "explaining": ["explain"],
        "forecasting": ["forecast"],
        "designs": ["design"],
    },
    "Assemblies": {
        "status": ["status"],
        "assemblies": ["runs", "assemblies", "show"],
        "building": ["build", "system-serial", "cancel", "dismantle"],
        "testing": ["final-test", "withdraw", "waive"],
        "repairing": ["adjust", "replace"],
    },
    "Audit": {"audit": ["trace", "log", "verify", "backup", "copy"]},
    "Files": {"printing": ["report", "certificate"], "files": ["export", "original"]},
}
_HOMES = {
    name: (heading, module) for heading, modules in _COMMANDS.items() for module in modules for name in modules[module]
}
_REWORDED = {
    r"^Value error, ": "",
    r"^Input should be a valid integer.*": "it must be a whole number",
    r"^Input should be a valid number.*": "it must be a number",
    r"^Input should be greater than or equal to (.*)": r"it must be \1 or more",
    r"^Input should be less than or equal to (.*)": r"it must be \1 or less",
}


@cache
def _commands_of(module: str) -> dict[str, Any]:
    return typer.main.get_group(import_module(f"lensmatch.cli.commands.{module}").commands.app).commands  # type: ignore[return-value]


def _unlabel_flags(parameters: list[Any]) -> None:
    """Keep the help from showing `--record <bool>`, as if a value had to follow."""
    for parameter in parameters:
        if getattr(parameter, "is_flag", False):
            parameter.metavar = ""


class _Lensmatch(TyperGroup):
    def get_params(self, ctx: Any) -> list[Any]:
        parameters = super().get_params(ctx)
        _unlabel_flags(parameters)
        return parameters

    def list_commands(self, ctx: Any) -> list[str]:
        return list(_HOMES)

    def get_command(self, ctx: Any, cmd_name: str) -> Any:
        if cmd_name not in _HOMES:
            self.commands = {name: self.get_command(ctx, name) for name in _HOMES}  # to suggest the nearest
            return None
        heading, module = _HOMES[cmd_name]
        command = _commands_of(module)[cmd_name]
        command.rich_help_panel = heading
        for each in (command, *getattr(command, "commands", {}).values()):
            _unlabel_flags(each.get_params(ctx or typer.Context(each)))
        return command

    def invoke(self, ctx: Any) -> Any:
        with watching() as stored:
            try:
                return super().invoke(ctx)
            except typer.BadParameter as error:
                error.message = _in_our_words(error.message)
                raise
            except (typer.Exit, typer.Abort, typer.TyperException, BrokenPipeError):
                raise
            except Exception as error:
                refusal = _as_refusal(error)
        out = Screen(ctx.meta.get(JSON_ASKED, False))
        with suppress(OSError):  # the streams may be the very thing that failed
            if stored:
                out.note(f"{stored[-1]}. That is stored, but the result could not be shown. {refusal.message}")
            else:
                out.refuse(refusal)
                out.json(lambda: {"error": refusal.message, "faults": refusal.faults, "hint": refusal.hint})
        raise typer.Exit(0 if stored else 1)


def _in_our_words(message: str) -> str:
    """Reword a message that Typer passes on from pydantic, which speaks to programmers."""
    for theirs, ours in _REWORDED.items():
        message = re.sub(theirs, ours, message)
    return message


def _as_refusal(error: Exception) -> Refusal:
    if isinstance(error, Refusal):
        return error
    if isinstance(error, MemoryError):
        return Refusal("The computer ran out of memory.", hint="Close other programs, or work on fewer lenses at once.")
    if isinstance(error, UnicodeEncodeError):
        return Refusal("An argument is not valid text.", hint="Set the terminal's encoding to UTF-8.")
    if isinstance(error, OSError):
        return Refusal(f"{error.filename or 'A file'} could not be used: {error.strerror or error}.")
    if os.environ.get("LENSMATCH_DEBUG"):
        raise error
    return Refusal(
        f"lensmatch met a fault of its own ({type(error).__name__}). A change is stored whole or not at all.",
        hint="Check with lensmatch log and lensmatch verify. To report it, run again with LENSMATCH_DEBUG=1.",
    )


def _print_version(wanted: bool) -> None:
    if wanted:
        Screen().line(f"lensmatch {__version__}")
        raise typer.Exit


app = typer.Typer(cls=_Lensmatch, no_args_is_help=True, pretty_exceptions_enable=False)


@app.callback(epilog="Example: lensmatch demo")
def lensmatch(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version of lensmatch.")
    ] = False,
) -> None:
    """Choose which lenses go together, and remember what was built from what."""


def run() -> None:
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a serial that the console cannot show stays recognisable
    # Typer on Windows would expand wildcards and variables in every argument, serials and reasons included.
    app(prog_name="lensmatch", windows_expand_args=False)
