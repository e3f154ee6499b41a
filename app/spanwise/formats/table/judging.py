"""The choice among a table's possible readings. Its own dates are the judge."""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

T = TypeVar("T")

# How one row fares under a reading, and what that reading takes the row to mean. A row is judged
# from the table's dates for the rows that it follows, not ours, so one wrong date costs one row.
Verdict = tuple[int, object]
AGREES, SILENT, DIFFERS = 1, 0, -1

_ROWS_JUDGED = 300
# Of the rows that a rival reads differently, it must improve more than this share.
_LEAST_SHARE = 0.15


def best_reading(readings: Iterable[T], judge: Callable[[T], Sequence[Verdict]]) -> T:
    """The likeliest reading comes first, and stands until a later one clearly does better."""
    rivals = iter(readings)
    standing = judge(best := next(rivals))
    for rival in rivals:
        if score(standing) == len(standing):
            break
        verdicts = judge(rival)
        pairs = zip(verdicts, standing, strict=True)
        changes = [new[0] - old[0] for new, old in pairs if new != old]
        gain = sum((change > 0) - (change < 0) for change in changes)
        # One odd row never changes how the others are read.
        is_clear = gain > max(1, _LEAST_SHARE * len(changes)) or gain == len(changes) == 1
        if is_clear and score(verdicts) >= 0:
            best, standing = rival, verdicts
    return best


def score(verdicts: Iterable[Verdict]) -> int:
    return sum(agreement for agreement, _ in verdicts)


def sample(rows: Sequence[T]) -> Sequence[T]:
    """Enough rows to judge by, from all parts of the table."""
    return rows[:: len(rows) // _ROWS_JUDGED + 1]
