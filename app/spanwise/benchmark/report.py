"""The tables that a study prints."""

from collections.abc import Sequence

from spanwise.benchmark.comparison import Comparison, compare
from spanwise.benchmark.rows import Row
from spanwise.benchmark.summary import summarise
from spanwise.benchmark.tables import Table, figure
from spanwise.method_names import plain_names


def summary_table(rows: Sequence[Row], by_series: bool = False) -> Table:
    header = ["Set", *["Series"] * by_series, "Method", "Instances", "Feasible", "Optimal"]
    header += ["APD", "Above best known", "Bound", "Seconds"]
    any_infeasible = any(row.status == "infeasible" for row in rows)
    header += ["Proved infeasible"] * any_infeasible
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
                *[f"{each.infeasible / each.runs:.1%}"] * any_infeasible,
            ]
            for each in summarise(rows, by_series)
        ],
    )


def comparison_table(rows: Sequence[Row]) -> Table:
    title = "Paired by instance: a negative difference in APD favours the first method"
    return paired_table(title, compare(rows))


def paired_table(title: str, comparisons: Sequence[Comparison]) -> Table:
    return Table(
        title,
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
            for each in comparisons
        ],
    )


def names_table(rows: Sequence[Row]) -> Table:
    codes, names = dict.fromkeys(row.method.partition(",")[0] for row in rows), plain_names()
    lines = [[names[code], code] for code in codes if code in names]
    return Table("The methods' names", ["Name", "Code"], lines)
