import base64
import io
import re
from pathlib import Path

import numpy as np
import pytest
import zxingcpp
from PIL import Image

from lensmatch.reports.paper.barcodes import sheet_barcode
from lensmatch.reports.paper.wavefronts import zernike_sum
from tests.cli.test_month import failed
from tests.reports.paper.printing import a4_pages, final_test, long_lens, opened, rows, trimmed

SCRIPT = "<script>document.title='run'</script><img src=x>"


def scanned(sheet):
    """The sheet's barcodes, from the top down."""
    codes = zxingcpp.read_barcodes(Image.open(io.BytesIO(sheet.screenshot())))
    return sorted(codes, key=lambda code: code.position.top_left.y)


def picture_texts(page, caption):
    url = page.locator("figure", has_text=caption).locator("img").get_attribute("src")
    return re.findall(r">([^<>]+)</text>", base64.b64decode(url.partition(",")[2]).decode())


def test_a_report_of_150_pairs(browser, shop):
    values = np.random.default_rng(0).normal(size=(2, 150, 2))
    shop.load_array("A", values[0], ["$x$ <b>", "傾き"])
    shop.load_array("B", values[1, 1:], ["$x$ <b>", "傾き"])
    shop.load("B", f"serial,$x$ <b>,傾き\n{SCRIPT},0,0\n")
    plan = shop.json("pair A B --limit 0.5 --record --accept <s>urgent</s> --operator <u>me</u>")
    shop.run("cancel 5 --reason withdrawn")
    page = opened(browser, shop)
    text, summary = page.inner_text("body"), page.inner_text("#summary")
    assert (page.title(), page.locator("body script, body s, body u").count()) == ("lensmatch run 1", 0)
    for words in (SCRIPT, "<u>me</u>", "$x$ <b>", f"{plan['worst']:.4g}", "A.csv", shop.json("verify")["head"]):
        assert words in summary
    assert summary.count("<s>urgent</s>") == 1
    assert "one set of 149 lenses" in summary
    assert summary.count("a-77") == 1  # in its assembly's row, and not in the proof
    assert "Angle" not in text
    assert "A line joins" not in text
    links = [link.get_attribute("href") for link in page.locator("nav a").all()]
    assert {"#summary", "#pick-list", "#sheets"} <= set(links)
    assert all(page.locator(link).count() == 1 for link in links)
    picks = page.locator(".pick").first.locator(".serial").all_inner_texts()
    assert picks == [f"a-{number}" for number in range(1, 151) if number != 5]
    sheets = page.locator(".sheet")
    assert sheets.count() == 149
    scans = "".join(f"{serial}\n" for serial in sheets.nth(98).locator(".serial").all_inner_texts())
    assert shop.json("build", scanned(sheets.nth(98))[0].text, input=scans)["assemblies"][0]["id"] == 100


def test_the_stop_barcode_stands_far_from_the_assemblys_and_stops_a_build(browser, shop):
    sheet = opened(browser, shop.recorded(), "report --assembly 1").locator(".sheet")
    number, *words = scanned(sheet)
    stop, pause = sorted(words, key=lambda code: code.position.top_left.x)
    assert number.text == "1-1"
    assert "The build was stopped" in shop.refused("build 1", input=f"a1\n{stop.text}\n")
    assert shop.json("build", number.text, input=f"a1\n{pause.text}\n")["assemblies"][0]["mounted"] == ["A"]
    own, other, third = (code.bounding_box() for code in sheet.locator("svg").all())
    assert own["x"] - (other["x"] + other["width"]) > 70 / 25.4 * 96
    assert third["x"] - (other["x"] + other["width"]) > 70 / 25.4 * 96
    assert own["y"] + own["height"] < other["y"]


def test_each_part_can_be_printed_apart_and_leaves_built_systems_out(browser, shop):
    shop.recorded().run("build 1", input="a1\nb1\n")
    found = {}
    for flags in ("", "--part summary", "--part pick-list", "--part sheets", "--assembly 3"):
        page = opened(browser, shop, f"report 1 {flags}")
        counts = [page.locator(each).count() for each in ("nav", ".assemblies tbody tr", ".pick li")]
        found[flags] = (*counts, page.locator(".sheet h3").all_inner_texts())
    assert found == {
        "": (1, 3, 4, ["Assembly 2", "Assembly 3"]),
        "--part summary": (0, 3, 0, []),
        "--part pick-list": (0, 0, 4, []),
        "--part sheets": (0, 0, 0, ["Assembly 2", "Assembly 3"]),
        "--assembly 3": (0, 0, 0, ["Assembly 3"]),
    }


@pytest.mark.slow
def test_a_part_with_nothing_in_it_is_refused(shop):
    shop.recorded().run("build --run 1 --confirm")
    for flags, words in {
        "1 --part sheets": "no planned assembly",
        "1 --part pick-list": "no planned assembly",
        "--assembly 1": "lensmatch certificate 1",
        "2 --assembly 1": "belongs to run 1",
        "--assembly 1 --part summary": "cannot go with",
        "--assembly 9": "There is no assembly 9",
    }.items():
        assert words in " ".join(shop.refused(f"report {flags} --out page.html").split())
    shop.run("report --out page.html", exit=2)
    assert not Path("page.html").exists()
    assert shop.json("report 1 --out page.html") == {"run": 1, "file": "page.html", "head": shop.json("verify")["head"]}
    assert "there is no pick list" in Path("page.html").read_text(encoding="utf-8")


def test_a_sheet_of_30_positions_and_6_compensators_fits_one_page(browser, shop):
    first, _ = long_lens(shop)
    page = opened(browser, shop, "report 1 --part sheets")
    expected = [[name, serial, f"{first['angles'][name]:g}°"] for name, serial in first["lenses"].items()]
    assert rows(page, ".sheet:first-child .lenses") == [expected[0][:2], *expected[1:]]
    assert len(rows(page, ".sheet:first-child .settings")) == 6
    assert "anticlockwise" in page.locator(".sheet").first.inner_text()
    assert a4_pages(page) == 2


