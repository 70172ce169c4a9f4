import subprocess

import pytest


@pytest.mark.slow
@pytest.mark.parametrize("code_page", ["cp1252", "cp932", "utf-8"])
def test_a_byte_order_mark_is_no_part_of_a_piped_scan(shop, code_page):
    lenses = shop.recorded().json("show 1")["lenses"]
    scans = "\ufeff" + "".join(f"{serial}\r\n" for serial in lenses.values())
    process = shop.start("build 1", stdin=subprocess.PIPE, env={"PYTHONIOENCODING": code_page})
    out, err = process.communicate(scans)
    assert process.returncode == 0, out + err
    assert shop.json("show 1")["status"] == "built"
