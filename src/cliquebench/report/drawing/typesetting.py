"""Tables and figures as LaTeX floats that fit the page, in one column or two.

A wide table spans the text's width, which in the standard classes is at least 345 pt. What is wider
or longer is continued in further floats, which repeat the columns that say what a row is. A table
that is to stay whole may fill a page of two columns, and is shrunk where the page is narrower.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby
from typing import NamedTuple

from cliquebench.report.text import latex

Heading = tuple[str, str]  # a group and a name

_PAGE_POINTS, _GAP_POINTS, _WIDEST_POINTS = 340, 6, 100
_COLUMN_POINTS, _WHOLE_POINTS = 225, 600
_PAGE_LINES = 48
_PIECE = re.compile(r"[^ :_/.=-]{1,12}[ :_/.=-]*|.", re.DOTALL)  # after which a name may break
_CAPTION_SIGNS = 60  # to a line, with room for its larger type
_KEYS = ("k", "τ", "Threads", "Algorithm", "series", "x")
_CONTINUED = [r"\addtocounter{table}{-1}", r"\caption{(continued)}"]
_SMALL = r"\medskip\footnotesize"
_TIGHT = rf"\setlength{{\tabcolsep}}{{{_GAP_POINTS // 2}pt}}"


class Entry(NamedTuple):
    value: str
    published: str = ""
    is_bold: bool = False

    @property
    def points(self) -> float:
        text = f"{self.value} ({self.published})" if self.published else self.value
        return _points(text) * (1.16 if self.is_bold else 1)


def _points(text: str) -> float:
    """Estimates the text's width in points, in 8-point Computer Modern.

    It errs on the wide side.
    """
    widths = {" ,.:;il|()[]'": 3.3, "mwMW%@+=<>×≥≤∞±": 8.8}
    return sum(
        next((w for signs, w in widths.items() if sign in signs), 6.6 if sign.isupper() else 4.6)
        if "[U+" not in latex(sign)
        else 40
        for sign in text
    )


def typeset(
    columns: Sequence[Heading],
    rows: Sequence[Sequence[Entry]],
    caption: str,
    label: str,
    stays_whole: bool,
) -> str:
    natural = [
        max([_points(name), *(row[i].points for row in rows)])
        for i, (_, name) in enumerate(columns)
    ]
    widths = [min(points, _WIDEST_POINTS) for points in natural]
    wrapped = {i for i, points in enumerate(natural) if points > _WIDEST_POINTS}
    floats: list[str] = []
    is_narrow = _width(columns, widths, range(len(columns))) <= _COLUMN_POINTS
    for chosen in _side_by_side(columns, widths, _WHOLE_POINTS if stays_whole else _PAGE_POINTS):
        for some in _pages(rows, chosen, _PAGE_LINES - len(caption) // _CAPTION_SIGNS * 3 // 2):
            tabular = _tabular(columns, some, chosen, wrapped)
            heading = _CONTINUED if floats else [_caption(caption, f"tab:{label}")]
            may_overflow = stays_whole or _width(columns, widths, chosen) > _PAGE_POINTS
            body = _shrunk_to_fit(tabular) if may_overflow else [_TIGHT, *tabular]
            floats.append(_float("table", is_narrow, [*heading, _SMALL, *body]))
            if len(floats) % 12 == 0:  # LaTeX holds only so many at once
                floats.append("\\clearpage\n")
    packages = "booktabs,graphicx" if any("resizebox" in each for each in floats) else "booktabs"
    return "".join([f"% Needs \\usepackage{{{packages}}}.\n", *floats])


def figure_float(file: str, caption: str, label: str, is_narrow: bool, inches: float) -> str:
    """Returns the LaTeX float of a figure, which is shrunk only if it is too wide.

    `file` is the picture's path within `results/`.
    """
    picture = rf"\includegraphics[width={inches:g}in]{{\cliquebenchresults/{file}}}"
    body = [*_shrunk_to_fit([picture]), _caption(caption, f"fig:{label}")]
    start = "% Needs \\usepackage{graphicx}.\n\\providecommand{\\cliquebenchresults}{results}\n"
    return start + _float("figure", is_narrow, body)


def _width(columns: Sequence[Heading], widths: list[float], chosen: Sequence[int]) -> float:
    """Returns the width of the chosen columns in points.

    The chosen columns of a group are together at least as wide as its heading.
    """
    groups = groupby(chosen, lambda i: columns[i][0])
    return sum(
        max(_points(group) + _GAP_POINTS, sum(widths[i] + _GAP_POINTS for i in members))
        for group, members in groups
    )


def _side_by_side(
    columns: Sequence[Heading], widths: list[float], most: float
) -> Iterator[list[int]]:
    """Yields the columns of each float. A group of columns stays together if it fits."""

    def fits(chosen: list[int]) -> bool:
        return _width(columns, widths, sorted(chosen)) <= most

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
        is_long = i in wrapped and entry.points > _WIDEST_POINTS
        if is_long:
            text = r"\allowbreak{}".join(map(latex, _PIECE.findall(entry.value)))
        text = rf"\textbf{{{text}}}" if entry.is_bold else text
        text = f"{text} ({latex(entry.published)})" if entry.published else text
        return (
            rf"\parbox[t]{{{_WIDEST_POINTS}pt}}{{\raggedright {text}\strut}}" if is_long else text
        )

    kinds = "".join("r" if i and i not in wrapped else "l" for i in chosen)
    spans = [(name, len(list(run))) for name, run in groupby(columns[i][0] for i in chosen)]
    groups = [rf"\multicolumn{{{span}}}{{c}}{{{latex(name)}}}" for name, span in spans]
    ends = accumulate(span for _, span in spans)
    rules = [
        rf"\cmidrule(lr){{{end - span + 1}-{end}}}"
        for (name, span), end in zip(spans, ends, strict=True)
        if name
    ]
    return [
        rf"\begin{{tabular}}{{{kinds or 'l'}}}",
        r"\toprule",
        *([line(groups), "".join(rules)] if rules else []),
        line([cell(i, Entry(columns[i][1])) for i in chosen]),
        r"\midrule",
        *(line([cell(i, row[i]) for i in chosen]) for row in rows),
        r"\bottomrule",
        r"\end{tabular}",
    ]


def _caption(text: str, label: str) -> str:
    return rf"\caption{{{latex(text)}}}\label{{{label}}}"


def _shrunk_to_fit(lines: list[str]) -> list[str]:
    fitted = r"\ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi"
    return [r"\sbox0{%", *lines[:-1], lines[-1] + "}%", fitted]


def _float(kind: str, is_narrow: bool, lines: list[str]) -> str:
    name = kind if is_narrow else f"{kind}*"
    return "\n".join([rf"\begin{{{name}}}[tp]", r"\centering", *lines, rf"\end{{{name}}}", ""])
