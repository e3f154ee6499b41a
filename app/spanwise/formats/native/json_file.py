"""The project file as text: safe parsing, lines for errors, and a layout of one task a line."""

import json
import re
from collections.abc import Iterator
from itertools import accumulate, islice

from spanwise import limits
from spanwise.errors import InputError, suggestion
from spanwise.formats.native.project_json import (
    draft_from_dict,
    project_to_dict,
    schedule_from_list,
)
from spanwise.formats.reading import Document, Reading, ScheduleOnly, quoted
from spanwise.formats.text.decoding import line_at
from spanwise.model import Project, Schedule

MAX_DEPTH = 32

_MAX_CONTAINERS = 2 * limits.MAX_LINKS
_STRING = r'"(?:[^"\\]++|\\.)*+"?'
_RULE_KEYS = ("resources", "links", "calendar", "schedule")


def read_json(text: str, reading: Reading) -> Document:
    value = parse_json(text)
    if _is_bare_schedule(value):
        raise ScheduleOnly
    try:
        project = draft_from_dict(value).build(reading)
    except InputError as error:
        error.line = _line_of(error, text)
        raise
    assert isinstance(value, dict)
    for key in islice(value.keys() - {*_RULE_KEYS, "result"}, 100):
        if hint := suggestion(key, [each for each in _RULE_KEYS if each not in value]):
            reading.note(f"The key {quoted(ascii(key)[1:-1])} was ignored.{hint[:-1]}")
    rows = value.get("schedule")
    return reading.document(project, None if rows is None else schedule_from_list(rows), "json")


def write_json(project: Project, schedule: Schedule | None) -> bytes:
    def laid_out(value: object) -> str:
        if isinstance(value, list) and value:
            return "[\n" + ",\n".join(f"    {laid_out(each)}" for each in value) + "\n  ]"
        return json.dumps(value, ensure_ascii=False)

    fields = (f'  "{k}": {laid_out(v)}' for k, v in project_to_dict(project, schedule).items())
    return ("{\n" + ",\n".join(fields) + "\n}\n").encode()


def parse_json(text: str) -> object:
    # The parser recurses in C, and a browser's stack may give out before Python notices.
    brackets = re.sub(r"[^\[\]{}]+", "", re.sub(_STRING, "", text))
    steps = {"[": 1, "{": 1, "]": -1, "}": -1}
    if any(depth > MAX_DEPTH for depth in accumulate(map(steps.__getitem__, brackets[:4096]))):
        raise InputError(f"the JSON is nested too deeply: the limit is {MAX_DEPTH} levels.")
    if len(brackets) > 2 * _MAX_CONTAINERS:
        raise InputError(f"more than {_MAX_CONTAINERS:,} lists and objects are too many.")
    if max(accumulate(map(steps.__getitem__, brackets)), default=0) > MAX_DEPTH:
        raise InputError(f"the JSON is nested too deeply: the limit is {MAX_DEPTH} levels.")
    try:
        return json.loads(_with_plain_spaces(text), object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        cut_off = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
        cause = (
            "it ends too soon. Is it cut off?" if cut_off else error.msg.removesuffix(" at") + "."
        )
        raise InputError(f"this is not valid JSON: {cause}", line=error.lineno) from None
    except InputError:
        raise
    except ValueError:
        raise InputError("a number in the JSON is too large.") from None


def _with_plain_spaces(text: str) -> str:
    """Copying from a web page turns indentation into no-break spaces."""
    if "\xa0" not in text:
        return text
    return re.sub(f"({_STRING})|\xa0", lambda found: found[1] or " ", text)


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    fields: dict[str, object] = {}
    for key, value in pairs:
        if key in fields:
            raise InputError(f"the key {quoted(ascii(key)[1:-1])} appears twice in one object.")
        fields[key] = value
    return fields


def _is_bare_schedule(value: object) -> bool:
    if isinstance(value, dict) and "format" not in value:
        if "status" in value and "tasks" in value:
            return True
        value = value.get("tasks", value.get("schedule"))
    first = value[0] if isinstance(value, list) and value else None
    return isinstance(first, dict) and "start" in first and "modes" not in first


def _line_of(error: InputError, text: str) -> int | None:
    for key, position in (
        ("links", error.link),
        ("tasks", error.task),
        ("resources", error.resource),
    ):
        if position is not None:
            offset = next(islice(_entry_offsets(text, key), position, None), None)
            return None if offset is None else line_at(text, offset)
    found = text.find(f'"{error.field}"')
    return line_at(text, found) if error.field and found >= 0 else None


def _entry_offsets(text: str, key: str) -> Iterator[int]:
    """Where each object begins in the list under a top-level key."""
    depth, inside = 0, False
    for token in re.finditer(_STRING + r"|[\[\]{}]", text):
        if token[0] in "[{":
            depth += 1
            if inside and depth == 3:
                yield token.start()
        elif token[0] in "]}":
            depth -= 1
        elif depth == 1:
            inside = token[0] == f'"{key}"'
