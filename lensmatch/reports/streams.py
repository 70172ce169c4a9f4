"""The standard streams, and what differs about them between systems."""

import errno
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO


def is_terminal(stream: IO[str] | None) -> bool:
    return stream is not None and stream.isatty() and _is_console(stream)


def _is_console(stream: IO[str]) -> bool:
    """Whether a stream is a real console. Windows calls every character device a terminal, NUL too."""
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        handle = ctypes.c_void_p(msvcrt.get_osfhandle(stream.fileno()))
        return bool(ctypes.windll.kernel32.GetConsoleMode(handle, ctypes.byref(ctypes.c_ulong())))
    return True


@contextmanager
def writing_on(stream: IO[str]) -> Iterator[None]:
    """Let the command finish and exit as usual even if the reader of a pipe has left, as `head` does."""
    try:
        yield
    except OSError as error:
        # What is still in the stream's buffer would fail again at the exit, and change the exit code.
        with suppress(OSError), open(os.devnull, "wb") as nowhere:  # noqa: PTH123
            os.dup2(nowhere.fileno(), stream.fileno())
        if error.errno not in (errno.EPIPE, errno.EINVAL):  # Windows gives the second
            raise OSError(error.errno, error.strerror, "The output") from None
