"""The way in: paths to readings, all or nothing."""

import gc
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import reduce
from pathlib import Path
from typing import Any

from lensmatch import limits
from lensmatch.names import natural_key
from lensmatch.readers.diagnostics import Diagnostics, Unreadable, merged_remedies
from lensmatch.readers.formats import read_sources
from lensmatch.readers.outliers import warn_of_other_nominals, warn_of_outliers
from lensmatch.readers.reading import Reading, ReadOptions, Source
from lensmatch.readers.refusals import refusal_of
from lensmatch.refusal import Refusal

_SYSTEM_FILES = ("thumbs.db", "desktop.ini", "__macosx")
_DESCRIPTION, _VALUES = ".dfd", ".dfx"
_WAVELENGTHS = (10, 100_000)  # nm: wide enough for any lens, and narrow enough to catch µm
_MOST_TRIES = 3
_PIECE = 1_000_000


def read_files(
    paths: Sequence[Path], options: ReadOptions, progress: Callable[[int, int], None] | None = None
) -> list[Reading]:
    """Read files and folders. `progress` is told how many of how many files are done."""
    _check(options)
    skipped: list[str] = []
    failures: list[Diagnostics] = []
    groups = _paired([file for path in paths for file in _files_in(path, skipped, failures)])
    if options.serial is not None and len(groups) > 1:
        hint = "Take the serials from the files' names, if need be with --serial-pattern."
        raise Refusal(f"--serial names one lens, but there are {len(groups)} files.", hint=hint)

    readings, refused = _read_all(groups, options, progress)
    if failures or refused:
        remedy = {} if failures else _working_remedy(groups, options, refused)
        raise refusal_of([*failures, *refused], "Nothing was imported", remedy)
    if not readings:
        raise Refusal("There is nothing to import.", hint="Name a file or a folder.")
    readings[0].left_out.extend(skipped)
    warn_of_outliers(readings)
    warn_of_other_nominals(readings)
    return readings


def _read_all(
    groups: list[list[Path]], options: ReadOptions, progress: Callable[[int, int], None] | None = None
) -> tuple[list[Reading], list[Diagnostics]]:
    readings, refused = [], []
    for done, group in enumerate(groups, 1):
        diagnostics = Diagnostics(_name(group[0]))
        try:
            readings.append(_read(group, options, diagnostics))
        except Unreadable:
            refused.append(diagnostics)
        if progress:
            progress(done, len(groups))
    return readings, refused


def _working_remedy(groups: list[list[Path]], options: ReadOptions, refused: list[Diagnostics]) -> dict[str, Any]:
    """The readers' remedies, if every file can be read with them. One may bring the next fault to light."""
    remedy: dict[str, Any] = {}
    if not all(group[0].is_file() for group in groups):  # a pipe can be read only once
        return {}
    for _ in range(_MOST_TRIES):
        if not all(diagnostics.remedy for diagnostics in refused):
            break
        remedy = reduce(merged_remedies, (diagnostics.remedy for diagnostics in refused), remedy)
        _, refused = _read_all(groups, replace(options, **remedy))
        if not refused:
            return remedy
    return {}


def read_source(path: Path) -> Source:
    """One file's bytes, within the size limit."""
    diagnostics = Diagnostics(_name(path))
    try:
        return Source(diagnostics.name, _content(path, diagnostics))
    except Unreadable:
        raise refusal_of([diagnostics], "The file cannot be read") from None


def _check(options: ReadOptions) -> None:
    lowest, highest = _WAVELENGTHS
    if options.wavelength is not None and not lowest <= options.wavelength <= highest:
        hint = "It is given in nm, such as --wavelength 632.8."
        raise Refusal(f"--wavelength must lie between {lowest} and {highest:,}.", hint=hint)
    if options.zernike_from is not None and options.zernike in (None, "none"):
        raise Refusal("--zernike-from needs the terms' scheme.", hint="Give --zernike noll, fringe or ansi too.")
    if options.layout not in (None, "long") and options.names_long_columns:
        message = "--component-column, --value-column and --nominal-column are for a table with a row for each value."
        raise Refusal(message, hint=f"Leave out --layout {options.layout}, or leave out those flags.")
    if options.at is not None and not re.fullmatch(r"[^@,]+", options.at.strip()):
        raise Refusal("--at needs the name of one place, with no @ or comma in it.", hint="An example is --at front.")
    if options.serial is not None and options.serial_pattern is not None:
        raise Refusal("--serial and --serial-pattern exclude each other.", hint="Give one of them.")
    try:
        re.compile(options.serial_pattern or "")
    except re.error as error:
        hint = "Its first group is the serial, as in 'SN([0-9]+)'."
        raise Refusal(f"--serial-pattern is not a regular expression: {error}.", hint=hint) from None


