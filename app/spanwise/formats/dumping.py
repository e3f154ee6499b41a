"""A project, and perhaps its schedule, as the bytes of a file."""

from spanwise import limits
from spanwise.errors import InputError
from spanwise.formats.losses import require_held, warn_of_labels
from spanwise.formats.reading import for_reading_back, quoted
from spanwise.model import Project, Schedule
from spanwise.model.fields import PLANS
from spanwise.model.validation import require_count

WRITE_FORMATS = ("sm", "mm", "rcp", "sch", "csv", "xlsx", "json", "xml")


def dump(project: Project, format: str, schedule: Schedule | None = None) -> bytes:
    """Refuses a rule that the format cannot hold, and warns of labels that it has no place for."""
    _refuse_too_many(project, format := format.lower())
    if format in PLANS:
        require_held(project, format)
    data = _written(project, format, schedule)
    if format in PLANS:
        warn_of_labels(project, format)
    if len(data) > limits.MAX_FILE_BYTES:
        raise InputError(
            f"as .{format} the project takes {len(data) >> 20} MB, and only "
            f"{limits.MAX_FILE_BYTES >> 20} MB can be read back."
            + " A .csv table is smaller."
            * (format in ("json", "xml"))
        )
    return data


def _refuse_too_many(project: Project, format: str) -> None:
    """The model allows more than the readers do, and we write nothing that we cannot read."""
    modes = sum(len(task.modes) for task in project.tasks)
    with for_reading_back(format):
        require_count(modes * len(project.resources), limits.MAX_DEMANDS, "demands")
        if format == "xml":
            levels = max((len(task.group) for task in project.tasks), default=0)
            require_count(levels, limits.MAX_GROUP_LEVELS, "levels of groups")


def _written(project: Project, format: str, schedule: Schedule | None) -> bytes:
    match format:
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
