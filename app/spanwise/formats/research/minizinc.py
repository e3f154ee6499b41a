"""Data files (`.dzn`) for the RCPSP and RCPSP/max models of the MiniZinc benchmarks."""

import re

from spanwise import limits
from spanwise.errors import InputError
from spanwise.formats.assembly import Draft
from spanwise.formats.reading import Document, Reading, listing, located, quoted
from spanwise.formats.refusals import related_format
from spanwise.formats.research.number_rows import whole_number, whole_numbers
from spanwise.formats.research.successors import Successors
from spanwise.model import Link, Mode, Resource, Task, Units
from spanwise.model.validation import require_count

_NAMES = ("n_res", "rc", "n_tasks", "d", "rr", "suc")
# The RCPSP/max model has other names, and lags in place of successors.
_MAX_NAMES = ("n_res", "rcap", "n_tasks", "dur", "rr", "dcons")
_RELATED = {
    "skills": r"n_?skills|mastery|sreq|has_skills",
    "wet": r"deadline|t_max",
    "stocks": r"n_cp_res|rr_cons|rr_prod|rcp",
}
_MOST_STATEMENTS = 100


def read_minizinc(text: str, reading: Reading) -> Document:
    values = _statements(text)
    for name, (line, _) in values.items():
        for key, pattern in _RELATED.items():
            if re.fullmatch(pattern, name):
                raise related_format(key, line)
    names = _MAX_NAMES if "dcons" in values else _NAMES
    _, capacity_name, _, duration_name, *_ = names
    if missing := [name for name in names if name not in values]:
        raise InputError(
            f"this MiniZinc data lacks {listing(missing, 6)}. It is cut off, or for another model "
            "than the RCPSP.",
            line=text.rstrip().count("\n") + 1,
        )
    for name in sorted(values.keys() - {*names, "n_dc"}):
        reading.note("Parameters that the RCPSP does not have were ignored", name)
    (kinds,), (size,) = _numbers(values, "n_res", 1), _numbers(values, "n_tasks", 1)
    for name, count, limit, things in (
        ("n_res", kinds, limits.MAX_RESOURCES, "resources"),
        ("n_tasks", size, limits.MAX_TASKS, "tasks"),
    ):
        with located(line=values[name][0]):
            require_count(count, limit, things)

    draft = Draft()
    for number, capacity in enumerate(_numbers(values, capacity_name, kinds), 1):
        draft.add_resource(Resource(f"R{number}", capacity), values[capacity_name][0])
    durations, demands = _numbers(values, duration_name, size), _numbers(values, "rr", kinds * size)
    rows = [row for row in values["rr"][1].split("|") if re.search(r"\d", row)]
    if "|" in values["rr"][1] and any(len(re.findall(r"\d+", row)) != size for row in rows):
        raise InputError(f"each row of rr should have {size} numbers.", line=values["rr"][0])
    for task, duration in enumerate(durations):
        line = values[duration_name if not 0 <= duration <= limits.MAX_TIME else "rr"][0]
        draft.add_task(Task(str(task + 1), [Mode(Units(duration), demands[task::size])]), line)
    if "dcons" in values:
        _read_lags(values, draft)
    else:
        _read_successors(*values["suc"], size, draft)
    return reading.document(draft.build(reading), None, "dzn")


def _statements(text: str) -> dict[str, tuple[int, str]]:
    """Each parameter's line and value, without the `array2d(...)` that may wrap it."""
    code = re.sub(r"%.*|/\*(?s:.*?)(\*/|\Z)", lambda found: "\n" * found[0].count("\n"), text)
    values: dict[str, tuple[int, str]] = {}
    line = 1
    for statement in code.replace("\u200b", "").split(";", _MOST_STATEMENTS):
        name, equals, value = statement.partition("=")
        line += name.count("\n")
        if name.strip().lower() in values:
            raise InputError(f"{quoted(name.strip())} is given twice.", line=line)
        if statement.strip() and (
            not equals or "=" in value or value.count("[") != value.count("]")
        ):
            raise InputError("expected NAME = VALUE; here. Is the file cut off?", line=line)
        if equals:
            inner = (
                value[value.find("[") : value.rfind("]") + 1] if "array" in value[:40] else value
            )
            values[name.strip().lower()] = line, inner
        line += value.count("\n")
    return values


def _numbers(values: dict[str, tuple[int, str]], name: str, count: int) -> list[int]:
    line, value = values[name]
    words = re.sub(r"[\[\]|,]", " ", value).split(None, max(count, 0))
    if len(words) != count:
        found = "more" if len(words) > count else len(words)
        raise InputError(f"{name} should have {count:,} numbers, but has {found}.", line=line)
    return whole_numbers(" ".join(words), line, count)


def _read_lags(values: dict[str, tuple[int, str]], draft: Draft) -> None:
    """Each row of `dcons` is a task, a lag, and the task that starts at least that much later."""
    line, value = values["dcons"]
    found = len(re.findall(r"\d+", value)) // 3
    (count,) = _numbers(values, "n_dc", 1) if "n_dc" in values else (found,)
    with located(line=line):
        require_count(count, limits.MAX_LINKS, "links")
    numbers = _numbers(values, "dcons", 3 * count)
    rows = zip(numbers[::3], numbers[1::3], numbers[2::3], strict=True)
    draft.add_links(
        [Link(str(first), str(second), "SS", Units(lag)) for first, lag, second in rows], line
    )


def _read_successors(line: int, value: str, size: int, draft: Draft) -> None:
    task = end = 0
    links = Successors()
    for task, found in enumerate(re.finditer(r"\{([^{}]*)\}|\b(\d+)\s*\.\.\s*(\d+)", value), 1):
        line += value.count("\n", end, found.start())
        if task > size or value[end : found.start()].strip("[, \t\n\xa0"):
            raise InputError(f"suc should have one set for each of the {size} tasks.", line=line)
        if found[1] is None:
            first, last = whole_number(found[2], line), whole_number(found[3], line)
            successors = list(range(first, min(last, first + size) + 1))
        else:
            successors = whole_numbers(found[1].replace(",", " "), line)
        links.add(task, successors, line)
        line, end = line + found[0].count("\n"), found.end()
    if task != size:
        raise InputError(f"suc should have {size} sets, but has {task}.", line=line)
    links.link(draft)
