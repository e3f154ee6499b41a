"""XML parsed safely into elements that know their lines."""

from collections.abc import Iterator
from datetime import datetime
from fractions import Fraction
from typing import Any

from spanwise.errors import InputError
from spanwise.formats.reading import quoted

_MOST_DEPTH, _MOST_ELEMENTS = 32, 3_000_000
_SKIPPED = ("TimephasedData", "Baseline", "Notes")


class Element:
    __slots__ = ("children", "line", "tag", "text")

    def __init__(self, tag: str, line: int) -> None:
        self.tag, self.line, self.text = tag, line, ""
        self.children: list[Element] = []

    def all(self, *path: str) -> Iterator["Element"]:
        for child in self.children:
            if child.tag == path[0]:
                yield from child.all(*path[1:]) if path[1:] else [child]

    def get(self, *path: str) -> str:
        return next((each.text.strip() for each in self.all(*path)), "")

    def flag(self, tag: str, usual: bool = False) -> bool:
        return self.get(tag).lower() in ("1", "true") if self.get(tag) else usual

    def number(self, tag: str, usual: int = 0) -> Fraction:
        text = self.get(tag)
        try:
            return Fraction(f"{float(text):.6f}") if text else Fraction(usual)
        except ValueError:
            raise InputError(
                f"<{tag}> should be a number, not {quoted(text)}.", line=self.line
            ) from None

    def moment(self, *path: str) -> datetime | None:
        if not (text := self.get(*path)):
            return None
        try:
            return datetime.fromisoformat(text).replace(tzinfo=None)
        except ValueError:
            cause = f"<{path[-1]}> should be a date and time, not {quoted(text)}."
            raise InputError(cause, line=self.line) from None


class _Builder:
    def __init__(self) -> None:
        self.expat: Any = None
        self._open, self._count = [Element("", 0)], 0

    def start(self, tag: str, _attributes: object) -> None:
        element = Element(tag.rpartition("}")[2], self.expat.CurrentLineNumber)
        self._count += 1
        if len(self._open) > _MOST_DEPTH or self._count > _MOST_ELEMENTS:
            raise InputError("the XML is too large or nested too deeply.", line=element.line)
        if element.tag not in _SKIPPED:
            self._open[-1].children.append(element)
        self._open.append(element)

    def data(self, text: str) -> None:
        if not self._open[-1].children:
            self._open[-1].text += text

    def end(self, _tag: str) -> None:
        self._open.pop()

    def close(self) -> Element:
        return self._open[0].children[0] if self._open[0].children else self._open[0]


def parse_xml(text: str) -> Element:
    from defusedxml import DefusedXmlException
    from defusedxml.ElementTree import DefusedXMLParser, ParseError

    body = text.lstrip()
    builder = _Builder()
    parser: Any = DefusedXMLParser(target=builder, encoding="utf-8", forbid_dtd=True)
    builder.expat = parser.parser
    try:
        parser.feed(body.encode())
        root: Element = parser.close()
    except DefusedXmlException:
        if "<html" in body[:1000].lower():
            raise InputError("this is a web page. Copy its table, and paste that.") from None
        raise InputError("the XML declares a DTD or entities, which are not allowed.") from None
    except ParseError as error:
        cause = str(error).partition(":")[0]
        hint = " Is the file cut off?" if cause.startswith(("no element", "unclosed")) else ""
        raise InputError(f"this is not valid XML: {cause}.{hint}", line=error.position[0]) from None
    return root
