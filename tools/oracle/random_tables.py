"""Seeded task tables of two to five tasks. Each has a few features, and dates close together."""

import csv
import io
from collections.abc import Collection, Sequence
from datetime import date, timedelta
from random import Random

from tools.oracle.table import DATE_TITLES, Row

FEATURES = (
    "hours",
    "minutes",
    "project week",
    "holidays",
    "own weeks",
    "own hours",
    "leave",
    "task calendars",
    "elapsed tasks",
    "elapsed lags",
    "link kinds",
    "lags",
    "negative lags",
    "percent lags",
    "maximum lags",
    "dates",
    "times of day",
    "choices",
    "shares",
    "periods",
    "budgets",
    "modes",
    "milestones",
    "as late as possible",
    "progress",
    "status date",
)
PEOPLE = "Ann", "Bob", "Cy"
_WEEKS = "Mon-Thu", "Mon, Wed, Fri", "Tue-Sat", "Mon-Sun", "Wed-Fri"
_OTHER_HOURS = (
    "Mon-Fri 13-17",
    "Mon-Fri 8-12",
    "Mon-Fri 6-14",
    "Mon-Sat 9-12 14-19",
    "Mon-Thu 8-12 13-17; Fri 8:00-12:30",
    "Mon-Fri 0-6 22-24",
)
_TIMES = "08:00", "08:00", "10:00", "12:00", "12:30", "13:00", "15:00", "17:00", "17:00", "20:00"


def random_table(seed: int) -> str:
    rng = Random(seed)
    share = rng.choice([0.2, 0.35, 0.6])
    features = {feature for feature in FEATURES if rng.random() < share}
    return as_text(_Writer(rng, features | ({"dates"} if seed % 2 else set())).rows())


