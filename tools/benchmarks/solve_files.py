"""Solves files with whichever Spanwise is on the path, and prints a line of JSON for each.

python tools/benchmarks/solve_files.py '{"time_limit": 1}' FILE...
"""

import json
import sys
from typing import Any

import spanwise
from spanwise.solving.run import Run


def solve(project: spanwise.Project, options: dict[str, Any]) -> spanwise.Result:
    if not options.get("whole_passes"):
        return spanwise.solve(project, **options)
    counting: dict[str, Any] = {"whole_passes": True}
    run = Run(project, options["method"], **counting)
    for _ in run.steps(schedules=options["schedules"]):
        pass
    return run.result()


if __name__ == "__main__":
    # Imports and the engine's loading are start-up, which has a benchmark of its own.
    spanwise.solve(spanwise.generate(30, resource_strength=0.1), schedules=200)
    for file in sys.argv[2:]:
        print(json.dumps(solve(spanwise.read(file), json.loads(sys.argv[1])).to_dict()), flush=True)
