"""Where the search's time goes, and what scarcity weights are worth to it.

python -m tools.benchmarks.search_profile [--schedules N] FILE...
"""

import signal
from argparse import ArgumentParser
from collections import Counter
from pathlib import Path
from statistics import mean
from types import FrameType

import spanwise
from spanwise.benchmark.comparison import paired_interval
from spanwise.benchmark.instances import gather
from spanwise.greedy.rules import Facts
from spanwise.scheduling.incumbent import Incumbent
from spanwise.scheduling.network import Network
from spanwise.scheduling.problem import Problem
from spanwise.search import search

_DECODING = ("plain_passes", "decoder", "profile")


def deviation(project: spanwise.Project, schedules: int, scarcity: bool) -> float:
    problem = Problem(project)
    network, incumbent = Network(problem, [0] * problem.size), Incumbent(problem)
    facts, path = Facts(network), network.makespan(network.earliest_starts)
    incumbent.pass_limit = schedules
    incumbent.raise_bound(facts.relaxation.length, "The relaxation.")
    for _ in search(incumbent, facts, 0, scarcity):
        if incumbent.optimal or incumbent.passes + 1 > schedules:
            break
    assert incumbent.best is not None
    return 100 * (incumbent.best.makespan / path - 1)


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="+")
    parser.add_argument("--schedules", type=int, default=5000)
    arguments = parser.parse_args()
    projects = [spanwise.read(each.file) for each in gather(arguments.paths, (), print)]

    # Sampling, unlike a tracing profiler, does not make calls look dear.
    samples: Counter[str] = Counter()

    def sample(_signal: int, frame: FrameType | None) -> None:
        samples[Path(frame.f_code.co_filename).stem if frame else ""] += 1

    signal.signal(signal.SIGPROF, sample)
    signal.setitimer(signal.ITIMER_PROF, 0.002, 0.002)
    weighted = [deviation(project, arguments.schedules, True) for project in projects]
    signal.setitimer(signal.ITIMER_PROF, 0)
    total = samples.total()
    print(f"Decoding: {sum(samples[name] for name in _DECODING) / total:.0%} of the time")
    print(", ".join(f"{name} {count / total:.0%}" for name, count in samples.most_common(7)))

    plain = [deviation(project, arguments.schedules, False) for project in projects]
    print(f"APD with scarcity weights {mean(weighted):.2f}, with equal weights {mean(plain):.2f}")
    if interval := paired_interval([a - b for a, b in zip(weighted, plain, strict=True)]):
        print("95% interval of the difference: {:+.2f} to {:+.2f}".format(*interval))


if __name__ == "__main__":
    main()
