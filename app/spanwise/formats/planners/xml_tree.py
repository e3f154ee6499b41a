"""XML parsed safely into elements that know their lines."""

from collections.abc import Iterator
from datetime import datetime
from fractions import Fraction
from typing import Any

from spanwise.errors import InputError
from spanwise.formats.reading import quoted
from spanwise.model import Minutes, stamp
from spanwise.model.stamps import DAY

_MOST_DEPTH, _MOST_ELEMENTS = 64, 3_000_000
# Work by the day, which can be most of a file.
_SKIPPED = "TimephasedData"


class Element:
    """`fields` holds its attributes, and the text of the children that have nothing else."""

    # The field for the text of an element that has attributes.
    TEXT = ""

    __slots__ = ("children", "fields", "line", "tag")

    def __init__(self, tag: str, line: int, fields: dict[str, str]) -> None:
        self.tag, self.line, self.fields = tag, line, fields
        self.children: list[Element] = []

    def all(self, *path: str) -> Iterator["Element"]:
        for child in self.children:
            if child.tag == path[0]:
                yield from child.all(*path[1:]) if path[1:] else [child]

    def with_fields(self, **fields: str) -> "Element":
        changed = Element(self.tag, self.line, self.fields | fields)
        changed.children = self.children
        return changed

    def has(self, tag: str) -> bool:
        return tag in self.fields or any(child.tag == tag for child in self.children)

    def get(self, tag: str) -> str:
        return self.fields.get(tag, "")

    def flag(self, tag: str, usual: bool = False) -> bool:
        return text.lower() in ("1", "true") if (text := self.get(tag)) else usual

    def number(self, tag: str, usual: int = 0) -> Fraction | int:
        text = self.get(tag)
        try:
            if len(text) < 10 and text.isdecimal():
                return int(text)
            return Fraction(f"{float(text):.6f}") if text else usual
        except ValueError:
            raise self.refusal(tag, "a number") from None

    def stamp(self, tag: str) -> Minutes | None:
        """A local date, with or without its time. A time zone is left out."""
        if (text := self.get(tag)) in ("", "NA"):
            return None
        try:
            # XML may write midnight as the end of a day, which Python 3.11 does not read.
            begun = stamp(datetime.fromisoformat(text.replace("T24:", "T00:")))
            return Minutes(begun + DAY * ("T24:" in text))
        except ValueError:
            raise self.refusal(tag, "a date and time") from None

    def refusal(self, tag: str, expected: str) -> InputError:
        cause = f"{tag} in <{self.tag}> should be {expected}, not {quoted(self.get(tag))}."
        return InputError(cause, line=self.line)


class _Builder:
    def __init__(self) -> None:
        self.expat: Any = None
        self._open, self._count = [Element("", 0, {})], 0
        self._text: list[str] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        element = Element(tag.rpartition("}")[2], self.expat.CurrentLineNumber, attributes)
        self._count += 1
        if len(self._open) > _MOST_DEPTH or self._count > _MOST_ELEMENTS:
            raise InputError("the XML is too large or nested too deeply.", line=element.line)
        self._open.append(element)
        self._text.clear()

    def data(self, text: str) -> None:
        self._text.append(text)

    def end(self, _tag: str) -> None:
        element = self._open.pop()
        if not element.fields and not element.children and len(self._open) > 1:
            self._open[-1].fields.setdefault(element.tag, "".join(self._text).strip())
        elif element.tag != _SKIPPED or len(self._open) == 1:
            element.fields[Element.TEXT] = "".join(self._text).strip()
            self._open[-1].children.append(element)
        self._text.clear()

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
