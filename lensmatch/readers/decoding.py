"""Bytes to text, unless they are another kind of file."""

import codecs
import re
from dataclasses import dataclass

from lensmatch.readers.code_pages import (
    JAPANESE,
    SAMPLE,
    WESTERN,
    legacy_text,
    may_be_another,
    readings_in_words,
)
from lensmatch.readers.diagnostics import Diagnostics, Unreadable

ENCODING_HINT = "Name the file's encoding with --encoding, such as cp1252, shift-jis or utf-8."
NOT_MEASUREMENTS_HINT = "Import a table (CSV, TSV, .xlsx, .xls, .ods) or a Zemax, Thorlabs, CODE V or Q-DAS file."

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # begins like the UTF-16 mark, so it is tried first
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NAMES = {JAPANESE: "Shift-JIS", WESTERN: "cp1252"}
_BINARY = re.compile(r"[\x00-\x08\x0e\x10-\x13\x15-\x19]")  # Q-DAS uses 0x0F and 0x14
_HEAD = 4096
_BINARY_FILES = {
    "a picture": rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|BM.{4}\x00{4}|RIFF.{4}WEBP|.{4}ftyp(?:hei|avif)",
    "a PDF": rb"%PDF-",
    "a compressed archive": rb"\x1f\x8b|7z\xbc\xaf|Rar!\x1a|\xfd7zXZ|BZh[1-9]1AY",
    "a database": rb"SQLite format 3",
}
_TEXT_FILES = {
    "a saved web page or an e-mail": r"(?im)^MIME-Version: *1|^Content-Type: *multipart/",
    "a web page or XML": r"(?im)^\s*<(?:\?xml|!doctype|html|head|body|table)\b|\A\s*<(?:!--|\w[^<>]*>\s*<)",
    "JSON": r'\A\s*(?:\[\s*)?\{\s*"',
    "a formatted document": r"\A(?:\{\\rtf|%!PS)",
}


@dataclass(frozen=True)
class Text:
    content: str  # every line ends in \n, save perhaps the last
    encoding: str
    doubtful_line: int | None = None  # the first line that another encoding would read otherwise
    readings: str = ""  # of the first foreign word, in each code page that it may be in

    def require_certain(self, diagnostics: Diagnostics) -> None:
        """For formats whose names and serials come from the text."""
        if self.doubtful_line is not None:
            problem = "the text is not UTF-8, and its encoding cannot be told"
            hint = f"{ENCODING_HINT} The word there reads {self.readings}." if self.readings else ENCODING_HINT
            raise diagnostics.fatal(f"line {self.doubtful_line}", problem, hint)
        if self.readings:
            diagnostics.warnings.append(
                f"The text was read as {self.encoding}, which is not certain: a word reads {self.readings}. "
                "Name the right one with --encoding"
            )


def decode(content: bytes, chosen: str | None, diagnostics: Diagnostics) -> Text:
    """A byte-order mark outranks `chosen`, since one import may hold files of several kinds."""
    for what, signature in _BINARY_FILES.items():
        if re.match(signature, content[:_HEAD], re.S):
            raise _another_kind(what, diagnostics)
    marked = next((codec for mark, codec in _BYTE_ORDER_MARKS if content.startswith(mark)), None)
    codec = marked or _unmarked_utf16(content) or chosen
    doubtful = False
    try:
        text = content.decode(codec or "utf-8")
    except UnicodeDecodeError as error:
        if codec:
            _refuse_other_kinds(content[:SAMPLE].decode(codec, "replace"), diagnostics)
            line = content[: error.start].decode(codec, "replace").count("\n") + 1
            hint = "The file is damaged or cut short: save it again." if codec != chosen else ENCODING_HINT
            raise diagnostics.fatal(f"line {line}", f"the text is not valid {codec}", hint) from None
        text, codec, doubtful = legacy_text(content)
    except (LookupError, ValueError):
        raise diagnostics.fatal("", f"there is no encoding called {codec}", ENCODING_HINT) from None

    # Files joined end to end keep their byte-order marks, and DOS programs close a file with Ctrl-Z.
    text = text.replace("\ufeff", "").removesuffix("\x1a")
    _refuse_other_kinds(text, diagnostics)
    text = re.sub(r"\r+\n", "\n", text) if "\r\r\n" in text[:SAMPLE] else text.replace("\r\n", "\n")
    text = text.replace("\r", "\n")
    codec = codec or "utf-8"
    name = _NAMES.get(codec, codec.upper())
    foreign = re.search(r"[^\x00-\x7f]", text) if doubtful else None
    if not foreign:
        unusual = codec != chosen and may_be_another(text, codec)
        return Text(text, name, readings=readings_in_words(content) if unusual else "")
    return Text(text, name, text.count("\n", 0, foreign.start()) + 1, readings_in_words(content))


def _unmarked_utf16(content: bytes) -> str | None:
    """Digits and separators leave a zero in every other byte."""
    head = content[:_HEAD]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) < max(len(head) / 8, 4 * min(even, odd), 1):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _refuse_other_kinds(text: str, diagnostics: Diagnostics) -> None:
    if "\x00" in text or _BINARY.search(text, 0, SAMPLE):
        raise _another_kind("binary data", diagnostics)
    if re.search(r"<(?:\w+:)?QIFDocument\b", text[:_HEAD]):
        hint = "Export the results from the measuring program as a table (CSV or .xlsx) or as a Q-DAS file."
        raise diagnostics.fatal("", "this is a QIF file, which lensmatch does not read", hint)
    for what, signature in _TEXT_FILES.items():
        if re.search(signature, text[:_HEAD]):
            raise _another_kind(what, diagnostics)


def _another_kind(what: str, diagnostics: Diagnostics) -> Unreadable:
    return diagnostics.fatal("", f"this is {what}, not a measurement file", NOT_MEASUREMENTS_HINT)
