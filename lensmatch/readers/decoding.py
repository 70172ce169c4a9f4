"""Bytes to text.

Statistical detectors need prose, and a table of numbers with one µ in it has none. So the two legacy
code pages are told apart by whether the few other characters could be writing, and doubt is reported.
"""

import codecs
import re
from dataclasses import dataclass

from lensmatch.readers.findings import Findings

ENCODING_HINT = "Name the file's encoding with --encoding, such as cp1252, shift-jis or utf-8."
NOT_MEASUREMENTS_HINT = "Import a table (CSV, TSV, .xlsx, .xls, .ods) or a Zemax, Thorlabs, CODE V or Q-DAS file."

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # begins like the UTF-16 mark, so it is tried first
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NAMES = {"cp932": "Shift-JIS", "cp1252": "cp1252"}
_SAMPLE = 1_000_000
_BINARY = re.compile(r"[\x00-\x08\x0e\x10-\x13\x15-\x19]")  # Q-DAS uses 0x0F and 0x14
_NOT_WESTERN = re.compile(r"[ƒ†‡ˆ‹›˜‚¤¦¨¬¯¸]|[À-ÿ]{4}|[^\x00-\x7f\xa0–—…]{5}|[ÂÃÎ][^\x00-\x7fÀ-ÿ]")
_JAPANESE = re.compile(r"[\u3000-\u30ff\uff01-\uff5eα-ω−℃°±]|[\u4e00-\u9fff]{2}|[\uff66-\uff9f]{2}")
_SURELY_UTF8 = re.compile(r"(?<!\ufffd)[\xa0-\xffμ−](?!\ufffd)|[\u3040-\u9fff]{3}")
_NOT_JAPANESE = re.compile(r"[\x80-\x9f\ue000-\uf8ff]")


@dataclass(frozen=True)
class Text:
    content: str  # every line ends in \n, save perhaps the last
    encoding: str
    doubtful_line: int | None = None  # the first line that another encoding would read otherwise

    def require_certain(self, findings: Findings) -> None:
        """For formats whose names and serials come from the text."""
        if self.doubtful_line is not None:
            problem = "the text is not UTF-8, and its encoding cannot be told"
            raise findings.fatal(f"line {self.doubtful_line}", problem, ENCODING_HINT)


def decode(content: bytes, chosen: str | None, findings: Findings) -> Text:
    """A byte-order mark outranks `chosen`, since one import may hold files of several kinds."""
    marked = next((codec for mark, codec in _BYTE_ORDER_MARKS if content.startswith(mark)), None)
    codec = marked or _unmarked_utf16(content) or chosen
    doubtful = False
    try:
        text = content.decode(codec or "utf-8")
    except UnicodeDecodeError as error:
        if codec:
            line = content[: error.start].decode(codec, "replace").count("\n") + 1
            hint = "The file is damaged or cut short: save it again." if codec != chosen else ENCODING_HINT
            raise findings.fatal(f"line {line}", f"the text is not valid {codec}", hint) from None
        text, codec, doubtful = _legacy(content)
    except (LookupError, ValueError):
        raise findings.fatal("", f"there is no encoding called {codec}", ENCODING_HINT) from None

    if "\x00" in text or _BINARY.search(text, 0, _SAMPLE):
        raise findings.fatal("", "this is binary data, not a measurement file", NOT_MEASUREMENTS_HINT)
    # Files joined end to end keep their byte-order marks, and DOS programs close a file with Ctrl-Z.
    text = text.replace("\ufeff", "").removesuffix("\x1a")
    text = re.sub(r"\r+\n", "\n", text) if "\r\r\n" in text[:_SAMPLE] else text.replace("\r\n", "\n")
    text = text.replace("\r", "\n")
    codec = codec or "utf-8"
    foreign = re.search(r"[^\x00-\x7f]", text) if doubtful else None
    line_in_doubt = text.count("\n", 0, foreign.start()) + 1 if foreign else None
    return Text(text, _NAMES.get(codec, codec.upper()), line_in_doubt)


def _unmarked_utf16(content: bytes) -> str | None:
    """Digits and separators leave a zero in every other byte."""
    head = content[:4096]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) < max(len(head) / 8, 4 * min(even, odd), 1):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _legacy(content: bytes) -> tuple[str, str, bool]:
    """The text, its code page, and whether that is in doubt."""
    if _SURELY_UTF8.search(content[:_SAMPLE].decode("utf-8", "replace")):
        return content.decode("utf-8", "replace"), "utf-8", True  # edited by a program with another encoding
    western, japanese = _decoded(content, "cp1252"), _decoded(content, "cp932")
    reads_western = western is not None and not _NOT_WESTERN.search(western)
    if japanese is not None and not _NOT_JAPANESE.search(japanese):
        if _JAPANESE.search(japanese) and not reads_western:
            # Cyrillic and Chinese code pages come out as half-width kana alone.
            return japanese, "cp932", not re.search(r"[^\x00-\x7f\uff61-\uff9f]|[ﾞﾟｰ]", japanese)
        if re.search(r"(?<![A-Za-z])[\u3000-\u9fff]{2}", japanese) and re.search(rb"[\x81-\x9f]", content):
            return japanese, "cp932", True
    return content.decode("cp1252", "replace"), "cp1252", not reads_western


def _decoded(content: bytes, codec: str) -> str | None:
    try:
        return content.decode(codec)
    except UnicodeDecodeError:
        return None
