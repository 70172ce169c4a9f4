import re
from pathlib import Path

import pytest

TEXT = (Path(__file__).parents[2] / "docs" / "file-formats.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("example", re.findall(r"```(?:csv|text)\n(.*?)```", TEXT, re.S), ids=lambda text: text[:20])
def test_each_example_in_the_manual_is_read_without_flags_or_warnings(read, example):
    reading = read.reading(example, "007.txt")
    assert reading.batches[0].serials[0] in ("001", "007")
    assert not reading.warnings
