import re
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from lensmatch.designs.reading import read_design
from tests.shop import ROOT, Shop

PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    found = re.findall(rf"^```{language}\n(.*?)^```", (ROOT / page).read_text(encoding="utf-8"), re.M | re.S)
    assert found
    return "".join(found)


@pytest.mark.skipif(sys.platform == "win32", reason="the examples are for a POSIX shell")
@pytest.mark.parametrize("page", ["README.md", "docs/operators-day.md", "docs/importing.md"])
@pytest.mark.slow
def test_the_pages_commands_run(shop, page):
    shutil.copytree(ROOT / "sample_data", "sample_data")
    script = f'lensmatch() {{ "{sys.executable}" -m lensmatch "$@"; }}\n{blocks(page, "sh")}'
    done = subprocess.run(["sh", "-ec", script], capture_output=True, text=True, stdin=subprocess.DEVNULL)
    assert done.returncode == 0, done.stderr
    assert Shop("lensmatch.db").json("verify")["entries"] >= 4


@pytest.mark.parametrize(("page", "result"), [("docs/python.md", "result"), ("docs/pairing-methods.md", "plan")])
def test_the_python_examples_run(page, result):
    names = {}
    exec(blocks(page, "python"), names)
    assert names[result].worst > 0


def test_the_example_design_is_valid(shop):
    assert read_design(Path(shop.write("d.toml", blocks("docs/designs.md", "toml")))).design.clocking == {
        "L2": 8,
        "L3": 8,
    }


def test_the_command_reference_is_current():
    reference = runpy.run_path(str(ROOT / "docs" / "make_reference.py"))["reference"]()
    assert (ROOT / "docs" / "commands.md").read_text(encoding="utf-8") == reference, "run docs/make_reference.py"


def test_every_link_leads_somewhere_and_every_page_is_linked():
    targets = {
        (page.parent / link).resolve()
        for page in PAGES
        for link in re.findall(r"\]\((?!https?:)([^)#]+)[^)]*\)", page.read_text(encoding="utf-8"))
    }
    assert [target for target in targets if not target.exists()] == []
    assert {page.resolve() for page in PAGES[1:]} <= targets


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_anchor_is_a_heading(page):
    for link, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#([^)]+)\)", page.read_text(encoding="utf-8")):
        target = page.parent / link if link else page
        headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8"))
        assert anchor in {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}
