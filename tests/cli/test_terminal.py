"""In a real terminal of 80 columns, in pipes, and on a narrow code page."""

import os
import re
import signal
import subprocess
from pathlib import Path

import numpy as np
import pytest

from tests.shop import FRONT

pty = pytest.importorskip("pty")
termios = pytest.importorskip("termios")
ODD = ["[a1]", "[/x]", "L:100:A", "[bold]b", "レンズ-1", "LENS-" + "1234567890" * 9]


class Terminal:
    def __init__(self, shop, command, **env):
        self.ours, theirs = pty.openpty()
        termios.tcsetwinsize(theirs, (24, 80))
        self.process = shop.start(command, stdin=theirs, stdout=theirs, stderr=theirs, env={"TERM": "xterm"} | env)
        os.close(theirs)
        self.raw = b""

    @property
    def text(self):
        return re.sub(r"\x1b\[[0-9;?]*[a-zA-Z]", "", self.raw.decode(errors="replace"))

    def read(self):
        try:
            piece = os.read(self.ours, 65536)
        except OSError:
            return False
        self.raw += piece
        return bool(piece)

    def wait_for(self, words):
        while words not in self.text:
            assert self.read(), self.text
        return self

    def answer(self, question, line):
        os.write(self.wait_for(question).ours, f"{line}\n".encode())
        return self

    def finish(self):
        while self.read():
            pass
        os.close(self.ours)
        return self.process.wait()


@pytest.mark.slow
def test_at_a_terminal_import_asks_before_it_creates_an_inventory(shop):
    command = f"import {shop.write('a.csv', FRONT)} --position A"
    assert Terminal(shop, command).answer("Create one?", "").finish() == 1
    assert not Path(shop.db).exists()
    assert Terminal(shop, command).answer("Create one?", "y").finish() == 0
    assert len(shop.statuses("A")) == 3


@pytest.mark.slow
def test_at_a_terminal_the_very_plan_shown_is_recorded_and_the_question_locks_nobody_out(shop):
    shop.stocked()
    assert Terminal(shop, "pair A B --json").finish() == 0
    assert Terminal(shop, "pair A B").answer("Record this plan?", "n").finish() == 0
    asking = Terminal(shop, "pair A B").wait_for("Record this plan?")
    shop.load("B", "serial,x,y\nperfect,0,-20\n")
    assert asking.answer("Record this plan?", "y").finish() == 0
    assert [each["lenses"]["B"] for each in shop.json("assemblies")["assemblies"]] == ["b1", "b2", "b3"]


@pytest.mark.slow
def test_at_a_terminal_no_reason_is_asked_for_a_change_that_is_then_refused(shop):
    shop.stocked().run("pair A B --limit 2 --record")
    asking = Terminal(shop, "replace 1 B").answer("swap in", "b4\na reason, in case it asks")
    assert (asking.finish(), "--accept" in asking.text, "Reason:" in asking.text) == (1, True, False)
    assert "best 1 of 1" not in asking.text


@pytest.mark.slow
def test_at_a_terminal_replace_asks_for_the_spare_and_the_reason(shop):
    assert Terminal(shop.recorded(), "replace 1 B").answer("swap in", "b4").answer("Reason:", "chipped").finish() == 0
    assert shop.json("log")["entries"][-1]["reason"] == "chipped"


@pytest.mark.slow
def test_ctrl_c_keeps_the_best_plan_so_far(shop):
    # Too large for a proof, which would end the search before Ctrl-C arrives.
    for position, values in zip("ABCDEFGH", np.random.default_rng(0).normal(size=(8, 20, 30)), strict=True):
        shop.load_array(position, values)
    terminal = Terminal(shop, "match A B C D E F G H --time-limit 100 --record").wait_for("best so far")
    terminal.process.send_signal(signal.SIGINT)
    assert terminal.answer("Record this plan?", "y").finish() == 0
    assert "Stopped by Ctrl-C" in terminal.text
    assert len(shop.json("assemblies")["assemblies"]) == 20


@pytest.mark.slow
def test_a_terminal_gets_the_worst_or_newest_rows_and_a_pipe_gets_all(shop):
    shop.load_array("A", np.arange(50.0)[:, None])
    shop.load_array("B", np.zeros((50, 1)))
    for command, words, first in (("pair A B --record", "worst 30 of 50", 21), ("stock A", "newest 14 of 50", 37)):
        terminal = Terminal(shop, command, NO_COLOR="1")
        terminal.finish()
        assert f"{words}. Add --all" in terminal.text
        assert f"a-{first}" in terminal.text
        assert f"a-{first - 1}" not in terminal.text
        assert not re.search(rb"\x1b\[(\d+;)*(3\d|9\d)(;\d+)*m", terminal.raw)
    everything = Terminal(shop, "stock A --all")
    everything.finish()
    assert "a-20" in everything.text
    assert "a-20" in shop.says("assemblies")


