"""Writes commands.md from the commands' own help: python docs/make_reference.py"""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import typer

from lensmatch.cli.app import app

PAGE = Path(__file__).with_name("commands.md")
HEAD = """\
# Commands

Generated from the help by `python docs/make_reference.py`. Options follow the command's name.
[Scripts](scripts.md) describes the JSON, the exit codes and the environment.
"""
SHARED = ("db", "operator", "as_json", "everything")


def commands(group: Any, prefix: str = "lensmatch") -> Iterator[tuple[str, Any]]:
    for name in group.list_commands(None):
        command = group.get_command(None, name)
        if hasattr(command, "list_commands"):
            yield from commands(command, f"{prefix} {name}")
        else:
            yield f"{prefix} {name}", command


def spelled(parameter: Any) -> str:
    if parameter.param_type_name == "argument":
        name = parameter.metavar + ("..." if parameter.nargs < 0 else "")
        return name if parameter.required else f"[{name}]"
    return " ".join([" / ".join([*parameter.opts, *parameter.secondary_opts]), parameter.metavar or ""]).strip()


def table(parameters: list[Any]) -> list[str]:
    lines = ["| | |", "| --- | --- |"]
    for parameter in parameters:
        shown = parameter.default not in (None, False) or parameter.name == "seed"
        remark = " Required." if parameter.required else f" Default: {parameter.default}." if shown else ""
        lines.append(f"| `{spelled(parameter)}` | {parameter.help}{remark} |")
    return [*lines, ""] if parameters else []


def reference() -> str:
    every = dict(commands(typer.main.get_command(app)))
    lines = [HEAD, "## Shared options", "", *table([p for p in every["lensmatch pair"].params if p.name in SHARED])]
    for name, command in every.items():
        arguments = [spelled(p) for p in command.params if p.param_type_name == "argument"]
        shared = ", ".join(f"`{p.opts[0]}`" for p in command.params if p.name in SHARED)
        lines += [f"## {' '.join([name, *arguments])}", "", f"{command.help} Takes {shared}.", ""]
        lines += table([p for p in command.params if p.name not in SHARED])
        lines += [f"    {command.epilog.removeprefix('Example: ')}", ""]
    return "\n".join(lines)


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8", newline="\n")
