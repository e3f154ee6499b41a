"""Spanwise against the oracle of tools/oracle, on seeded task tables or on given ones.

python -m tools.benchmarks.dated_plans [--tables N] [--first SEED] [--jobs N] [FILE ...]

Each false claim is printed with the smallest part of its table that still shows it.
"""

import re
import sys
import warnings
from argparse import ArgumentParser
from collections import Counter
from collections.abc import Iterator
from multiprocessing import Pool
from pathlib import Path
from tempfile import TemporaryDirectory

import spanwise
from spanwise.benchmark.tables import Table
from tools.oracle.claims import Answer, false_claims
from tools.oracle.random_tables import as_rows, as_text, random_table

_SCHEDULES = 3000
_NEEDED_CELLS = "id", "duration", "actual start"


def read(text: str) -> spanwise.Project:
    with TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        file = Path(folder, "plan.csv")
        file.write_text(text)
        return spanwise.read(file)


def answer_for(text: str) -> Answer:
    """To refuse a well-formed table is to claim that it has no schedule."""
    try:
        project = read(text)
    except spanwise.InputError as error:
        return {"status": "infeasible", "tasks": [], "refusal": error.cause}
    return spanwise.solve(project, schedules=_SCHEDULES).to_dict()


def compare(text: str) -> tuple[str, list[str]]:
    """The kind of answer, and what is false in it."""
    answer = answer_for(text)
    faults = false_claims(text, answer)
    if "refusal" in answer:
        return "refused", [f"{fault} (refused: {answer['refusal']})" for fault in faults]
    in_units = answer["status"] == "optimal" and answer.get("proved_in")
    return answer["status"] + " in whole units" * bool(in_units), faults


def reduced(text: str, fault: str) -> str:
    """The least of the table that shows a fault which begins with the same words."""
    words = re.split("[:,]", fault)[0]
    for smaller in _smaller_tables(text):
        if any(each.startswith(words) for each in compare(smaller)[1]):
            return reduced(smaller, fault)
    return text


def _smaller_tables(text: str) -> Iterator[str]:
    """Each lacks one cell, or one row that no link names."""
    rows = as_rows(text)
    links = ", ".join(row.get("predecessors", "") for row in rows)
    needed = {"capacity", "budget", "project start", *(x.split(" ")[0] for x in links.split(", "))}
    has_tasks_to_spare = sum(row["id"][0].isupper() for row in rows) > 1
    for place, row in enumerate(rows):
        before, after = rows[:place], rows[place + 1 :]
        if row["id"] not in needed and (has_tasks_to_spare or row["id"][0].islower()):
            yield as_text(before + after)
        for title, cell in row.items():
            if cell and title not in _NEEDED_CELLS and row["id"] not in ("capacity", "budget"):
                yield as_text([*before, row | {title: ""}, *after])


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--tables", type=int, default=5000)
    parser.add_argument("--first", type=int, default=0)
    parser.add_argument("--jobs", type=int, default=1)
    options = parser.parse_args()
    seeds = range(options.first, options.first + options.tables)
    texts = {str(file): file.read_text() for file in options.files}
    texts = texts or {f"Seed {seed}": random_table(seed) for seed in seeds}
    counts, wrong = Counter[str](), Counter[str]()
    with Pool(options.jobs) as pool:
        for name, (kind, faults) in zip(texts, pool.imap(compare, texts.values()), strict=True):
            counts[kind] += 1
            if faults:
                wrong[kind] += 1
                small = reduced(texts[name], faults[0])
                print(f"{name}: {'; '.join(compare(small)[1])}\n{small}", file=sys.stderr)
    totals = [*((kind, counts[kind], wrong[kind]) for kind in sorted(counts))]
    totals.append(("all", counts.total(), wrong.total()))
    rows = [[kind.capitalize(), f"{count:,}", f"{false:,}"] for kind, count, false in totals]
    print(Table("Plans with dates", ["Answer", "Tables", "With a false claim"], rows).markdown())
    sys.exit(bool(wrong))


if __name__ == "__main__":
    main()
