"""Bytes to text, with every kind of line end turned into a newline."""

import codecs
import re

from spanwise.errors import InputError
from spanwise.formats.reading import quoted

# UTF-32 comes first because its little-endian mark begins like that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_XML_DECLARATION = rb"""\s*<\?xml[^>]{0,80}encoding=["']([\w.-]+)"""


def decode_text(data: bytes, encoding: str | None = None) -> str:
    """The text, with its lines as errors count them. An unclear code page is guessed."""
    text = certain_text(data, encoding)
    if text is None:
        from spanwise.formats.text.code_pages import likely_code_page

        text = _tidy(data.decode(likely_code_page(data) or "cp1252", "replace"))
    return text


def certain_text(data: bytes, encoding: str | None) -> str | None:
    """The text, or None if it is in a legacy code page that nothing names."""
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if data.startswith(codecs.BOM_UTF8):
        marked = "utf-8"
    if named := marked or encoding or _unmarked_utf16(data):
        return _decode(data, named)
    try:
        return _tidy(data.decode())
    except UnicodeDecodeError:
        declared = re.match(_XML_DECLARATION, data)
        if declared and not declared[1].lower().startswith(b"utf"):
            return _decode(data, declared[1].decode())
        return None


def _unmarked_utf16(data: bytes) -> str | None:
    even, odd = data[0:400:2].count(0), data[1:400:2].count(0)
    if abs(even - odd) * 8 <= min(len(data), 400):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _decode(data: bytes, encoding: str) -> str:
    try:
        text = data.decode(encoding)
        text.encode()  # Some codecs let halves of surrogate pairs through.
    except UnicodeDecodeError as error:
        raise InputError(
            f"the text is not valid {encoding}. Save the file again as UTF-8.",
            line=_tidy(data[: error.start].decode(encoding, "ignore")).count("\n") + 1,
        ) from None
    except (LookupError, ValueError):
        raise InputError(
            f"{quoted(encoding)} is no encoding for this text. Try utf-8, cp1252 or cp1251."
        ) from None
    return _tidy(text)


def _tidy(text: str) -> str:
    text = text.lstrip("\ufeff").rstrip("\x1a")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "\n" not in text:
        text = text.replace("\x85", "\n").replace("\u2028", "\n").replace("\u2029", "\n")
    return text


def line_at(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1


def xml_text(text: str) -> str:
    """With a space for each character that XML cannot hold."""
    return re.sub("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]", " ", text)
