"""A project, and perhaps its schedule, as the bytes of a file."""

from spanwise.errors import InputError
from spanwise.formats.reading import quoted
from spanwise.model import Project, Schedule

WRITE_FORMATS = ("sm", "mm", "rcp", "sch", "csv", "xlsx", "json", "xml")


def dump(project: Project, format: str, schedule: Schedule | None = None) -> bytes:
    """Refuses a rule that the format cannot hold, and warns of labels that it has no place for."""
    match format := format.lower():
        case "sm" | "mm":
            from spanwise.formats.research.writers import write_psplib

            return write_psplib(project, schedule, format)
        case "rcp":
            from spanwise.formats.research.writers import write_patterson

            return write_patterson(project, schedule)
        case "sch":
            from spanwise.formats.research.progen_max_writer import write_progen_max

            return write_progen_max(project, schedule)
        case "csv":
            from spanwise.formats.table.writer import table_rows
            from spanwise.formats.text.delimited import write_delimited

            return write_delimited(table_rows(project, schedule))
        case "xlsx":
            from spanwise.formats.table.workbook import write_workbook

            return write_workbook(project, schedule)
        case "json":
            from spanwise.formats.native.json_file import write_json

            return write_json(project, schedule)
        case "xml":
            from spanwise.formats.planners.msproject.writer import write_msproject

            return write_msproject(project, schedule)
    raise InputError(f"{quoted(format)} is no format to write: use {', '.join(WRITE_FORMATS)}.")
