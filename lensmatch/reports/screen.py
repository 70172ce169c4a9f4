"""The terminal. Everything printed passes through here, and users' text is never taken for markup."""

import codecs
import errno
import io
import json
import re
import sys
import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any, TextIO

from rich import box
from rich.cells import cell_len, set_cell_size
from rich.console import Console
from rich.table import Table
from rich.text import Text

from lensmatch.names import shell_word
from lensmatch.refusal import Refusal
from lensmatch.reports.streams import is_terminal, writing_on
from lensmatch.reports.wording import plain

_ROWS_AT_A_TERMINAL = 30
_ROWS_ON_A_SCREEN = 14  # of 24 lines, with room for a heading, a few remarks and the next step
_FAULTS_AT_A_TERMINAL = 40
_SHORT_FAULT = 200  # characters. After a longer one, the advice would be overlooked
_GAP = 2


@dataclass(frozen=True)
class Column:
    heading: str
    cells: Sequence[object]
    right: bool = False

    @cached_property
    def texts(self) -> list[str]:
        return [plain(str(cell)) for cell in self.cells]

    @cached_property
    def width(self) -> int:
        return max(map(cell_len, [plain(self.heading), *self.texts, " "]))


class _Console(Console):
    def print(self, *objects: Any, **options: Any) -> None:
        with writing_on(self.file):
            super().print(*objects, **options)

    def on_broken_pipe(self) -> None:
        raise BrokenPipeError(errno.EPIPE, "Broken pipe")  # Rich itself would exit with 1


