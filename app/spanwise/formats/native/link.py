"""Links whose fragment holds a project, a schedule and a view. docs/links.md has the format."""

import base64
import json
import re
import zlib
from collections.abc import Mapping
from typing import NamedTuple

from spanwise.errors import InputError
from spanwise.formats.native.link_columns import drawing_columns, from_columns, to_columns
from spanwise.formats.native.project_json import VERSION
from spanwise.model import Project, Schedule

MAX_CHARACTERS = 60_000
MAX_INFLATED_BYTES = 4 * 2**20
_FRAGMENT = re.compile(r"v(\d{1,6})\.(.*)", re.DOTALL)
_DAMAGED = "this link is cut off or altered. Ask for it again, or for the project file."


class Shared(NamedTuple):
    """The schedule is as the sender gave it: unchecked."""

    project: Project
    schedule: Schedule | None
    view: Mapping[str, object]


def is_link(text: str) -> bool:
    address, mark, fragment = text.strip().partition("#")
    return bool(mark and _FRAGMENT.match(fragment) and (not address or "://" in address))


def encode_fragment(
    project: Project, schedule: Schedule | None = None, view: Mapping[str, object] | None = None
) -> str:
    """What follows the `#`."""
    version, columns = to_columns(project, schedule)
    columns |= {"view": view} if view else {}
    # The drawing only spares the first chart a wait for Python, so it goes if there is no room.
    for content in (columns | drawing_columns(project, schedule), columns):
        text = json.dumps(content, separators=(",", ":")).encode()
        packed = zlib.compress(text, 9)
        fragment = f"v{version}.{base64.urlsafe_b64encode(packed).decode().rstrip('=')}"
        if len(fragment) <= MAX_CHARACTERS and len(text) <= MAX_INFLATED_BYTES:
            return fragment
    raise InputError("this project is too large for a link. Send the project file instead.")


def decode_link(link: str) -> Shared:
    """Reads a whole address, or its fragment alone."""
    match = _FRAGMENT.fullmatch(link.strip().rpartition("#")[2])
    if not match:
        raise InputError(_DAMAGED)
    if int(match[1]) > VERSION:
        raise InputError("this link was made by a newer Spanwise. Update, then open it again.")
    too_large = InputError("this link is too large to open. Ask for the project file instead.")
    if len(match[0]) > MAX_CHARACTERS:
        raise too_large
    try:
        inflater = zlib.decompressobj()
        packed = base64.b64decode(match[2] + "=" * (-len(match[2]) % 4), b"-_", validate=True)
        text = inflater.decompress(packed, MAX_INFLATED_BYTES + 1)
        if len(text) > MAX_INFLATED_BYTES:
            raise too_large
        if not inflater.eof or inflater.unused_data or int(match[1]) < 1:
            raise InputError(_DAMAGED)
        columns = json.loads(text)
        return Shared(*from_columns(int(match[1]), columns), dict(columns.get("view", {})))
    except InputError:
        raise
    except (
        ValueError,
        ArithmeticError,
        LookupError,
        TypeError,
        AttributeError,
        RecursionError,
        zlib.error,
    ):
        raise InputError(_DAMAGED) from None
