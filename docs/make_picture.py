"""Writes pair.svg, the README's picture, from real output on the samples: python docs/make_picture.py"""

import io
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from rich.console import Console
from rich.text import Text

SAMPLES = Path(__file__).resolve().parent.parent / "sample_data"
COMMAND = "pair front rear --record"


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        env = os.environ | {"FORCE_COLOR": "1", "COLUMNS": "80", "LENSMATCH_DB": str(Path(folder) / "lensmatch.db")}
        for words in (*(["import", SAMPLES / f"{p}.csv", "--position", p] for p in ("front", "rear")), COMMAND.split()):
            output = subprocess.check_output([sys.executable, "-m", "lensmatch", *words], env=env, encoding="utf-8")
    console = Console(record=True, width=80, file=io.StringIO())
    console.print(Text(f"$ lensmatch {COMMAND}", "bold"), Text.from_ansi(output.rstrip()), sep="\n")
    svg = re.sub(r"@font-face \{.*?\}|<!--.*?-->", "", console.export_svg(title=""), flags=re.DOTALL)  # no web fonts
    Path(__file__).with_name("pair.svg").write_text(re.sub(r"\s+\n", "\n", svg), encoding="utf-8")


if __name__ == "__main__":
    main()
