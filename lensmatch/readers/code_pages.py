"""Telling the two legacy code pages that need no flag, cp1252 and Shift-JIS, from each other and from the rest.

Statistical detectors need prose, and a table of numbers with one µ in it has none. So each reading is
judged by whether its few other characters could be writing.
"""

import re
from collections import defaultdict

from lensmatch.readers.diagnostics import quoted

SAMPLE = 1_000_000
WESTERN, JAPANESE = "cp1252", "cp932"
_OTHERS = ("cp1252", "shift-jis", "big5", "gbk", "cp949", "euc-jp", "cp1251", "cp1250", "cp1254", "cp850", "mac-roman")

_FOREIGN = r"[^\x00-\x7f\xa0]"
_NOT_WESTERN = re.compile(
    r"[ƒ†‡ˆ‹›˜‚¤¦¨¬¯¸]|[À-ÿ]{4}|[^\x00-\x7f\xa0–—…]{5}|[ÂÃÎ][^\x00-\x7fÀ-ÿ]"
    r"|(?<![A-Za-zÀ-ÿ])[À-ÿ]{2,}(?![A-Za-zÀ-ÿ])"  # a word of accented letters alone
    rf"|[¡¢£¥§©ª®¶·¹¼½¾¿÷´º²³]{_FOREIGN}(?<![²³][»”’])|{_FOREIGN}(?<![«“‘])[¡¢£¥§©ª®¶·¹¼½¾¿÷´º]"  # a sign in a word
    r"|[A-Za-z][¡¢£¥§©®¶¹¼½¾¿³«»][a-z]|[°±µ][À-ÿ](?<!±Ø)|[À-ÿ][±µ«]|[à-ÿ][À-Þ]|[œŒ][æÆ]|«[^»\n]*$"
    r"|Œ(?![uUiI])|[‰•][A-Za-zÀ-ÿ]",  # a single kanji
    re.M,
)
_SELDOM_WESTERN = re.compile(
    r"[A-Za-z][ùì”][a-z]|[A-Za-z]„[a-z]+\b(?!“)|[A-Za-z][ýþð]|[ÝÞÐ][a-z]|[øè]í|\bæm\b"
)  # as Czech, Turkish and DOS read
_JAPANESE_IN_A_WORD = re.compile(r"(?<![\u3040-\u9fff])[\u30a0-\u30ff][a-z]{4}|[A-Z][a-z][\u4e00-\u9fff][a-z]{2}")
_COMMON_JAPANESE = re.compile(r"[\u3000-\u30ff\uff01-\uff5eα-ω−℃°±]|[\u4e00-\u9fff]{2}")
_EVERYDAY_JAPANESE = range(0x81, 0x99)  # the first bytes of kana, signs and the common kanji
_HALF_WIDTH_KANA = re.compile(r"[\uff61-\uff9f]+")
_KANA_WORD = re.compile(r"(?:[ｳｶ-ﾄ]ﾞ|[ﾊ-ﾎ][ﾞﾟ]|[ｱ-ﾝ]|(?<=[ｷｼﾁﾃﾆﾋﾌﾐﾘﾞﾟ])[ｬｭｮ]|(?<=[ｳｸｼﾁﾂﾃﾄﾌﾞ])[ｧ-ｫ]|(?<=.)[ｯｰ･]){2,}")
_SURELY_UTF8 = re.compile(r"(?<!\ufffd)[\xa0-\xffμ−](?!\ufffd)|[\u3040-\u9fff]{3}")
_NOT_JAPANESE = re.compile(r"[\x80-\x9f\ue000-\uf8ff]")
_GARBLED = re.compile(
    r"\ufffd|[ÂÃÎÐ][\x80-\xbf€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]|â[€ˆ]|ï¿½|锟斤拷|\?\?|[ã-é][\x80-\xbfŽƒ‚šœ]{2}"
)


def legacy_text(content: bytes) -> tuple[str, str, bool]:
    """The text, its code page, and whether that is in doubt."""
    if _SURELY_UTF8.search(content[:SAMPLE].decode("utf-8", "replace")):
        return content.decode("utf-8", "replace"), "utf-8", True  # edited by a program with another encoding
    western, japanese = _decoded(content, WESTERN), _decoded(content, JAPANESE)
    reads_western = western is not None and not _NOT_WESTERN.search(western)
    if japanese is not None and not _NOT_JAPANESE.search(japanese):
        everyday = _has_everyday_japanese(japanese)
        kana = _HALF_WIDTH_KANA.findall(japanese)
        if not reads_western and everyday and _COMMON_JAPANESE.search(japanese):
            return japanese, JAPANESE, False
        if not reads_western and kana and all(map(_KANA_WORD.fullmatch, kana)):
            rare_kanji = not everyday and re.search(r"[\u4e00-\u9fff]", japanese)
            return japanese, JAPANESE, bool(rare_kanji) or not (everyday or re.search(r"[ﾞﾟｰ]", japanese))
        if everyday and re.search(r"(?<![A-Za-z])[\u3000-\u9fff]{2}", japanese):
            return japanese, JAPANESE, True
    return content.decode(WESTERN, "replace"), WESTERN, not reads_western


def may_be_another(text: str, codec: str) -> bool:
    """Whether text that can be read in its legacy code page is unusual enough there to be warned of."""
    if codec == JAPANESE:
        return not _has_everyday_japanese(text) or bool(_JAPANESE_IN_A_WORD.search(text, 0, SAMPLE))
    return codec == WESTERN and bool(_SELDOM_WESTERN.search(text, 0, SAMPLE))


def _has_everyday_japanese(text: str) -> bool:
    """Chinese and Korean text, read as Shift-JIS, gives only half-width kana and rare kanji."""
    return any(character.encode(JAPANESE, "replace")[0] in _EVERYDAY_JAPANESE for character in set(text))


def readings_in_words(content: bytes) -> str:
    """The first doubtful word in each code page that can read the file, for an operator who knows the language."""
    found = re.search(rb"[A-Za-z]{0,20}[\x80-\xff][^\x00-\x2f;]{0,20}", content[:SAMPLE])
    codecs_of: dict[str, list[str]] = defaultdict(list)
    for codec in _OTHERS:
        if found and _decoded(content, codec):
            codecs_of[found[0].decode(codec, "ignore")].append(codec)
    return ", ".join(f"{quoted(word)} in {' or '.join(codecs)}" for word, codecs in codecs_of.items())


def is_garbled(name: str) -> bool:
    """Whether some program has read the name in a wrong encoding, and saved the result."""
    return bool(_GARBLED.search(name))


def _decoded(content: bytes, codec: str) -> str | None:
    try:
        return content.decode(codec)
    except UnicodeDecodeError:
        return None
