"""The flags that say how files are read, for every command that reads measurements."""

import inspect
import re
from collections.abc import Callable, Collection, Sequence
from contextlib import nullcontext
from functools import wraps
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from lensmatch.cli.options import comma_list, complete_position
from lensmatch.inventory.stock.instruments import InstrumentUse, use_instrument
from lensmatch.names import shell_word
from lensmatch.readers.files import read_files
from lensmatch.readers.reading import Kind, Reading, ReadOptions
from lensmatch.readers.refusals import FilesRefused
from lensmatch.refusal import Refusal
from lensmatch.reports.screen import Screen
from lensmatch.storage.database import Database

Command = Callable[..., None]
Files = Annotated[list[Path], typer.Argument(metavar="FILE", help="The files or folders to read.", readable=False)]

_DOUBT = "Where a file leaves a doubt"
_LONG = "Inspection reports and other tables with a row for each value"
_OPTICS = "Instrument files and Zernike tables"


def _flag(values: Any, metavar: str | None, help: str, panel: str | None = None, *names: str, **more: Any) -> Any:
    option = typer.Option(*names, metavar=metavar, help=help, rich_help_panel=panel, **more)
    return Annotated[values | None, option]


# Each flag is named like its field of ReadOptions. The help lists them in this order.
_FLAGS = {
    "position": _flag(str, "P", "The position of the lenses, if no column gives it.", autocompletion=complete_position),
    "serial_column": _flag(list[str], "C", "The column or Q-DAS field of the serial. Write a,b to join two."),
    "components": _flag(str, "A,B", "Take only these columns as components."),
    "ignore": _flag(str, "A,B", "Set aside these columns, or the rows with these labels."),
    "names": _flag(str, "A,B", "The names of the components, for a file with no header."),
    "at": _flag(str, "PLACE", "The surface or field point that was measured. Each component's name gets @PLACE."),
    "flipped": _flag(
        Literal["x", "y", "none"],
        "AXIS",
        "The axis, x or y, about which the lenses were turned over to be measured. Give none if they were not.",
    ),
    "absolute": _flag(
        bool, None, "Keep the measured values, and subtract none of the file's nominals.", None, "--absolute"
    ),
    "encoding": _flag(str, "NAME", "The encoding of the text, such as cp1252 or shift-jis.", _DOUBT),
    "separator": _flag(
        Literal["comma", "semicolon", "tab", "space"],
        "S",
        "What stands between the cells: comma, semicolon, tab or space.",
        _DOUBT,
    ),
    "decimal": _flag(Literal["point", "comma"], "D", "The decimal mark: point or comma.", _DOUBT),
    "header": _flag(bool, None, "Say whether the first row names the columns.", _DOUBT, "--header/--no-header"),
    "layout": _flag(
        Literal["rows", "columns", "long"],
        "L",
        "Give rows if each row is a lens, columns if each column is a lens, or long if each row is one value.",
        _DOUBT,
    ),
    "keep_rows": _flag(str, "A,B", "Read the rows with these labels as lenses, such as a lens called Max.", _DOUBT),
    "sheet": _flag(str, "NAME", "The sheet of a workbook to read.", _DOUBT),
    "part": _flag(str, "TYPE", "The part type to read from a Q-DAS file that has several.", _DOUBT),
    "component_column": _flag(str, "C", "The column that names each row's component. Write a,b to join two.", _LONG),
    "value_column": _flag(str, "C", "The column that holds each row's measured value or deviation.", _LONG),
    "nominal_column": _flag(str, "C", "The column that holds each row's nominal.", _LONG),
    "serial": _flag(str, "TEXT", "The serial, for a file that holds one lens.", _OPTICS),
    "serial_pattern": _flag(str, "REGEX", "A regular expression that finds the serial in each file's name.", _OPTICS),
    "zernike": _flag(
        Literal["noll", "fringe", "ansi", "none"],
        "SCHEME",
        "The order of the terms Z1, Z2, ...: noll, fringe or ansi. Give none if they are plain names.",
        _OPTICS,
    ),
    "zernike_from": _flag(
        int, "N", "The number of the first term, piston, if it is not the scheme's own: 0 or 1.", _OPTICS, min=0, max=1
    ),
    "unit": _flag(str, "U", "The unit of values that have none in the file, such as nm, um or waves.", _OPTICS),
    "wavelength": _flag(float, "NM", "The wavelength in nm, for values in waves.", _OPTICS),
    "kind": _flag(Kind, "K", "What was measured, if the file does not say: surface or wavefront.", _OPTICS),
}
_INSTRUMENT_FLAGS = {
    "instrument": _flag(str, "NAME", "Read the files with the flags that were set up for this instrument."),
    "set_up": _flag(
        bool, None, "Make or change the instrument, so that it remembers how these files are read.", None, "--set-up"
    ),
}
_LISTS = ("component_column", "serial_column", "components", "ignore", "keep_rows", "names")
_CONTEXT = inspect.Parameter("ctx", inspect.Parameter.KEYWORD_ONLY, annotation=typer.Context)


