"""The order of a build, the rework sheet, and what a certificate says of a missing scan."""

import html
import re

import pytest

from lensmatch.inventory.assemblies.scanning import store_scans
from lensmatch.inventory.assemblies.work import work_on
from lensmatch.reports.assemblies.steps import steps_left
from lensmatch.storage.database import Database
from lensmatch.storage.log import Signature
from tests.reports.paper.printing import a4_pages, final_test, opened, rows, trimmed
from tests.reports.paper.test_page import scanned
from tests.shop import ROOT

SWAP = "--reason chipped --accept 'no better spare'"


def planned_objective(shop):
    """One triplet, with a spacer behind E2 and a tuned focus behind E3."""
    folder = ROOT / "sample_data" / "objective"
    shop.run("import", folder / "geometry.csv")
    shop.run("import --add", folder / "centring.csv")
    shop.run("import --add --at front", folder / "front.csv")
    shop.run("import --add --at rear --flipped y", folder / "rear.csv")
    shop.run("design add", folder / "design.toml")
    return shop.json("match --design objective --count 1 --iterations 2 --record --accept trial")["assemblies"][0]


def steps(shop):
    shop.run("report --assembly 1 --out page.html --overwrite")
    cells = re.findall(r"<td>(.*)</td>", shop.read("page.html"))
    return [html.unescape(re.sub("<.*?>", "", cell)).replace("µ", "u") for cell in cells]


def unscanned(shop):
    """What the certificate names below its verdict."""
    shop.run("certificate 1 --out page.html --overwrite")
    return re.findall(r'</strong></p>\s*<p class="fails">[^<]*not scanned: ([^<]*)\.</p>', shop.read("page.html"))


@pytest.mark.slow
def test_a_spacer_stands_where_it_is_fitted_on_the_sheet_and_in_the_prompts(browser, shop):
    first, second, third = planned_objective(shop)["lenses"].values()
    lines = rows(opened(browser, shop, "report --assembly 1"), ".lenses")
    order = [first, second, "spacer", third, "focus"]
    assert [line[1] for line in lines] == order
    assert ["tune" in line for line in lines] == [False, False, False, False, True]
    asked = r"(?:: lens|Set) (\S+)"
    assert re.findall(asked, shop.says("build 1", input=f"{first}\n{second}\nPAUSE\n")) == order[:4]
    page = opened(browser, shop, "report 1 --part sheets")
    assert ["scanned" in line for line in rows(page, ".lenses")] == [True, True, False, False, False]
    assert opened(browser, shop, "report 1 --part pick-list").locator(".serial").all_inner_texts() == [third]
    assert re.findall(asked, shop.says("build 1", input=f"{third}\n")) == order[2:]


@pytest.mark.slow
def test_a_covered_spacer_is_named_again_only_if_it_has_changed(shop):
    planned = planned_objective(shop)
    with Database(shop.db).writing() as session:  # a pause after the last lens needs a terminal
        record = work_on(session, 1).assembly
        store_scans(session, record, record.lenses, {}, signature=Signature("station-1"))
    with Database(shop.db).reading() as session:
        assert [step.compensator for step in steps_left(work_on(session, 1))] == ["focus"]
    shop.run(f"adjust 1 --set spacer={planned['settings']['spacer'] / 2 + 1} --option 1 --reason trial --accept trial")
    assert re.findall(r"Set (\S+)", shop.says("build 1")) == ["spacer", "focus"]


@pytest.mark.slow
def test_a_tuned_compensator_gets_a_move_until_its_real_setting_is_recorded(shop):
    planned = planned_objective(shop)
    shop.run("build 1", input="\n".join(planned["lenses"].values()))
    (after,) = shop.json("adjust 1 --set spacer=100 --option 1 --reason trial --accept trial")["assemblies"]
    spacer, focus = steps(shop)
    move = after["settings"]["focus"] - planned["settings"]["focus"]
    assert "(+100)" in spacer
    assert focus.startswith(f"Move focus by {move:+.1f} um from where it stands")
    shop.run("build 1 --set focus=12")
    assert steps(shop) == [spacer]
    shop.run("adjust 1 --set spacer=80 --option 1 --reason trial --accept trial")
    assert re.fullmatch(r"Set focus to .* It was .*\(\+12.0\)\.", steps(shop)[1])


def test_a_rework_sheet_has_only_what_changes_and_its_barcode_leads_to_the_scan(browser, shop):
    shop.recorded().run("build 1 --system-serial <u>S-1</u>", input="a1\nb1\n")
    assert unscanned(shop) == []
    shop.run(f"replace 1 B --with b4 {SWAP}")
    page = opened(browser, shop, "report --assembly <u>S-1</u>")
    assert [re.findall(r"\b[ab]\d", " ".join(row)) for row in rows(page, ".steps")] == [["b1", "b4"]]
    assert "<u>S-1</u>" in page.inner_text("h3")
    assert a4_pages(page) == 1
    assert unscanned(shop) == ["B b4"]
    shop.run("build", input=f"{scanned(page.locator('.sheet'))[0].text}\nb4\n")
    assert unscanned(shop) == []


@pytest.mark.slow
def test_repairs_in_a_row_add_up_until_a_scan_shows_them_done(shop):
    shop.recorded().load("A", "serial,x,y\na4,9,0\na5,8,0\n")
    shop.run("build 1", input="a1\nb1\n")
    for swap in ("B --with b4", "A --with a4", "A --with a5"):
        shop.run(f"replace 1 {swap} {SWAP}")
    assert [re.findall(r"\b[ab]\d", step) for step in steps(shop)] == [["a1", "a4", "a5"], ["b1", "b4"]]
    shop.run("build 1", input="a5\nPAUSE\n")
    assert unscanned(shop) == ["B b4"]
    shop.run("build 1", input="b4\n")
    shop.run("restock b1 --reason inspected")
    shop.run(f"replace 1 B --with b1 {SWAP}")
    assert [re.findall(r"\b[ab]\d", step) for step in steps(shop)] == [["b4", "b1"]]
    assert unscanned(shop) == ["B b1"]


@pytest.mark.slow
def test_a_test_ends_the_rework_but_does_not_stand_for_a_scan(shop):
    trimmed(shop)
    final_test(shop, focus=4.5)
    shop.run("adjust 1 --option 1 --reason 'failed the test'")
    assert [re.findall(r"\((-\d)\)", step) for step in steps(shop)] == [["-9", "-6"]]
    shop.run("adjust 1 --set shim=-6 --option 1 --reason 'changed back' --accept trial")
    assert [re.findall(r"\((-\d)\)", step) for step in steps(shop)] == [["-6", "-6", "-9"]]
    final_test(shop, focus=1)
    shop.refused("report --assembly 1 --out page.html --overwrite")
    shop.load("D", "serial,w\nd2,1\n")
    shop.run(f"replace 1 D --with d2 {SWAP}")
    final_test(shop, focus=1)
    assert unscanned(shop) == ["D d2"]
    assert [re.findall(r"\bd\d", step) for step in steps(shop)] == [["d2"]]
