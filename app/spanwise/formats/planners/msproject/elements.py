"""XML elements built from keywords, in their order. None leaves one out."""

from xml.etree.ElementTree import Element, SubElement

from spanwise.formats.text.decoding import xml_text


def add(parent: Element, tag: str, **fields: object) -> Element:
    return fill(SubElement(parent, tag), **fields)


def fill(element: Element, **fields: object) -> Element:
    for tag, value in fields.items():
        if value is not None:
            SubElement(element, tag).text = (
                xml_text(value) if isinstance(value, str) else str(value)
            )
    return element