def test_the_pick_list_of_a_shared_stock_names_each_lens_once_with_its_position(browser, shop):
    shop.load("A", "serial,x\na1,1\na2,-1\n")
    shop.run("design add", shop.write("d.toml", 'name = "d"\npositions = ["A", "B"]\n[stock]\nB = "A"\n'))
    (assembly,) = shop.json("match --design d --iterations 5 --record")["assemblies"]
    picks = opened(browser, shop, "report 1 --part pick-list").locator(".pick li").all_inner_texts()
    expected = [[serial, "→", "1,", position] for position, serial in assembly["lenses"].items()]
    assert [pick.split() for pick in picks] == sorted(expected)


def test_the_summary_leads_from_each_value_to_its_file(browser, shop):
    shop.stocked().run("import --position A --remeasure", shop.write("again.csv", "serial,x,y\na2,0,21\n"))
    shop.run("import --position B", shop.write("spare.csv", "serial,x,y\nb9,900,0\n"))
    shop.run("pair A B --record")
    digest = shop.json("show 2")["sources"]["A"]["sha256"]
    sources = [" ".join(each.split()) for each in opened(browser, shop).locator(".source").all_inner_texts()]
    assert sources[0].startswith("Import 1 gives x, y. A except a2: A.csv")
    assert sources[2] == f"Import 3 gives x, y. A a2: again.csv {digest[:12]}"
    assert "no assembly rests on them. Import 4: spare.csv" in sources[3]


def test_the_summary_goes_by_final_tests_and_marks_those_of_an_earlier_composition(browser, shop):
    trimmed(shop)
    final_test(shop, focus=4.5)
    headline = opened(browser, shop).inner_text(".headline")
    assert "4.5" in headline
    assert "1 beyond it, and not accepted" in headline
    shop.run("adjust 1 --option 1 --reason 'failed the test'")
    page = opened(browser, shop)
    assert "1.5" in page.inner_text(".headline")
    assert re.search("4.5, which FAILS .* earlier composition", page.inner_text(".tests"))


def test_a_field_design_gets_the_field_and_the_worst_points_departure_from_its_target(browser, shop):
    shop.load("A", "serial,x [nm]\na1,1\n")
    shop.load("B", "serial,x [nm]\nb1,0\n")
    table = "position,component,unit,nominal,Z2_0@axis [nm],Z2_0@edge [nm],Z3_1@edge [nm]\n"
    shop.write("f.csv", table + "system,nominal,,,-400,70,0\nA,x,nm,0,4.5,3,4\nB,x,nm,0,1,1,1\n")
    design = 'name = "f"\npositions = ["A", "B"]\nsensitivity_file = "f.csv"\nnorm = "worst-field"\n'
    shop.run("design add", shop.write("f.toml", design))
    shop.run("pair --design f --record")
    page = opened(browser, shop)
    assert "at edge, departs from its target by 5 nm RMS" in page.inner_text("#summary")
    assert picture_texts(page, "over the field")[:2] == ["axis", "edge"]
    shop.run("build 1 --system-serial S-1", input="a1\nb1\n")
    final_test(shop, **{"Z2_0@axis [nm]": -393})
    assert "at axis, departs from its target by 7 nm RMS" in opened(browser, shop).inner_text("#summary")


def test_the_planted_causes_are_the_first_bars(browser, shop):
    values = np.random.default_rng(0).normal(size=(3, 12, 4))
    values[1, :, 2] += 20
    values[2, :, 0] *= 8
    for position, own in zip("ABC", values, strict=True):
        shop.load_array(position, own)
    shop.run("match A B C --iterations 5 --record")
    texts = picture_texts(opened(browser, shop), "largest causes")
    bars = [text for text in texts if text.endswith(("bias", "spread"))]
    assert (bars[:2], len(bars)) == (["B c2, bias", "C c0, spread"], 10)
    assert f"{values[1, :, 2].mean():.3g}" in texts


@pytest.mark.parametrize("number", [1, 99, 9900, 123456, 990000, 991234, 9912345, 2**31 - 1])
def test_every_barcode_decodes_to_its_number(number):
    code = sheet_barcode(number, 12)
    row = np.full(code.width, 255, np.uint8)
    for start, width in re.findall(r"M(\d+) 0h(\d+)", code.path):
        row[int(start) : int(start) + int(width)] = 0
    (decoded,) = zxingcpp.read_barcodes(np.tile(row.repeat(3), (30, 1)))
    assert decoded.text.lstrip("0") == f"{number}-12"


@pytest.mark.slow
def test_the_wavefront_is_drawn_from_unit_rms_polynomials():
    x, y = np.random.default_rng(0).uniform(-0.7, 0.7, size=(2, 50))
    r2 = x**2 + y**2
    expected = 2 * 5**0.5 * (6 * r2**2 - 6 * r2 + 1) - 8**0.5 * (3 * r2 - 2) * y + 6**0.5 * (x**2 - y**2)
    assert zernike_sum({(4, 0): 2, (3, -1): -1, (2, 2): 1}, x, y) == pytest.approx(expected)


@pytest.mark.slow
def test_four_turned_lenses_with_chances_and_a_test_fit_the_width_of_the_page(browser, shop):
    failed(shop)
    shop.run("match --design d --iterations 20 --record")
    for run in 1, 2:
        page = opened(browser, shop, f"report {run} --part summary")
        listed = page.locator(".assemblies .serial").all_inner_texts()
        assert set(shop.json("show", run)["lenses"].values()) <= set(listed)