def with_reading_flags(*, without: Collection[str] = ()) -> Callable[[Command], Command]:
    """Replace a command's parameters `options: ReadOptions` and `instrument` by the flags that they are made of."""
    flags = {
        parameter: [
            inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation)
            for name, annotation in group.items()
            if name not in without
        ]
        for parameter, group in (("options", _FLAGS), ("instrument", _INSTRUMENT_FLAGS))
    }

    def decorate(command: Command) -> Command:
        own = inspect.signature(command).parameters
        context = next((name for name in own if own[name].annotation is typer.Context), None)

        @wraps(command)
        def run(**arguments: Any) -> None:
            typed = _typed({flag.name: arguments.pop(flag.name) for flag in flags["options"]})
            instrument = None
            if "instrument" in own:
                name, set_up = arguments["instrument"], bool(arguments.pop("set_up"))
                arguments["instrument"] = instrument = _instrument(arguments["database"], name, typed, set_up=set_up)
                if instrument:
                    typed = instrument.brought | {flag: value for flag, value in typed.items() if value != ""}
            ctx = arguments[context] if context else arguments.pop(_CONTEXT.name)
            try:
                command(options=ReadOptions(**typed), **arguments)
            except FilesRefused as refusal:
                if refusal.remedy:
                    changes = instrument is not None and not instrument.flags.keys().isdisjoint(refusal.remedy)
                    remedy = refusal.remedy | ({"set_up": True} if changes else {})
                    refusal.hint = f"{refusal.hint}\nIf so, this command works: {_command_line(ctx, remedy)}"
                raise

        parameters = [] if context else [_CONTEXT]
        for parameter in own.values():
            parameters += flags.get(parameter.name) or [parameter.replace(kind=parameter.KEYWORD_ONLY)]
        run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
        run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
        return run

    return decorate


def _typed(flags: dict[str, Any]) -> dict[str, Any]:
    """The flags that were given, as ReadOptions takes them."""
    given = {name: value for name, value in flags.items() if value is not None}
    for name in given.keys() & _LISTS:
        text = given[name] if isinstance(given[name], str) else ",".join(given[name])
        given[name] = tuple(comma_list(text))
    return given


def _instrument(database: Database, name: str | None, typed: dict[str, Any], *, set_up: bool) -> InstrumentUse | None:
    if name is None:
        if set_up:
            raise Refusal("--set-up needs the instrument's name.", hint="Add --instrument NAME.")
        return None
    with database.reading() if database.exists() else nullcontext() as session:
        return use_instrument(session, name, typed, set_up=set_up)


def _command_line(ctx: typer.Context, remedy: dict[str, Any]) -> str:
    """The command as it was typed, with the remedy's flags added or changed."""
    words = ["lensmatch", *ctx.command_path.split()[1:]]
    for parameter in ctx.command.params:
        name = parameter.name or ""
        source = ctx.get_parameter_source(name)
        if name in remedy:
            value = ",".join(remedy[name]) if name in _LISTS else remedy[name]
        elif source and source.name == "COMMANDLINE":
            value = ctx.params[name]
        else:
            continue
        for each in value if isinstance(value, list | tuple) else [value]:
            if isinstance(each, bool):
                words += parameter.opts[:1] if each else parameter.secondary_opts[:1]
            elif each is not None:
                words += [str(each)] if parameter.param_type_name == "argument" else [parameter.opts[0], str(each)]
    return " ".join(shell_word(_without_password(word)) for word in words)


def _without_password(word: str) -> str:
    """A database's address may hold one."""
    if "://" not in word:
        return word
    return re.sub(r"(://[^:/@]*:).*(?=@)|(password=)[^&]*", lambda found: f"{found[1] or found[2]}***", word)


def read_with_progress(out: Screen, files: Sequence[Path], options: ReadOptions) -> list[Reading]:
    """Read the files, folders and wildcards of a command line."""
    with out.progress("Reading") as report:
        return read_files(files, options, lambda done, total: report(done / (total or 1), f"{done} of {total}"))
