"""How long the command line takes to solve a small file, beside release 1.1.

python -m tools.benchmarks.command_startup [--rounds N] [--without 1.1]
"""

import subprocess
import sys
from argparse import ArgumentParser
from pathlib import Path
from statistics import median
from time import perf_counter

from spanwise.benchmark.tables import Table, figure
from tools.benchmarks.releases import ROOT, environment, last_release

_COMMANDS = {
    "--version": ["--version"],
    "solve, 20 schedules": ["solve", str(ROOT / "static/examples/tight.sm"), "--schedules=20"],
}


def seconds(checkout: Path, arguments: list[str]) -> float:
    began, command = perf_counter(), [sys.executable, "-m", "spanwise", *arguments]
    subprocess.run(command, env=environment(checkout), check=True, capture_output=True)
    return perf_counter() - began


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=7)
    parser.add_argument("--without", choices=["1.1"])
    options = parser.parse_args()
    checkouts = {"Spanwise": ROOT} | ({} if options.without else {"Release 1.1": last_release()})
    rows = []
    for title, arguments in _COMMANDS.items():
        rounds = [
            [seconds(each, arguments) for each in checkouts.values()]
            for _ in range(options.rounds + 1)
        ]
        # The first round fills the caches.
        rows.append([title, *(figure(median(times)) for times in zip(*rounds[1:], strict=True))])
    title = f"Seconds, medians of {options.rounds} runs"
    print(Table(title, ["Command", *checkouts], rows).markdown())


if __name__ == "__main__":
    main()
