"""The tables that a study prints."""

from collections.abc import Sequence

from spanwise.benchmark import paper
from spanwise.benchmark.comparison import compare
from spanwise.benchmark.rows import Row
from spanwise.benchmark.summary import mean, summarise
from spanwise.benchmark.tables import Table, figure


def summary_table(rows: Sequence[Row], by_series: bool = False) -> Table:
    header = ["Set", *["Series"] * by_series, "Method", "Instances", "Feasible", "Optimal"]
    header += ["APD", "Above best known", "Bound", "Seconds"]
    return Table(
        "Mean deviations in %: APD and the lower bound are above the critical path",
        header,
        [
            [
                each.set,
                *[figure(each.series, 0)] * by_series,
                each.variant,
                str(each.instances),
                f"{each.feasible / each.runs:.1%}",
                f"{each.optimal / each.runs:.1%}",
                figure(each.apd),
                figure(each.above_best_known),
                figure(each.bound_above_critical_path),
                figure(each.seconds),
            ]
            for each in summarise(rows, by_series)
        ],
    )


def comparison_table(rows: Sequence[Row]) -> Table:
    return Table(
        "Paired by instance: a negative difference in APD favours the first method",
        ["Set", "First", "Second", "Wins", "Ties", "Losses", "Difference", "95% interval"],
        [
            [
                each.set,
                each.first,
                each.second,
                *map(str, (each.wins, each.ties, each.losses)),
                f"{each.difference:+.2f}",
                "{:+.2f} to {:+.2f}".format(*each.interval) if each.interval else "–",
            ]
            for each in compare(rows)
        ],
    )


def paper_tables(rows: Sequence[Row]) -> list[Table]:
    hard = [row for row in rows if row.series in paper.HARD_SERIES.get(row.set, ())]
    return [
        _beside_paper("Table 1: APD on all instances", rows, paper.ALL_INSTANCES, paper.SET_SIZES),
        _beside_paper(
            "Table 2: APD on the hard series",
            hard,
            paper.HARD_INSTANCES,
            dict.fromkeys(paper.SET_SIZES, 30),
        ),
    ]


def _beside_paper(
    title: str, rows: Sequence[Row], printed: dict[str, dict[str, float]], sizes: dict[str, int]
) -> Table:
    counts = {set_: len({row.file for row in rows if row.set == set_}) for set_ in sizes}
    partial = [f"{counts[s]} of {size} in {s}" for s, size in sizes.items() if counts[s] != size]
    lines = []
    for variant in dict.fromkeys([*printed, *(row.variant for row in rows)]):
        line = [variant]
        for set_ in sizes:
            ours = mean(row.deviation for row in rows if (row.set, row.variant) == (set_, variant))
            line += [figure(printed.get(variant, {}).get(set_)), figure(ours)]
        lines.append(line)
    return Table(
        title + (f" (ours cover {', '.join(partial)})" if partial else ""),
        ["Method", *(f"{set_} {who}" for set_ in sizes for who in ("paper", "ours"))],
        lines,
    )