@pytest.mark.slow
def test_users_text_stays_text_and_no_serial_is_cut(shop):
    rows = "serial,[red]x\n" + "".join(f"{serial},{number}\n" for number, serial in enumerate(ODD))
    shop.run("import --position [b]", shop.write("a.csv", rows))
    shop.run("import a.csv --position :smile:")
    for command in ("stock [b]", "pair [b] :smile: --record", "assemblies"):
        terminal = Terminal(shop, command)
        assert terminal.finish() == 0
        assert set(ODD) <= set(terminal.text.split())
    shop.run("cancel 1 --reason", "\x1b[2Jgone\u202e")
    assert "Reason: \\x1b[2Jgone\\u202e" in shop.says("log")


@pytest.mark.slow
def test_a_cp1252_console_shows_what_it_can_and_spells_out_the_rest(shop):
    shop.load("A", "serial,x [µm]\nレ,1\n")
    shop.load("B", "serial,x [µm]\nb,1\n")
    for command in ("pair A B --record", "show 1", "assemblies", "stock A", "stock レ", "pair --help"):
        out, err = shop.start(command, env={"PYTHONIOENCODING": "cp1252"}).communicate()
        assert "\\u30ec" in out + err or "--record" in out
        assert "fault of its own" not in err


@pytest.mark.parametrize("flag", ["", "--json"])
@pytest.mark.slow
def test_a_closed_pipe_changes_neither_the_work_nor_the_exit_code(shop, flag):
    shop.stocked()

    def exit_code(command):
        reader, writer = os.pipe()
        os.close(reader)
        process = shop.start(f"{command} {flag}", stdout=writer, stderr=subprocess.PIPE)
        os.close(writer)
        assert "Pipe" not in process.communicate()[1].title()
        return process.returncode

    assert exit_code("pair A B --record") == 0
    assert len(shop.json("assemblies")["assemblies"]) == 3
    shop.tamper("UPDATE log SET operator = 'other'")
    assert exit_code("verify") == 1


@pytest.mark.slow
def test_at_a_terminal_build_asks_for_the_systems_serial(shop):
    shop.recorded().run("build 2 --system-serial S-1", input="a2\nb2\n")
    terminal = Terminal(shop, "build 1").answer("1 of 2", "a1").answer("2 of 2", "b1").answer("System serial", "b1")
    assert terminal.answer("one of its lenses", "S-1").answer("is assembly 2", "S-2").finish() == 0
    assert shop.json("show 1")["system_serial"] == "S-2"


@pytest.mark.slow
def test_at_a_terminal_adjust_asks_for_the_option_and_the_reason(shop):
    assert (
        Terminal(shop.recorded(), "adjust 1").answer("Option to record", "1").answer("Reason:", "trial").finish() == 0
    )
    assert shop.json("show 1")["lenses"]["B"] == "b4"


@pytest.mark.slow
def test_at_a_terminal_the_result_is_on_the_screen_when_the_question_comes(shop):
    for position in range(30):
        shop.load_array(f"L{position}", np.random.default_rng(position).normal(size=(2 if position == 0 else 12, 2)))
    terminal = Terminal(shop, f"match {' '.join(f'L{p}' for p in range(30))} --iterations 5")
    screen = terminal.wait_for("Record this plan?").text.splitlines()[-24:]
    terminal.answer("Record this plan?", "n").finish()
    assert any("Worst combined error" in line for line in screen)
    assert any("Left over: 290 lenses in 29 positions" in line for line in screen)


@pytest.mark.slow
def test_at_a_terminal_a_scan_of_the_wrong_label_is_asked_for_again(shop):
    terminal = Terminal(shop.recorded(), "build").answer("Scan the build sheet", "a1").answer("no assembly's", "1")
    terminal.answer("1 of 2", "A1").answer("Caps Lock", "a1").answer("2 of 2", "b1").answer("System serial", "b4")
    assert terminal.answer("really the system's", "n\nS-1").finish() == 0
    assert shop.json("show 1")["system_serial"] == "S-1"


@pytest.mark.slow
def test_an_import_of_many_positions_ends_on_one_screen_and_a_pipe_gets_every_row(shop):
    rows = [f"L{position},{position}-{lens},{position}.{lens}" for position in range(1, 22) for lens in range(3)]
    name = shop.write("all.csv", "\n".join(["position,serial,x", *rows[:-1], ""]))
    terminal = Terminal(shop, f"import {name}").answer("Create one?", "y")
    assert terminal.finish() == 0
    assert len(terminal.text.splitlines()) < 24
    assert re.search(r"18 more, each +3 .*\nL21 +2 ", terminal.text)
    assert len(re.findall(r"^L\d+ ", shop.run(f"import {name}").stdout, re.M)) == 21
