"""Bytes to text. Digits are the same in every code page, so a wrong guess can garble a name but never a load."""

import codecs
import re

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
    (b"\x84\x31\x95\x33", "gb18030"),
)
_SAMPLE = 20_000
_TRADE_WORDS = re.compile("[向覆翻]力|力矩|[载載]荷|荷[载載]|工[况況]")
_CYRILLIC_UNIT = re.compile(rb"(?<![\x80-\xff])\xea\xcd(?:\xb7?\xec)?(?![\x80-\xff])")  # кН or кН·м, standing alone


def unicode_encoding(content: bytes) -> str:
    """The encoding that a byte-order mark or the place of the zero bytes shows, else UTF-8."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:4000]
    if head.count(0) * 10 <= len(head):
        return "utf-8"
    if not any(head[3::4]) and not any(head[2::4]):
        return "utf-32-le"
    if not any(head[0::4]) and not any(head[1::4]):
        return "utf-32-be"
    return "utf-16-le" if head[1::2].count(0) > head[0::2].count(0) else "utf-16-be"


def decode(content: bytes) -> tuple[str, str | None]:
    """The text, and the code page where one had to be guessed. Damaged Unicode raises UnicodeDecodeError."""
    encoding = unicode_encoding(content)
    try:
        return content.decode(encoding).lstrip("\ufeff"), None
    except UnicodeDecodeError:
        if encoding != "utf-8" or content.startswith(codecs.BOM_UTF8):
            raise
    sample = b"\n".join([line for line in content.split(b"\n", _SAMPLE) if not line.isascii()])[:_SAMPLE]
    encoding = _code_page(sample)
    try:
        return content.decode(encoding, "replace" if encoding == "utf-8" else "strict"), encoding
    except UnicodeDecodeError:
        # A broken two-byte character could swallow a separator; one byte to a character cannot.
        return content.decode("cp1252", "replace"), "cp1252"


def _code_page(sample: bytes) -> str:
    # Statistics fail on a header and three rows, so the likely cases are told by rule first.
    as_utf8 = sample.decode("utf-8", "replace")
    if len(re.findall("[^\x00-\x7f\ufffd]", as_utf8)) >= 3 * as_utf8.count("\ufffd"):
        return "utf-8"
    for encoding in ("gb18030", "cp950"):
        if _TRADE_WORDS.search(sample.decode(encoding, "replace")):
            return encoding
    if _CYRILLIC_UNIT.search(sample):
        return "cp1251"
    if re.search(rb"[\xe0-\xff]{5}", sample) and not re.search(rb"[\xa1-\xbf][\xa1-\xff]", sample):
        return "cp1251"
    chinese = sample.decode("gb2312", "replace")[:-1]
    if "\ufffd" not in chinese and not re.search("[a-z][\u4e00-\u9fff][a-z]", chinese):
        return "gb18030"
    if not re.search(rb"[\x80-\xff]{3}|(?:[\x80-\xff].){3}", sample):
        return "cp1252"
    from charset_normalizer import from_bytes  # slow to import, and seldom needed

    best = from_bytes(sample, cp_isolation=["gb18030", "cp950", "cp932", "cp949", "cp1251", "cp1252"]).best()
    return best.encoding if best else "cp1252"
