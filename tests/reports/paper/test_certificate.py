from pathlib import Path

import pytest

from tests.reports.paper.printing import a4_pages, final_test, long_lens, opened, rows, trimmed


def verdict(shop):
    """The certificate's heading, and whether a script is told that the system passes."""
    written = shop.json("certificate 1 --out page.html --overwrite")
    assert written["verdict"] in page_text()
    return written["verdict"], written["passes"]


def page_text():
    return Path("page.html").read_text(encoding="utf-8")


def test_a_certificate_of_30_positions_and_a_long_story_is_one_page(browser, shop):
    first, spare = long_lens(shop)
    shop.run("cancel 2 --reason 'kept as spares'")
    shop.run("build 1 --system-serial <u>S-1</u>", input="".join(f"{each}\n" for each in first["lenses"].values()))
    for number, (position, serial) in enumerate(list(spare["lenses"].items())[:4]):
        shop.run("final-test --assembly 1", shop.write("t.csv", "serial,o0\n<u>S-1</u>,50\n"))
        shop.run(f"replace 1 {position} --with {serial} --reason x --accept 'permit {number}' --operator inspector")
    shown, page = shop.json("show 1"), opened(browser, shop, "certificate 1")
    text = page.inner_text("body")
    expected = [[name, serial, f"{shown['angles'][name]:g}°"] for name, serial in shown["lenses"].items()]
    assert rows(page, ".lenses") == [expected[0][:2], *expected[1:]]
    assert [row[0] for row in rows(page, ".settings")] == list(shown["settings"])
    errors = (shown["error"], shown["final_test"]["error"], shown["expected_error"], shown["limit"])
    assert page.locator(".headline strong").all_inner_texts() == [f"{error:.4g}" for error in errors]
    for words in ("<u>S-1</u>", "permit 3 (by inspector", "4 lapsed waivers", shop.json("verify")["head"]):
        assert words in text
    assert a4_pages(page) == 1


@pytest.mark.slow
def test_only_a_whole_test_of_the_system_as_it_is_gives_a_plain_pass(shop):
    trimmed(shop)
    assert verdict(shop) == ("Predicted to pass, but not tested", True)
    final_test(shop, focus=4.5)
    assert verdict(shop) == ("FAILS its limit", False)
    shop.run("adjust 1 --option 1 --reason 'failed the test'")
    assert verdict(shop) == ("Expected to pass, but not tested since it was changed", True)
    final_test(shop, focus=1.25)
    assert verdict(shop) == ("Passes its final test", True)
    shop.run("withdraw 2 --reason 'the wrong system'")
    assert verdict(shop) == ("Expected to pass, but not tested since it was changed", True)
    assert "WITHDRAWN" in page_text()


@pytest.mark.slow
def test_a_partial_test_and_a_remeasured_lens_are_told(shop):
    shop.stocked().run("pair A B --limit 5 --record")
    shop.run("build 1 --system-serial S-1", input="a1\nb1\n")
    final_test(shop, x=2)
    assert verdict(shop) == ("Passes a partial test", True)
    assert "1 of 2 outputs" in page_text()
    shop.load("A", "serial,x,y\na1,10,1\n", "--remeasure")
    assert verdict(shop) == ("Passes a partial test", True)
    assert "Remeasured since" in page_text()
    shop.load("A", "serial,x,y\na1,10,50\n", "--remeasure")
    assert verdict(shop) == ("FAILS its limit by the newest measurements of its lenses", False)


@pytest.mark.slow
def test_a_waiver_is_no_pass_and_does_not_cover_a_later_test(shop):
    shop.stocked().run("pair A B --limit 0.7 --record --accept 'permit 19'")
    shop.run("build 1 --system-serial S-1", input="a1\nb1\n")
    assert verdict(shop) == ("FAILS its limit, and was accepted with a waiver", False)
    final_test(shop, x=30, y=0)
    assert verdict(shop) == ("FAILS its limit", False)
    assert "Lapsed waiver</dt><dd>permit 19" in page_text()


@pytest.mark.slow
def test_a_system_with_no_limit_is_not_said_to_pass(shop):
    shop.recorded().run("build 1", input="a1\nb1\n")
    assert verdict(shop)[0] == "No limit was set, so it neither passes nor fails"


def test_only_a_built_system_gets_a_certificate(shop):
    assert "is planned" in shop.recorded().refused("certificate 1 --out page.html")
    shop.run("build --run 1 --confirm")
    shop.run("dismantle 1 --reason dropped")
    assert "is dismantled" in shop.refused("certificate 1 --out page.html")
    assert ".html" in shop.refused("certificate 2 --out page.pdf")
    assert not list(Path().glob("page.*"))
    shop.write("page.html", "kept")
    assert "--overwrite" in shop.refused("certificate 2 --out page.html")
    assert page_text() == "kept"


@pytest.mark.slow
def test_a_real_failure_and_its_rework_come_before_withdrawn_tests(shop):
    trimmed(shop)
    final_test(shop, focus=4.5)
    shop.run("adjust 1 --option 1 --reason 'failed the test' --operator fitter")
    for number, focus in enumerate((70, 80), 2):
        final_test(shop, focus=focus)
        shop.run(f"withdraw {number} --reason 'the wrong system'")
    final_test(shop, focus=1.25)
    assert verdict(shop) == ("Passes its final test", True)
    assert "4.5, which FAILS" in page_text()
    assert "changed 1 time since, last by fitter" in page_text()


@pytest.mark.slow
def test_the_screen_follows_the_certificate_once_a_waived_system_fails_its_test(shop):
    shop.stocked().run("pair A B --limit 0.7 --record --accept 'permit 19'")
    shop.run("build 1 --system-serial S-1", input="a1\nb1\n")
    assert "Accepted permit 19" in shop.says("show 1")
    final_test(shop, x=30, y=0)
    for command in ("show 1", "trace a1"):
        assert "Lapsed waiver permit 19" in shop.says(command)
    assert "Lapsed waiver for 1: permit 19" in shop.says("assemblies")
    assert "lensmatch adjust 1" in shop.says("show 1")
