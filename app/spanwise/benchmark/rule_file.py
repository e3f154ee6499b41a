"""A priority rule named as `FILE.py:FUNCTION`. It travels as text, so workers need no copy."""

import sys
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from types import ModuleType

from spanwise.errors import InputError, suggestion
from spanwise.greedy.custom import PriorityRule, TaskFacts


@dataclass(frozen=True)
class RuleFile:
    path: str
    function: str
    source: bytes

    @classmethod
    def read(cls, reference: str) -> "RuleFile":
        path, _, function = reference.rpartition(":")
        try:
            rule = cls(path, function, Path(path).read_bytes())
        except OSError as error:
            raise InputError(f"cannot be read: {error.strerror}.", source=path) from None
        _compiled(rule)
        return rule

    @property
    def __name__(self) -> str:
        return self.function

    def __call__(self, task: TaskFacts) -> float | tuple[float, ...]:
        return _compiled(self)(task)


@cache
def _compiled(rule: RuleFile) -> PriorityRule:
    # Dataclasses in the file look their module up by name.
    sys.modules["spanwise_rule"] = module = ModuleType("spanwise_rule")
    names = vars(module)
    try:
        exec(compile(rule.source, rule.path, "exec"), names)
    except SyntaxError as error:
        raise InputError(f"{error.msg}.", source=rule.path, line=error.lineno) from None
    function: PriorityRule | None = names.get(rule.function)
    if not callable(function):
        cause = f'there is no function "{rule.function}".{suggestion(rule.function, names)}'
        raise InputError(cause, source=rule.path)
    return function
