"""The sheets' barcodes, in Code 128."""

import re
from dataclasses import dataclass

_QUIET_ZONE = 12  # modules on each side of a barcode


@dataclass(frozen=True)
class Barcode:
    text: str
    path: str  # in SVG, one unit high
    width: int  # in modules


def barcode(text: str) -> Barcode:
    from barcode import Code128  # it loads Pillow, where that is installed

    modules = Code128(text).build()[0]
    bars = [f"M{bar.start() + _QUIET_ZONE} 0h{len(bar[0])}v1h-{len(bar[0])}z" for bar in re.finditer("1+", modules)]
    return Barcode(text, "".join(bars), len(modules) + 2 * _QUIET_ZONE)


def sheet_barcode(assembly_id: int, revision: int) -> Barcode:
    """The barcode of a build sheet or a rework sheet, such as 41-2."""
    text = f"{assembly_id}-{revision}"
    return barcode(f"00{text}" if text.startswith("99") else text)  # python-barcode drops a leading 99
