"""Tables of text, rendered as Markdown or LaTeX."""

import re
from collections.abc import Sequence
from typing import NamedTuple

_NUMBER = re.compile(r"[-+–\d.,%]*")
_LATEX = str.maketrans(
    {character: f"\\{character}" for character in "&%$#_{}"}
    | {"~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "\\": r"\textbackslash{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "–": "--"}
)


class Table(NamedTuple):
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]

    def markdown(self) -> str:
        lines = [
            [re.sub(r"([\\|<*`\[])", r"\\\1", cell) for cell in row]
            for row in (self.header, *self.rows)
        ]
        widths = [max(3, *map(len, column)) for column in zip(*lines, strict=True)]
        columns = list(zip(widths, self._numeric(), strict=True))
        lines.insert(1, ["-" * (width - 1) + ":-"[not right] for width, right in columns])
        body = "\n".join(
            "| "
            + " | ".join(
                cell.rjust(width) if right else cell.ljust(width)
                for cell, (width, right) in zip(line, columns, strict=True)
            )
            + " |"
            for line in lines
        )
        return f"{self.title}\n\n{body}\n"

    def latex(self) -> str:
        header, *rows = (
            " & ".join(cell.translate(_LATEX) for cell in row) + r" \\"
            for row in (self.header, *self.rows)
        )
        alignment = "".join("r" if right else "l" for right in self._numeric())
        lines = [
            r"\begin{table}",
            rf"\caption{{{self.title.translate(_LATEX)}}}",
            rf"\begin{{tabular}}{{{alignment}}}",
            *(r"\hline", header, r"\hline", *rows, r"\hline"),
            r"\end{tabular}",
            r"\end{table}",
        ]
        return "\n".join(lines) + "\n"

    def _numeric(self) -> list[bool]:
        return [
            all(_NUMBER.fullmatch(row[column]) for row in self.rows)
            for column in range(len(self.header))
        ]


def figure(value: float | None, digits: int = 2) -> str:
    return "–" if value is None else f"{value:.{digits}f}"
