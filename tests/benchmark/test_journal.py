from pathlib import Path

from tests.support.command import ROOT

JOURNAL = (ROOT / "tests" / "stored" / "benchmark-1.journal").read_text()
STUDY = "--paper j601_1.rcp --method search,rules.py:first --schedules 20 --seeds 1"


def test_a_journal_of_release_1_0_resumes(spanwise_command):
    Path("j601_1.rcp").write_bytes(b"4 1\n2\n0 0 2 2 3\n3 2 1 4\n2 1 1 4\n0 0 0\n")
    Path("rules.py").write_bytes(b"def first(task):\n    return task.duration\n")
    cache = Path(".cache/spanwise")
    cache.mkdir(parents=True)
    # No run gives this makespan, so rows that have it come from the journal.
    (cache / "a4a33361c1efbe06.journal").write_text(
        JOURNAL.replace('"makespan": 5', '"makespan": 77')
    )
    options = "--encoding", "utf-8", "--workers", 1, "--format", "json"
    resumed = spanwise_command("bench", *STUDY.split(), *options)
    assert "resuming: 6 of 12 runs" in resumed.err
    kept = [row["method"] for row in resumed.json if row["makespan"] == 77]
    assert kept == ["time", "net", "res", "rk-res", "search", "first"]
