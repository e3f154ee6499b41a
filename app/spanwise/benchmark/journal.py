"""Finished rows, written as they come, so that an interrupted study resumes."""

import json
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path

from spanwise.benchmark.rows import Row

_VERSION = 1


class Journal:
    """A line of JSON for each row, under its job's key."""

    def __init__(self, path: Path) -> None:
        self.path = path

    def rows(self) -> dict[str, Row]:
        rows = {}
        for line in self.path.read_bytes().splitlines() if self.path.exists() else ():
            # A line cut off by a crash only costs its job a second run.
            with suppress(ValueError, TypeError, KeyError):
                entry = json.loads(line)
                if entry["version"] == _VERSION:
                    rows[entry["key"]] = Row(**entry["row"])
        return rows

    def add(self, key: str, row: Row) -> None:
        with self.path.open("a", encoding="ascii") as file:
            file.write("\n" + json.dumps({"version": _VERSION, "key": key, "row": asdict(row)}))

    def discard(self) -> None:
        self.path.unlink(missing_ok=True)
