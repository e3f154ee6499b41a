"""Which legacy code page a text is in. Statistics misjudge short files, so doubt is a question."""

import re

from spanwise.formats.reading import Question, Reading

_LABELS = {
    "cp1252": "Western European",
    "cp1251": "Cyrillic",
    "cp1250": "Central European",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp1257": "Baltic",
    "cp932": "Japanese",
    "gb18030": "Simplified Chinese",
    "big5": "Traditional Chinese",
    "cp949": "Korean",
    "mac_roman": "Western European, Mac",
    "cp850": "Western European, DOS",
    "cp866": "Cyrillic, DOS",
    "koi8_r": "Cyrillic, KOI8",
}
_SAMPLE_BYTES = 100_000
_SHARED_SIGNS = b"\x84\x85\x91\x92\x93\x94\x95\x96\x97\xa0\xa7\xa9\xab\xae\xb0\xb1\xb7\xbb"
_WESTERN = frozenset("àáâãäåæçèéêëìíîïñòóôõöøùúûüßœ€£²³µªº×½¼¾¿¡")
_FREQUENT_CYRILLIC = frozenset("оеаинтсрвлкі")


def legacy_code_page(data: bytes, reading: Reading) -> str:
    """The code page of text that is not Unicode, for formats in which the letters matter."""
    code_page = likely_code_page(data)
    if code_page is None:
        raise _question(data)
    if _words(data):
        reading.note(
            f"The text was read as Windows-{code_page[2:]} ({_LABELS[code_page]}). "
            "If names look wrong, choose its encoding or save it as UTF-8"
        )
    return code_page


def likely_code_page(data: bytes) -> str | None:
    words = _words(data)
    if all(_looks_western(word.decode("cp1252", "replace")) for word in words):
        return "cp1252"
    return (
        "cp1251" if _look_cyrillic([word.decode("cp1251", "replace") for word in words]) else None
    )


def _words(data: bytes) -> list[bytes]:
    """The words that code pages disagree on."""
    spaced = data.translate(bytes.maketrans(_SHARED_SIGNS, b" " * len(_SHARED_SIGNS)))
    first = re.search(rb"[\x80-\xff]", spaced)
    start = max(first.start() - 50, 0) if first else 0
    words = re.findall(rb"[A-Za-z\x80-\xff]+", spaced[start : start + _SAMPLE_BYTES])
    return [word for word in words if not word.isascii()]


def _looks_western(word: str) -> bool:
    accents = [letter for letter in word.lower() if not letter.isascii() or letter == "\ufffd"]
    among_plain_letters = len(accents) < len(word) or (len(word) == 1 and word in "àÀéÉèÈåø€£×½¼¾")
    return (
        among_plain_letters
        and all(letter in _WESTERN or letter in "µª" for letter in accents)
        and not re.search(r"[^\0-\x7f]{4}|[a-z][À-ÖØ-Þ]|[£²³ªº¼½¾¿¡][a-z]{2}[^\0-\x7f]", word)
        and not re.search(r"[A-Za-z][£²³¼½¾¿¡]+[A-Za-z]|[ÂÃ][^\0-\x7fÀ-ÿ]", word)
    )


def _look_cyrillic(words: list[str]) -> bool:
    regular = sum(
        len(word)
        for word in words
        if re.fullmatch("№|[А-ЯЁІЇЄҐЎ]*[а-яёіїєґў]*", word) and not word.startswith(("ь", "ъ", "ы"))
    )
    letters = "".join(words).lower()
    frequent = sum(letter in _FREQUENT_CYRILLIC for letter in letters)
    return len(letters) >= 4 and regular >= 0.9 * len(letters) and frequent >= 0.55 * len(letters)


def _question(data: bytes) -> Question:
    from charset_normalizer import from_bytes

    lines = data.splitlines()
    number = next(n for n, line in enumerate(lines, 1) if not line.isascii())
    sample = b"\n".join(line for line in lines if not line.isascii())[:_SAMPLE_BYTES]
    likeliest = [match.encoding for match in from_bytes(sample, cp_isolation=list(_LABELS))]
    previews = {name: sample.decode(name, "replace") for name in (*likeliest, *_LABELS)}
    return Question(
        "the text is not UTF-8, and its encoding is unclear. Choose one, such as cp1252 "
        "(Western European) or cp1251 (Cyrillic), or save the file as UTF-8.",
        "encoding",
        [
            {"value": name, "label": f"{_LABELS[name]}: {' '.join(preview[:50].split())}"}
            for name, preview in previews.items()
            if name in _LABELS and "\ufffd" not in preview[:-1]
        ],
        number,
    )
