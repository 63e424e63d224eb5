"""Writes the page on performance from the benchmark's raw figures."""

import json
import re
from collections.abc import Sequence
from pathlib import Path

import jinja2

from benchmarks.figures import Figure
from cliquebench.base.gaps import gap_between
from cliquebench.base.sources import bundled
from cliquebench.base.units import format_megabytes
from cliquebench.report.text import number
from docs.generate.markdown import DOCS, with_parts

Row = tuple[tuple[str, ...], dict[str, float]]


class Figures:
    def __init__(self, figures: Sequence[Figure]) -> None:
        self.judged = [each for each in figures if each.target]
        self._rows: dict[tuple[str, str], dict[str, float]] = {}
        for each in figures:
            self._rows.setdefault((each.suite, each.what), {})[each.name] = each.value

    def row(self, suite: str, what: str) -> dict[str, float]:
        return self._rows[suite, what]

    def one(self, suite: str, what: str) -> str:
        return number(self.row(suite, what)[""])

    def rows(self, suite: str, pattern: str) -> list[Row]:
        """Returns the rows whose title matches, each with the groups of the pattern."""
        found = [
            (match.groups(), values)
            for (its_suite, what), values in self._rows.items()
            if its_suite == suite and (match := re.fullmatch(pattern, what))
        ]
        if not found:
            raise KeyError(f"the suite {suite} has no row like “{pattern}”")
        return found

    def span(self, suite: str, pattern: str, above: str = "", below: str = "") -> str:
        """Returns the range of one value over the rows that match, or of a ratio of two."""
        values = [
            row[above] / (row[below] if below else 1)
            for _, row in self.rows(suite, pattern)
            if above in row and (below in row or not below)
        ]
        return f"{number(min(values))} to {number(max(values))}"


def pages() -> dict[Path, str]:
    stored = json.loads(bundled("reference/benchmark.json").read_text("utf-8"))
    figures = Figures([Figure(**each) for each in stored["figures"]])
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
    )
    templates.filters |= {"n": number, "megabytes": format_megabytes}
    templates.globals |= {name: getattr(figures, name) for name in ("row", "one", "rows", "span")}
    templates.globals |= {"run": stored, "judged": figures.judged, "gap": _gap}
    readme = DOCS.parent / "README.md"
    edges_lost = _largest_graph_lost(figures)
    headline = templates.get_template("speed.jinja").render(edges_lost=edges_lost).strip()
    return {
        DOCS / "performance.md": templates.get_template("performance.jinja").render(),
        readme: with_parts(readme.read_text("utf-8"), speed=headline),
    }


def _largest_graph_lost(figures: Figures) -> int:
    """Returns the edges of the largest graph on which CCR's whole command is faster than ours."""
    rows = figures.rows("ccr", r"whole command, .*, ([\d,]+) edges, k = .*")
    return max(int(edges.replace(",", "")) for (edges,), row in rows if row["ours"] > row["CCR"])


def _gap(row: dict[str, int]) -> str:
    return f"{gap_between(row['size'], row['bound']):.2%}"