def _name(path: Path) -> str:
    """A name in another code page than the system's must still be printed and stored."""
    return str(path).encode(errors="surrogateescape").decode(errors="replace")


def _files_in(path: Path, skipped: list[str], failures: list[Diagnostics]) -> Iterator[Path]:
    """A folder's own files, or a wildcard's. Subfolders often hold other positions, so they are never entered."""
    diagnostics = Diagnostics(_name(path))
    try:
        entries = list(path.iterdir()) if path.is_dir() else _matches(path)
        if entries is None:
            yield path
            return
        found = False
        for entry in sorted(entries, key=lambda entry: natural_key(entry.name)):
            if entry.name.startswith((".", "~$")) or entry.name.lower() in _SYSTEM_FILES:
                skipped.append(f"{_name(entry)}: a hidden, lock or system file")
            elif entry.is_dir() and not path.is_dir():
                found = True
                yield from _files_in(entry, skipped, failures)
            elif entry.is_dir():
                skipped.append(f"{_name(entry)}: a subfolder, to be imported by its own name")
            else:
                found = True
                yield entry
        if not found:
            problem = "the folder has no files of its own" if path.is_dir() else "no measurement file has such a name"
            diagnostics.fault("", problem, "Name the files, or the folders that hold them.")
    except OSError as error:
        diagnostics.fault("", f"it cannot be opened: {error.strerror}")
    if diagnostics.fault_count:
        failures.append(diagnostics)


def _matches(path: Path) -> list[Path] | None:
    """What a wildcard stands for, if the name is one. Windows shells leave wildcards to the program."""
    if not set(path.name) & set("*?") or path.exists():
        return None
    return list(path.parent.glob(re.sub(r"\*+", "*", path.name))) or None


def _paired(files: list[Path]) -> list[list[Path]]:
    """Each file once, a Q-DAS description together with its values."""
    groups: dict[Path, list[Path]] = {}
    for file in files:
        group = [file]
        if file.suffix.lower() in (_DESCRIPTION, _VALUES):
            description, values = _beside(file, _DESCRIPTION), _beside(file, _VALUES)
            group = [description, values] if description and values else group
        groups.setdefault(group[0].absolute(), group)
    return list(groups.values())


def _beside(file: Path, suffix: str) -> Path | None:
    spellings = [file] if file.suffix.lower() == suffix else map(file.with_suffix, (suffix, suffix.upper()))
    return next((path for path in spellings if path.is_file()), None)


def _read(group: list[Path], options: ReadOptions, diagnostics: Diagnostics) -> Reading:
    try:
        with _collector_paused():
            return read_sources(
                [Source(_name(path), _content(path, diagnostics)) for path in group], options, diagnostics
            )
    except MemoryError:
        pass  # the fault is recorded below, once the error has let go of the half-read cells
    raise diagnostics.fatal("", "it is too large for this computer's memory", "Split it into smaller files.")


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Python would search a workbook's cells for cycles again and again, which takes a quarter of the time."""
    was_running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_running:
            gc.enable()


def _content(path: Path, diagnostics: Diagnostics) -> bytes:
    """A pipe states no size, so the limit also holds while reading."""
    pieces: list[bytes] = []
    try:
        size = path.stat().st_size
        with path.open("rb") as stream:
            while size <= limits.FILE_BYTES and (piece := stream.read(max(size, _PIECE) if not pieces else _PIECE)):
                pieces.append(piece)
                size = max(size, sum(map(len, pieces)))
    except FileNotFoundError:
        raise diagnostics.fatal("", "there is no such file or folder", "Check the name and the folder.") from None
    except OSError as error:
        hint = "Check its permissions, and close any program that holds it open."
        raise diagnostics.fatal("", f"it cannot be read: {error.strerror}", hint) from None
    if size > limits.FILE_BYTES:
        problem = f"it is larger than the limit of {limits.FILE_BYTES // 10**6} MB"
        raise diagnostics.fatal("", problem, "Split it into smaller files.")
    return b"".join(pieces)
