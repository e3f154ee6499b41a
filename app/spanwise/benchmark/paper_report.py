"""What `bench --paper` prints: the paper's tables beside ours, and the controls."""

from collections.abc import Sequence
from dataclasses import replace

from spanwise.benchmark import paper
from spanwise.benchmark.comparison import compare
from spanwise.benchmark.report import paired_table
from spanwise.benchmark.rows import Row
from spanwise.benchmark.settings import Setting, control_settings
from spanwise.benchmark.summary import mean
from spanwise.benchmark.tables import Table, figure

_FIRST_480 = "j120 first 480"


def paper_tables(rows: Sequence[Row], controls: Sequence[Row], fbi: bool) -> list[Table]:
    """`controls` are the rows that only the tables of controls show."""
    hard_sizes = dict.fromkeys(paper.SET_SIZES, 30)
    first_480 = {name: {_FIRST_480: sets["j120"]} for name, sets in paper.ALL_INSTANCES.items()}
    plain = Setting("rk-res", fbi=fbi).name
    variants = [Setting("res", fbi=fbi).name, plain]
    variants += dict.fromkeys(setting.name for setting in control_settings(fbi=fbi))
    compared = [row for row in (*rows, *controls) if row.variant in variants]
    return [
        _beside_paper("Table 1: APD on all instances", rows, paper.ALL_INSTANCES, paper.SET_SIZES),
        _beside_paper(
            "Table 2: APD on the hard series", _hard(rows), paper.HARD_INSTANCES, hard_sizes
        ),
        _beside_paper(
            "The paper's j120 column beside our APD on series 1 to 48, the first 480 instances",
            _first_480(rows),
            first_480,
            {_FIRST_480: 480},
        ),
        _controls_table(compared, variants),
        paired_table(
            "Controls, paired by instance: a negative difference in APD favours rk-res",
            compare(sorted(compared, key=lambda row: variants.index(row.variant)), first=plain),
        ),
    ]


def _hard(rows: Sequence[Row]) -> list[Row]:
    return [row for row in rows if row.series in paper.HARD_SERIES.get(row.set, ())]


def _first_480(rows: Sequence[Row]) -> list[Row]:
    return [
        replace(row, set=_FIRST_480)
        for row in rows
        if row.set == "j120" and row.series in range(1, 49)
    ]


def _apd(rows: Sequence[Row], set_: str, variant: str) -> str:
    return figure(mean(row.deviation for row in rows if (row.set, row.variant) == (set_, variant)))


def _beside_paper(
    title: str, rows: Sequence[Row], printed: dict[str, dict[str, float]], sizes: dict[str, int]
) -> Table:
    counts = {set_: len({row.file for row in rows if row.set == set_}) for set_ in sizes}
    partial = [f"{counts[s]} of {size} in {s}" for s, size in sizes.items() if counts[s] != size]
    lines = []
    for variant in dict.fromkeys([*printed, *(row.variant for row in rows)]):
        line = [variant]
        for set_ in sizes:
            line += [figure(printed.get(variant, {}).get(set_)), _apd(rows, set_, variant)]
        lines.append(line)
    return Table(
        title + (f" (ours cover {', '.join(partial)})" if partial else ""),
        ["Method", *(f"{set_} {who}" for set_ in sizes for who in ("paper", "ours"))],
        lines,
    )


def _controls_table(rows: Sequence[Row], variants: Sequence[str]) -> Table:
    whole, hard = paper.ALL_INSTANCES["rk-res"], paper.HARD_INSTANCES["rk-res"]
    printed = {**whole, _FIRST_480: whole["j120"], **{f"{s} hard": apd for s, apd in hard.items()}}
    hard_rows = [replace(row, set=f"{row.set} hard") for row in _hard(rows)]
    grouped = [*rows, *_first_480(rows), *hard_rows]
    return Table(
        "Controls: the APD of rk-res with other weightings, each the best of its tries",
        ["Method", *printed],
        [
            ["rk-res in the paper", *map(figure, printed.values())],
            *([each, *(_apd(grouped, set_, each) for set_ in printed)] for each in variants),
        ],
    )
