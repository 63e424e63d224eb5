"""A table as LaTeX that fits the page, in one column or two, and needs only booktabs.

It spans the text's width, which in the standard classes is at least 345 pt. What is wider or longer
is continued in further floats, which repeat the columns that say what a row is.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from cliquebench.report.text import latex

Heading = tuple[str, str]  # a group and a name

_PAGE_POINTS, _GAP_POINTS, _WIDEST_POINTS = 340, 6, 100
_PAGE_LINES = 48
_CAPTION_SIGNS = 60  # to a line, with room for its larger type
_KEYS = ("k", "Algorithm", "series", "x")


class Entry(NamedTuple):
    value: str
    published: str = ""

    @property
    def points(self) -> float:
        return _points(f"{self.value} ({self.published})" if self.published else self.value)


def _points(text: str) -> float:
    """A little more than the width in 8-point Computer Modern."""
    widths = {" ,.:;il|()[]'": 3.3, "mwMW%@+=<>×≥≤∞": 8.8}
    return sum(
        next((w for signs, w in widths.items() if sign in signs), 6.6 if sign.isupper() else 4.6)
        if "[U+" not in latex(sign)
        else 40
        for sign in text
    )


def typeset(columns: Sequence[Heading], rows: Sequence[Sequence[Entry]], caption: str) -> str:
    natural = [
        max([_points(name), *(row[i].points for row in rows)])
        for i, (_, name) in enumerate(columns)
    ]
    widths = [min(points, _WIDEST_POINTS) for points in natural]
    for group, run in groupby(range(len(columns)), lambda i: columns[i][0]):
        members = list(run)
        lacking = _points(group) - sum(widths[i] for i in members)
        for i in members:
            widths[i] += max(lacking, 0) / len(members)
    wrapped = {i for i, points in enumerate(natural) if points > _WIDEST_POINTS}
    floats: list[str] = []
    for chosen in _side_by_side(columns, widths):
        for some in _pages(rows, chosen, _PAGE_LINES - len(caption) // _CAPTION_SIGNS * 3 // 2):
            title = "(continued)" if floats else latex(caption)
            floats.append(_float(title, _tabular(columns, some, chosen, wrapped), bool(floats)))
            if len(floats) % 12 == 0:  # LaTeX holds only so many at once
                floats.append("\\clearpage\n")
    return "".join(["% Needs \\usepackage{booktabs}.\n", *floats])


def _side_by_side(columns: Sequence[Heading], widths: list[float]) -> Iterator[list[int]]:
    """The columns of each float. A group stays whole if it can."""

    def fits(chosen: list[int]) -> bool:
        return sum(widths[i] + _GAP_POINTS for i in chosen) <= _PAGE_POINTS

    keys = [i for i, (group, name) in enumerate(columns) if not i or (not group and name in _KEYS)]
    others = [i for i in range(len(columns)) if i not in keys]
    chosen: list[int] = []
    for _, run in groupby(others, lambda i: columns[i][0] or i):
        group = list(run)
        for part in [group] if fits(keys + group) else [[i] for i in group]:
            if chosen and not fits(keys + chosen + part):
                yield sorted(keys + chosen)
                chosen = []
            chosen += part
    yield sorted(keys + chosen)


def _pages(
    rows: Sequence[Sequence[Entry]], chosen: list[int], most_lines: int
) -> Iterator[list[Sequence[Entry]]]:
    page: list[Sequence[Entry]] = []
    lines = 0.0
    for row in rows:
        widest = max((row[i].points for i in chosen), default=0)
        height = 1 if widest <= _WIDEST_POINTS else widest // _WIDEST_POINTS + 2
        if page and lines + height > most_lines:
            yield page
            page, lines = [], 0
        page.append(row)
        lines += height
    yield page


def _tabular(
    columns: Sequence[Heading], rows: list[Sequence[Entry]], chosen: list[int], wrapped: set[int]
) -> list[str]:
    def line(texts: list[str]) -> str:
        return " & ".join(texts) + r" \\"

    def cell(i: int, entry: Entry) -> str:
        text = latex(entry.value)
        if i in wrapped and entry.points > _WIDEST_POINTS:  # a file's name has no place to break
            text = r"\hskip0pt plus1pt\relax ".join(f"{{{latex(sign)}}}" for sign in entry.value)
        return f"{text} ({latex(entry.published)})" if entry.published else text

    kinds = "".join(
        f"p{{{_WIDEST_POINTS}pt}}" if i in wrapped else "r" if i else "l" for i in chosen
    )
    spans = [(name, len(list(run))) for name, run in groupby(columns[i][0] for i in chosen)]
    groups = [rf"\multicolumn{{{span}}}{{c}}{{{latex(name)}}}" for name, span in spans]
    return [
        rf"\begin{{tabular}}{{{kinds or 'l'}}}",
        r"\toprule",
        *([line(groups)] if any(name for name, _ in spans) else []),
        line([cell(i, Entry(columns[i][1])) for i in chosen]),
        r"\midrule",
        *(line([cell(i, row[i]) for i in chosen]) for row in rows),
        r"\bottomrule",
        r"\end{tabular}",
    ]


def _float(caption: str, tabular: list[str], continues: bool) -> str:
    lines = [
        r"\begin{table*}[tp]",
        r"\centering",
        *([r"\addtocounter{table}{-1}"] if continues else []),
        rf"\caption{{{caption}}}",
        rf"\footnotesize\setlength{{\tabcolsep}}{{{_GAP_POINTS // 2}pt}}",
        *tabular,
        r"\end{table*}",
    ]
    return "\n".join(lines) + "\n"
