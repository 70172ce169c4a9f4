"""Pages as a browser prints them, and inventories that are worth printing."""

import re
from pathlib import Path

import numpy as np

PRINTABLE_WIDTH = 688  # pixels, of A4 within its margins


def opened(browser, shop, command="report 1"):
    """The page that a command writes, once its pictures have loaded. It asks for no other file, and fits A4's width."""
    shop.run(command, "--out", "page.html", "--overwrite")
    size = {"width": PRINTABLE_WIDTH, "height": 1000}
    page, requests = browser.new_page(viewport=size, device_scale_factor=2, bypass_csp=True), []
    page.on("request", lambda request: requests.append(request.url))
    page.emulate_media(media="print")
    page.goto(url := Path("page.html").absolute().as_uri())
    assert [request for request in requests if not request.startswith("data:")] == [url]
    assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
    assert page.evaluate("document.documentElement.scrollWidth") <= PRINTABLE_WIDTH
    return page


def a4_pages(page):
    pdf = page.pdf(prefer_css_page_size=True)
    assert re.search(rb"/MediaBox \[0 0 59[45][.\d]* 84[12]", pdf)
    return len(re.findall(rb"/Type /Page\b", pdf))


def rows(page, table):
    return [row.split() for row in page.locator(f"{table} tbody tr").all_inner_texts()]


def trimmed(shop):
    """One built system, whose focus is predicted to be 1 at a limit of 2."""
    shop.planned_with_a_shim().run("build 1 --system-serial S-1", input="c2\nd1\n")


def final_test(shop, **outputs):
    text = f"serial,{','.join(outputs)}\nS-1,{','.join(map(str, outputs.values()))}\n"
    shop.run("final-test --assembly 1", shop.write("tested.csv", text))


def long_lens(shop):
    """Two planned systems that fail, of 30 positions and 6 compensators. All but the first position turn."""
    random, positions = np.random.default_rng(0), [f"L{number}" for number in range(1, 31)]
    lenses = [f"{p},{p}-2026-{n:04},{random.normal()},{random.normal()}\n" for p in positions for n in range(2)]
    shop.run("import", shop.write("lenses.csv", "position,serial,Z2_2 [nm],Z2_-2 [nm]\n" + "".join(lenses)))
    compensators = [f"spacer_{number}" for number in range(6)]
    starts = [f"{position},{term},nm,0" for position in positions for term in ("Z2_2", "Z2_-2")]
    starts += [f"compensator,{name},um,3175" for name in compensators]
    lines = ["position,component,unit,nominal," + ",".join(f"o{number}" for number in range(9))]
    lines += [",".join([start, *map(str, random.normal(size=9))]) for start in starts]
    shop.write("long.csv", "\n".join(lines))
    design = [f'name = "long"\npositions = {positions}\nsensitivity_file = "long.csv"\nlimit = 0.001\n[compensators]']
    design += [f"{name} = {{ travel = [-0.01, 0.01] }}" for name in compensators]
    design += ["[clocking]", *(f"{position} = 8" for position in positions[1:])]
    shop.run("design add", shop.write("long.toml", "\n".join(design)))
    return shop.json("match --design long --iterations 3 --record --accept 'for the test rig only'")["assemblies"]
