"""Tries a seeded sample of mutants: `python -m tools.mutation`. docs/testing.md has the method.

Fails if a mutant survives that survivors.toml does not list.
"""

import sys
import tomllib
from argparse import ArgumentParser
from collections import Counter
from difflib import unified_diff
from pathlib import Path
from tempfile import TemporaryDirectory

from tools.mutation.mutants import Mutant, all_mutants, in_seeded_order
from tools.mutation.scratch import Scratch

ROOT = Path(__file__).parents[2]
HARMLESS = tomllib.loads(Path(__file__).with_name("survivors.toml").read_text("utf-8"))

# For each part, the quick tests that bear on it, likeliest first.
_TESTS = {
    "checker.py": ["test_checker.py"],
    "model": ["model/test_*.py", "test_checker.py", "scheduling/test_problem.py"],
    "scheduling": ["scheduling/test_*.py", "bounds/test_*.py"],
    "bounds": ["bounds/test_*.py"],
    "engine/learning": ["engine/learning/test_*.py"],
}
# Each survivor would spend many seconds in these. A mutant that only they kill needs a quick test.
_SLOW = {
    *(
        "model/test_calendar.py",
        "model/test_fields.py",
        "model/test_plan.py",
        "model/test_working_time.py",
    ),
    *("scheduling/test_lowering.py", "bounds/test_conflicts.py", "bounds/test_proofs.py"),
}


def main() -> int:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("ids", nargs="*", help="try these mutants instead of a sample")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=200)
    options = parser.parse_args()
    mutants = all_mutants(ROOT)
    by_id = {mutant.id: mutant for mutant in mutants}
    if unknown := [id_ for id_ in options.ids if id_ not in by_id]:
        parser.error(f"no mutant has the id {', '.join(unknown)}. Its line may have changed.")
    for id_ in sorted(HARMLESS.keys() - by_id.keys()):
        print(f"survivors.toml lists {id_}, whose line has changed or gone.")
    queue = [by_id[id_] for id_ in options.ids] or in_seeded_order(mutants, options.seed)

    counts = Counter[tuple[str, str]]()
    with TemporaryDirectory() as folder:
        scratch = Scratch(ROOT, Path(folder))
        files = {file for module in {each.module for each in queue} for file in _test_files(module)}
        if broken := scratch.first_failure(sorted(files)):
            sys.exit(f"{broken} fails without any mutant. Mend that first.")
        for mutant in queue:
            if counts.total() == options.count:
                break
            if outcome := _try(scratch, mutant):
                counts[_part_of(mutant.module), outcome] += 1
    for part in _TESTS:
        outcomes = ("killed", "harmless", "survived")
        print(f"{part}: " + ", ".join(f"{counts[part, each]} {each}" for each in outcomes))
    return int(any(outcome == "survived" for _, outcome in counts))


def _try(scratch: Scratch, mutant: Mutant) -> str | None:
    """Prints the outcome. None if the mutant could never be shipped."""
    original = scratch.source(mutant.module)
    mutated = mutant.applied_to(original)
    with scratch.changed(mutant.module, mutated):
        if mutant.module.startswith("engine") and not scratch.translates():
            print(f"{mutant.id} {mutant.module}: refused by the translator, and not counted")
            return None
        killer = scratch.first_failure(_test_files(mutant.module))
    if killer:
        print(f"{mutant.id} {mutant.module}: killed by {killer}", flush=True)
        return "killed"
    outcome = "harmless" if mutant.id in HARMLESS else "survived"
    _, _, *change = unified_diff(original.splitlines(), mutated.splitlines(), n=0, lineterm="")
    print(f"{mutant.id} {mutant.module}: {outcome}", *change, sep="\n    ", flush=True)
    return outcome


def _part_of(module: str) -> str:
    return next(part for part in _TESTS if module.startswith(part))


def _test_files(module: str) -> list[str]:
    """The file that is named after the module comes first."""
    tests, name = ROOT / "tests", Path(module).name
    patterns = [module.replace(name, f"test_{name}"), *_TESTS[_part_of(module)]]
    found = (path.relative_to(tests) for each in patterns for path in sorted(tests.glob(each)))
    return [f"tests/{path}" for path in dict.fromkeys(found) if str(path) not in _SLOW]


if __name__ == "__main__":
    sys.exit(main())