class Screen:
    def __init__(self, as_json: bool = False, *, everything: bool = False, db: str | None = None) -> None:
        """`db` is what a suggested command needs after --db, if anything."""
        self.as_json, self.everything, self._db = as_json, everything, db
        self._out = _Console(stderr=False, markup=False, emoji=False, highlight=False, soft_wrap=True)
        self._err = _Console(stderr=True, markup=False, emoji=False, highlight=False, soft_wrap=True)
        at_terminal = is_terminal(sys.stdout) and not as_json
        self.interactive = at_terminal and is_terminal(sys.stdin)
        # A pipe gets every row: a search through part of a listing would miss lenses without a word.
        self.most_rows = _ROWS_AT_A_TERMINAL if at_terminal and not everything else None
        self.screenful = self.most_rows and _ROWS_ON_A_SCREEN  # for a table that is itself the answer

    def say(self, text: str = "", style: str = "", indent: int = 0) -> None:
        if not self.as_json:
            self._out.print(Text(_wrapped(text, self._out.width, indent), style))

    def line(self, text: str, style: str = "") -> None:
        """Print a line that is never wrapped, so that it can be copied."""
        if not self.as_json:
            self._out.print(Text(plain(text), style))

    def fields(self, pairs: Sequence[tuple[str, object]]) -> None:
        """Labels with their values beside them. Those with no value are left out."""
        width = max(len(label) for label, _ in pairs) + _GAP
        for label, value in pairs:
            if value not in (None, "") and not self.as_json:
                body = _wrapped(str(value), self._out.width, width)[width:]
                self._out.print(Text.assemble((label.ljust(width), "dim"), body))

    def note(self, text: str, style: str = "", indent: int = 0) -> None:
        """Print to standard error, where a log file gets one line for each message."""
        width = self._err.width if is_terminal(sys.stderr) else sys.maxsize
        self._err.print(Text(_wrapped(text, width, indent), style))

    def warn(self, warnings: Sequence[str]) -> None:
        for warning in warnings:
            self.note(f"Warning: {warning}", "yellow")

    def refuse(self, refusal: Refusal) -> None:
        """Print a refusal. A hint that ends in a command stands on a line of its own, so that it can be copied."""
        hints = (refusal.hint or "").splitlines()
        commands = [hint for hint in hints if ": lensmatch " in hint]
        advice = [hint for hint in hints if hint not in commands]
        if len(refusal.faults) == 1 and len(refusal.faults[0]) <= _SHORT_FAULT:
            self.note(" ".join([refusal.message, re.sub(r"(?<![.?])$", ".", refusal.faults[0]), *advice]), "red")
        else:
            self.note(refusal.message, "bold red")
            shown = refusal.faults[: _FAULTS_AT_A_TERMINAL if is_terminal(sys.stderr) else None]
            for fault in shown:
                self.note(fault, indent=2)
            if hidden := len(refusal.faults) - len(shown):
                self.note(f"... and {hidden:,} more. For all of them, end the command with: 2> faults.txt", indent=2)
            for hint in advice:
                self.note(hint)
        for hint in commands:
            self._err.print(Text(plain(hint)))

    def suggest(self, *words: object, to: str = "Next") -> None:
        self.line(f"{to}: {self.command(*words)}", "cyan")

    def command(self, *words: object) -> str:
        everything = ["lensmatch", *words, *(["--db", self._db] if self._db else [])]
        return " ".join(shell_word(str(word)) for word in everything)

    def shortened(self, shown: int, total: int, which: str = "newest") -> None:
        if shown < total:
            self.say(f"These are the {which} {shown} of {total:,}. Add --all for every row.", "dim")

    def json(self, make: Callable[[], object]) -> None:
        if self.as_json:
            _write_utf8(json.dumps(make(), allow_nan=False) + "\n")

    def document(self, lines: Iterable[str]) -> None:
        """Text that is meant to be saved. A file or a pipe gets UTF-8, whatever the console's code page."""
        text = "".join(f"{plain(line)}\n" for line in lines)
        if self.as_json:
            return
        if is_terminal(sys.stdout):
            self._out.print(Text(text), end="")
        else:
            _write_utf8(text)

    def ask(self, question: str) -> str | None:
        """A line from the operator or from standard input, or None at its end."""
        if self.interactive:
            self._out.print(Text(f"{plain(question)} ", "bold"), end="")
        _obey_byte_order_mark(sys.stdin)
        line = sys.stdin.readline() if sys.stdin else ""
        return line.lstrip("\ufeff").strip() if line else None

    def confirm(self, question: str) -> bool:
        return self.interactive and (self.ask(f"{question} [y/N]") or "").lower() in ("y", "yes")

    def bars(self, values: Sequence[float], full: float) -> list[str]:
        """A bar for each value, eight characters long at the `full` value."""
        eighths = [round(64 * value / full) if full else 0 for value in values]
        if self._out.options.ascii_only:
            return ["#" * round(size / 8) for size in eighths]
        return ["█" * (size // 8) + " ▏▎▍▌▋▊▉"[size % 8].strip() for size in eighths]

    def grid(self, cells: Sequence[str]) -> None:
        """Print short texts side by side, as many in a line as fit."""
        texts = list(map(plain, cells))
        width = max(map(cell_len, texts), default=0) + _GAP
        in_a_line = max((self._out.width + _GAP) // width, 1)
        for start in range(0, len(texts), in_a_line):
            self.line("".join(set_cell_size(text, width) for text in texts[start : start + in_a_line]).rstrip())

    def fits(self, columns: Sequence[Column]) -> bool:
        return _width(columns) <= self._out.width

    def table(self, fixed: Sequence[Column], spread: Sequence[Column] = (), styles: Sequence[str] = ()) -> None:
        """Print columns, never cutting a cell. `spread` goes into as many tables as needed, each with `fixed`."""
        if self.as_json:
            return
        block = list(fixed)
        for column in spread:
            if len(block) > len(fixed) and not self.fits([*block, column]):
                self._print(block, styles)
                self.say()
                block = list(fixed)
            block.append(column)
        self._print(block, styles)

    def _print(self, columns: Sequence[Column], styles: Sequence[str]) -> None:
        columns = [column for column in columns if column.heading or any(column.texts)]
        table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 0, 0, 1), width=_width(columns))
        cells = []
        for column in columns:
            justify = "right" if column.right else "left"
            table.add_column(Text(plain(column.heading)), justify=justify, width=column.width, no_wrap=True)  # type: ignore[arg-type]
            # One tall cell for each column: Rich lays that out several times faster than as many rows.
            marked = zip(column.texts, styles or [""] * len(column.texts), strict=True)
            cells.append(Text("\n").join(Text.assemble(pair) for pair in marked))
        table.add_row(*cells)
        lines = self._out.render_lines(table, self._out.options.update(width=_width(columns)), pad=False)
        text = Text("\n").join(_trimmed(Text.assemble(*((s.text, s.style or "") for s in line))) for line in lines)
        self._out.print(text)

    @contextmanager
    def progress(self, title: str) -> Iterator[Callable[[float, str], None]]:
        """A bar on standard error, if that is a terminal. Report the share done, and a remark."""
        if not is_terminal(sys.stderr):
            yield lambda share, remark: None
            return
        from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

        columns = title, BarColumn(20), TimeElapsedColumn(), TextColumn("{task.description}", markup=False)
        with Progress(*columns, console=self._err, transient=True, refresh_per_second=4, redirect_stdout=False) as bar:
            task = bar.add_task("", total=1.0)
            yield lambda share, remark: bar.update(task, completed=min(share, 0.999), description=plain(remark))


@cache
def _obey_byte_order_mark(stream: TextIO) -> None:
    """Before the first line is read: a pipe that starts with UTF-8's mark is UTF-8, whatever the code page."""
    if not (isinstance(stream, io.TextIOWrapper) and isinstance(stream.buffer, io.BufferedReader)) or stream.isatty():
        return
    if stream.buffer.peek().startswith(codecs.BOM_UTF8):
        stream.reconfigure(encoding="utf-8", errors="surrogateescape")


def _write_utf8(text: str) -> None:
    with writing_on(sys.stdout):
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")
        sys.stdout.write(text)
        sys.stdout.flush()


def _width(columns: Sequence[Column]) -> int:
    return sum(column.width + _GAP for column in columns) - _GAP


def _trimmed(line: Text) -> Text:
    line.rstrip()
    return line


def _wrapped(text: str, width: int, indent: int) -> str:
    """Broken at spaces only, so that no serial is cut."""
    margin = " " * indent
    lines = textwrap.TextWrapper(
        max(width, indent + 20), margin, margin, break_long_words=False, break_on_hyphens=False
    ).wrap(plain(text))
    return "\n".join(lines)