def as_text(rows: Sequence[Row]) -> str:
    """Leaves out empty columns. The second, `duration`, also holds the project's settings."""
    titles = dict.fromkeys(["id", "duration", *(key for row in rows for key in row if row[key])])
    text = io.StringIO()
    writer = csv.DictWriter(text, [*titles], extrasaction="ignore", lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def as_rows(text: str) -> list[Row]:
    return list(csv.DictReader(text.splitlines(), restval=""))


class _Writer:
    def __init__(self, rng: Random, features: Collection[str]) -> None:
        self._rng, self._features = rng, features
        self._start = date(2027, 3, 1) + timedelta(rng.choice([0, 0, 0, 2, 4, 5]))
        self._people = PEOPLE[: rng.randint(2, 3)]

    def rows(self) -> list[Row]:
        tasks: list[Row] = []
        for name in "ABCDE"[: self._rng.randint(2, 5)]:
            tasks.append(self._task(name, tasks))
        if self._uses("negative lags", 0.2):
            tasks[0]["predecessors"] = f"{tasks[-1]['id']} SS-{self._rng.randint(2, 6)}d"
        holidays = self._days_off() if self._uses("holidays") else ""
        if self._uses("holidays", 0.3):
            holidays += f"; {self._day()}: 8-12"
        weeks = [*_WEEKS, *(_OTHER_HOURS if self._uses("own hours") else ())]
        settings = {
            "project start": str(self._start),
            "working days": self._rng.choice(weeks) if self._uses("project week") else "",
            "holidays": holidays,
            "status date": self._date(2, 7) if self._uses("status date") else "",
        }
        described = self._resource_rows()
        rows = [{"id": key, **cells} for key, cells in described.items() if any(cells.values())]
        return rows + tasks + [{"id": key, "duration": v} for key, v in settings.items() if v]

    def _uses(self, feature: str, chance: float = 1) -> bool:
        return feature in self._features and self._rng.random() < chance

    def _resource_rows(self) -> dict[str, Row]:
        rng, people = self._rng, self._people
        capacities = {name: "150%" if self._uses("shares", 0.2) else "1" for name in people}
        return {
            "capacity": capacities | {"Crew": "3"},
            "budget": {"Cost": str(rng.randint(6, 14))} if self._uses("budgets") else {},
            "working days": {name: self._week() for name in people},
            "leave": {name: self._days_off() for name in people if self._uses("leave", 0.6)},
            "periods": {
                name: self._periods(amounts)
                for name, amounts in (("Ann", "02"), ("Crew", "0124"))
                if self._uses("periods", 0.7)
            },
        }

    def _task(self, name: str, earlier: list[Row]) -> Row:
        rng = self._rng
        links = [self._link(other) for other in earlier if rng.random() < 1.2 / (len(earlier) + 1)]
        row = {"id": name, "predecessors": ", ".join(links)}
        for _ in range(2):
            if self._uses("dates", 0.25):
                row[rng.choice(DATE_TITLES)] = self._date(0, 11)
        if self._uses("as late as possible", 0.2):
            row["as late as possible"] = "yes"
        if self._uses("task calendars", 0.35):
            parts = [self._week(), self._days_off() * (rng.random() < 0.6)]
            parts += ["no project holidays"] * self._uses("holidays", 0.3)
            row["calendar"] = "; ".join(filter(None, parts))
            row["ignores resource calendars"] = "yes" * bool(row["calendar"] and rng.random() < 0.2)
        if self._uses("milestones", 0.3):
            return row | {"duration": "0"}
        started = self._uses("progress", 0.35)
        modes = 2 if not started and self._uses("modes", 0.4) else 1
        elapsed = self._uses("elapsed tasks", 0.3)
        row["duration"] = "|".join(self._length(elapsed) for _ in range(modes))
        row["assigned to"] = self._assigned(may_choose=not started)
        if rng.random() < 0.4:
            row["Crew"] = "|".join(rng.choice("123") for _ in range(modes))
        if not started and self._uses("budgets", 0.7):
            row["Cost"] = "|".join(rng.choice("01245") for _ in range(modes))
        return row | (self._progress(row["duration"]) if started else {})

    def _assigned(self, may_choose: bool) -> str:
        people = [
            name + (self._rng.choice([" 50%", " 50%", " 60%"]) if self._uses("shares", 0.6) else "")
            for name in self._rng.sample(self._people, len(self._people))
        ]
        if may_choose and self._uses("choices", 0.5):
            return ", ".join([" or ".join(people[:2]), *people[2:] * (self._rng.random() < 0.2)])
        return ", ".join(people[: self._rng.choice([0, 1, 1, 1, 2])])

    def _progress(self, duration: str) -> Row:
        rng, began = self._rng, self._day(0, 2)
        row = {"actual start": f"{began} {rng.choice(['08:00', '08:00', '13:00'])}"}
        if rng.random() < 0.4:
            return row | {"actual finish": f"{began + timedelta(rng.randint(0, 2))} 17:00"}
        row["% complete"] = "0" if duration.endswith("m") else rng.choice(["0", "25", "50", "75"])
        return row | ({"resume": self._date(3, 8)} if rng.random() < 0.3 else {})

    def _link(self, predecessor: Row) -> str:
        rng = self._rng
        kind = rng.choice(["FS", "SS", "FF", "SF"]) if self._uses("link kinds") else "FS"
        elapsed, lag = self._uses("elapsed lags", 0.4), "+0"
        sign = "-" if self._uses("negative lags", 0.5) else "+"
        if "|" not in predecessor["duration"] and self._uses("percent lags", 0.4):
            percent = 100 if predecessor["duration"].endswith("m") else rng.choice([25, 50, 100])
            elapsed, lag = False, f"{sign}{percent}%"
        elif elapsed or sign == "-" or self._uses("lags", 0.6):
            lag = sign + self._length(elapsed)
        link = f"{predecessor['id']} {kind}{lag}"
        if self._uses("maximum lags", 0.5):
            same = lag.lstrip("+") if not lag.endswith("%") else "4d"
            link += f" max {rng.choice([same, '4ed' if elapsed else '4d'])}"
        return link + " waived" * (rng.random() < 0.02)

    def _length(self, elapsed: bool) -> str:
        rng = self._rng
        if self._uses("hours", 0.5):
            return f"{rng.choice([1, 2, 4, 4, 6, 12])}{'eh' if elapsed else 'h'}"
        if not elapsed and self._uses("minutes", 0.3):
            return f"{rng.choice([7, 30, 45, 90, 500])}m"
        return f"{rng.choice([1, 1, 2, 3])}{'ed' if elapsed else 'd'}"

    def _week(self) -> str:
        if self._uses("own hours", 0.4):
            return self._rng.choice(_OTHER_HOURS)
        return self._rng.choice(_WEEKS) if self._uses("own weeks", 0.5) else ""

    def _days_off(self) -> str:
        first = self._day()
        return f"{first} to {first + timedelta(self._rng.choice([0, 1, 2, 6]))}"

    def _periods(self, amounts: str) -> str:
        """One period, or two that touch."""
        rng, first = self._rng, self._day(0, 7)
        last = first + timedelta(rng.randint(0, 2))
        spans = [f"{first} to {last}", f"{last + timedelta(1)} to {last + timedelta(2)}"]
        if self._uses("times of day", 0.4):
            spans[0] = f"{first} 10:00 to {last} 15:00"
        return "; ".join(f"{span}: {rng.choice(amounts)}" for span in spans[: rng.randint(1, 2)])

    def _day(self, first: int = 0, last: int = 9) -> date:
        return self._start + timedelta(self._rng.randint(first, last))

    def _date(self, first: int, last: int) -> str:
        time = f" {self._rng.choice(_TIMES)}" if self._uses("times of day", 0.5) else ""
        return f"{self._day(first, last)}{time}"
