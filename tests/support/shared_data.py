"""Public instances and their bounds, which live beside the repository where they exist."""

import csv
import os
from pathlib import Path

import pytest

DATA = Path(os.environ.get("SPANWISE_DATA", Path(__file__).parents[3] / "shared" / "data"))

needs_data = pytest.mark.skipif(not DATA.is_dir(), reason=f"no public instances in {DATA}")


def known_bounds(folder):
    with (DATA / folder / "bounds.csv").open() as file:
        return {
            row["instance"]: (int(row["lower"]), int(row["upper"])) for row in csv.DictReader(file)
        }
