"""Output that fails, and what Windows does differently."""

import ctypes
import errno
import io
import sys
import tomllib
from pathlib import Path
from types import SimpleNamespace

import pytest

from lensmatch.cli.commands import importing
from lensmatch.reports import streams
from lensmatch.reports.screen import Screen

full_disk = pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")


@full_disk
@pytest.mark.parametrize("flag", ["", "--json"])
@pytest.mark.parametrize(
    ("command", "words"),
    [("pair A B --record", "Run 1: 3 assemblies"), ("backup b.db", "b.db"), ("export stock --out s.csv", "s.csv")],
)
@pytest.mark.slow
def test_what_is_stored_never_looks_like_a_refusal(shop, command, words, flag):
    with Path("/dev/full").open("w") as full:
        process = shop.stocked().start(f"{command} {flag}", stdout=full)
    (line,) = process.communicate()[1].splitlines()
    assert process.returncode == 0
    assert words in line
    assert "That is stored" in line


@full_disk
@pytest.mark.slow
def test_with_both_streams_full_the_exit_code_still_tells_what_happened(shop):
    with Path("/dev/full").open("w") as full:
        commands = ["stock", "hold a1 --reason smudge", "hold a1 --reason smudge"]
        assert [shop.stocked().start(each, stdout=full, stderr=full).wait() for each in commands] == [1, 0, 1]
    assert shop.statuses("A")["a1"] == "held"


def test_any_fault_after_the_change_is_no_refusal_either(shop, monkeypatch):
    monkeypatch.delenv("LENSMATCH_DEBUG")
    monkeypatch.setattr(importing, "count_stock", lambda *arguments: 1 / 0)
    assert "That is stored" in shop.says("import --position A", shop.write("a.csv", "serial,x\na,1\n"))


@pytest.mark.parametrize("as_json", [False, True])
def test_a_closed_pipe_on_windows_is_passed_over_but_another_fault_is_not(monkeypatch, as_json):
    class Failing(io.StringIO):
        def write(self, text):
            raise OSError(code, "failed")

    def show():
        Screen(as_json).say("text")
        Screen(as_json).json(dict)

    monkeypatch.setattr(sys, "stdout", Failing())
    code = errno.EINVAL
    show()
    code = errno.EIO
    with pytest.raises(OSError, match="The output"):
        show()


@pytest.mark.parametrize("has_console_mode", [0, 1])
def test_on_windows_only_a_console_is_a_terminal(monkeypatch, has_console_mode):
    kernel = SimpleNamespace(GetConsoleMode=lambda handle, mode: has_console_mode)
    monkeypatch.setattr(streams, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setitem(sys.modules, "msvcrt", SimpleNamespace(get_osfhandle=lambda number: number))
    monkeypatch.setattr(ctypes, "windll", SimpleNamespace(kernel32=kernel), raising=False)
    assert streams.is_terminal(SimpleNamespace(isatty=lambda: True, fileno=lambda: 0)) is bool(has_console_mode)


@pytest.mark.slow
def test_a_design_that_is_redirected_to_a_file_is_utf8_under_any_code_page(shop):
    for position in "AB":
        shop.load(position, "serial,傾き [µm]\n1,1\n2,3\n")
    for command in ("design template A B", "design show A-B"):
        with Path("d.toml").open("wb") as file:
            assert shop.start(command, stdout=file, env={"PYTHONIOENCODING": "cp1252"}).wait() == 0
        assert tomllib.loads(Path("d.toml").read_text(encoding="utf-8"))["components"]["傾き"]["unit"] == "µm"
        shop.run("design add d.toml")
