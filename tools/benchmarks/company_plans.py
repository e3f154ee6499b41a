"""Task tables of companies' plans in several shapes, as text, so that any release can read them."""

from collections.abc import Callable, Iterator
from datetime import date, timedelta
from random import Random

_START = date(2027, 3, 1)
_WEEKS = ("", "", "Mon-Thu", "Tue-Sat")

# A task's predecessors, who does it, and its phase.
Row = tuple[str, str, str]


def company_plan(shape: str, tasks: int, people: int, seed: int = 0) -> str:
    random = Random(f"{shape} {seed}")
    names = [f"P{number}" for number in range(people)]
    crews = [random.randint(2, 6) if shape == "trades" else 1 for _ in names]
    lines = [
        ",".join(["id,duration,predecessors,assigned to,group", *names]),
        ",".join(["capacity,,,,", *map(str, crews)]),
        ",".join(["working days,,,,", *(random.choice(_WEEKS) for _ in names)]),
        ",".join(["leave,,,,", *(_leave(random) for _ in names)]),
    ]
    for number, (links, who, phase) in enumerate(SHAPES[shape](random, tasks, names)):
        duration = random.choice(["4h", "1", "2", "3", "5"])
        lines.append(f't{number},{duration},"{links}","{who}",{phase}')
    return "\n".join([*lines, f"project start,{_START}", "holidays,2027-12-25 every year\n"])


def _leave(random: Random) -> str:
    firsts = [_START + timedelta(200 * n + random.randrange(180)) for n in range(4)]
    return "; ".join(f"{day} to {day + timedelta(random.randint(3, 10))}" for day in firsts)


def _people(random: Random, names: list[str]) -> str:
    first, second, third = random.sample(names, 3)
    ways = [first, f"{first} 50%", f"{first}, {second}", f"{first} or {second}"]
    return random.choice([*ways, f"{first} or {second} or {third}"])


def _earlier(random: Random, number: int, first: int, reach: int, most: int) -> str:
    earlier = range(max(first, number - reach), number)
    chosen = random.sample(earlier, min(random.randint(1, most), len(earlier)))
    return ", ".join(f"t{each}{random.choice(['', '', '', ' SS+1'])}" for each in chosen)


def _mixed(random: Random, tasks: int, names: list[str]) -> Iterator[Row]:
    """Anyone may work with anyone, on one web of links."""
    for number in range(tasks):
        yield _earlier(random, number, 0, 2 * len(names), 1), _people(random, names), ""


def _projects(random: Random, tasks: int, names: list[str]) -> Iterator[Row]:
    """Projects of 50 tasks, each with a team of 8 from the one pool."""
    for first in range(0, tasks, 50):
        team = random.sample(names, 8)
        for number in range(first, min(first + 50, tasks)):
            yield (
                _earlier(random, number, first, 12, 2),
                _people(random, team),
                f"Job {first // 50}",
            )


def _departments(random: Random, tasks: int, names: list[str]) -> Iterator[Row]:
    """Departments of 5 people, which share nothing."""
    count = len(names) // 5
    for number in range(tasks):
        own = number * count // tasks
        links = _earlier(random, number, -(-own * tasks // count), 25, 2)
        yield links, _people(random, names[5 * own : 5 * own + 5]), f"Department {own}"


def _trades(random: Random, tasks: int, names: list[str]) -> Iterator[Row]:
    """Crews of several, which go from one site to the next in the same order."""
    for first in range(0, tasks, 25):
        for step, number in enumerate(range(first, min(first + 25, tasks))):
            crew = random.choice(names[step * len(names) // 25 :][: len(names) // 25 + 1])
            who = f"{crew} ×{random.randint(1, 2)}"
            yield _earlier(random, number, first, 3, 2), who, f"Site {first // 25}"


SHAPES: dict[str, Callable[[Random, int, list[str]], Iterator[Row]]] = {
    "mixed": _mixed,
    "projects": _projects,
    "departments": _departments,
    "trades": _trades,
}
