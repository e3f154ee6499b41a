"""One run of one method on one instance, with all that a remote worker needs to do it."""

from dataclasses import dataclass, replace
from functools import cached_property
from hashlib import sha256

from spanwise.benchmark.instances import Instance
from spanwise.benchmark.rows import Row, make_row
from spanwise.benchmark.rule_file import RuleFile
from spanwise.errors import InputError
from spanwise.formats import Document, ReadOptions, load
from spanwise.greedy.custom import PriorityRule
from spanwise.solving.api import solve


@dataclass(frozen=True)
class Job:
    instance: Instance
    method: str | PriorityRule
    time_limit: float | None
    schedules: int | None
    seed: int
    fbi: bool
    options: ReadOptions

    @cached_property
    def key(self) -> str:
        """Equal for jobs that give the same row. Only a rule from a file has a known text."""
        method = self.method if isinstance(self.method, str | RuleFile) else id(self.method)
        settings = method, self.time_limit, self.schedules, self.seed, self.fbi, self.options
        digest = sha256(repr((self.instance.file, settings)).encode())
        digest.update(self.instance.data)
        return digest.hexdigest()[:32]


def run_job(job: Job) -> Row | InputError:
    """A bad file is an outcome, so that the rest of the study goes on."""
    file, data, _ = job.instance
    try:
        document = load(data, file, job.options)
        if not isinstance(document, Document):
            raise InputError("this is a table of bounds, not a project.", source=file)
    except InputError as error:
        return InputError(error.cause, source=file, line=error.line)
    result = solve(
        document.project, job.method, job.time_limit, job.schedules, job.seed, fbi=job.fbi
    )
    row = make_row(file, result, job.time_limit, job.schedules, job.seed)
    return row if job.fbi else replace(row, method=f"{row.method}, no FBI")
