"""The sample lens file, a small catalogue, and ways to spoil them."""

from hypothesis import strategies as st

from lensmatch.readers.reading import Source
from tests.shop import ROOT

TRIPLET_FILE = ROOT / "sample_data" / "objective" / "triplet.zmx"
ZMX = TRIPLET_FILE.read_text(encoding="utf-8")
# The figures of N-BK7 are those of Schott's data sheet. PLAIN is synthetic.
AGF = """\
CC A catalogue for the tests
NM N-BK7 2 517642 1.5168 64.17 0 1
GC a remark
CD 1.03961212 0.00600069867 0.231792344 0.0200179144 1.01046945 103.560653 0 0
TD 1.86e-6 1.31e-8 -1.37e-11 4.34e-7 6.27e-10 0.17 20
LD 0.3 2.5
IT 0.3 0.05 25
NM PLAIN 5 0 1.622609 0 0 0
CD 1.622609 0 0
LD 0.4 0.7
"""
_WORDS = [
    "",
    "0",
    "-1",
    "1",
    "2",
    "4",
    "1e-30",
    "1e29",
    "1e999",
    "nan",
    "INFINITY",
    "0,5",
    "x",
    "MIRROR",
    "90",
    "1e-320",
]
_KEYWORDS = ["SURF", "STOP", "CONI", "PARM 1", "GLAS", "MAZH 0", "FLOA", "OBNA", "FNUM", "BLNK", "NM", "CD", "LD", "TD"]


def edited(text, *pairs, name="lens.zmx"):
    """The text as a file, with the first place of each old piece replaced by its new one."""
    for old, new in pairs:
        assert old in text
        text = text.replace(old, new, 1)
    return Source(name, text.encode())


@st.composite
def garbled(draw, text):
    """The text's bytes, with a few lines or words dropped, repeated or changed, and perhaps cut short."""
    lines = [line.split() for line in text.splitlines()]
    for _ in range(draw(st.integers(1, 3))):
        at, how = draw(st.integers(0, len(lines) - 1)), draw(st.sampled_from("wwwwdri"))
        if how == "w":
            lines[at][draw(st.integers(0, len(lines[at]) - 1))] = draw(st.sampled_from(_WORDS))
        elif how == "i":
            lines.insert(at, [draw(st.sampled_from(_KEYWORDS)), draw(st.sampled_from(_WORDS))])
        else:
            lines[at : at + 1] = [] if how == "d" else [lines[at], list(lines[at])]
    content = "\r\n".join(map(" ".join, lines)).encode(draw(st.sampled_from(["utf-8", "utf-16"])))
    if draw(st.integers(0, 5)) == 5:
        cut = draw(st.integers(0, len(content)))
        return content[:cut] + draw(st.binary(max_size=8)) + content[cut:] * draw(st.booleans())
    return content
