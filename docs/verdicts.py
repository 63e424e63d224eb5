"""Rewrites the manual's verdicts and its figure from a campaign's records.

Usage: python docs/verdicts.py DIR, where DIR holds `results/`. Each generated part of a page stands
between `<!-- NAME -->` and `<!-- /NAME -->`.
"""

import re
import shutil
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import typer
from cliquebench.report.scorecard import CLOSE, DIFFERS, MATCH, OTHERS, SHOWN, Score, scores

from cliquebench.base.units import format_megabytes, format_seconds
from cliquebench.harness.campaign import Folder
from cliquebench.harness.inventory import OWN, STAND_IN
from cliquebench.harness.records import read_records
from cliquebench.papers import all_papers
from cliquebench.report.build import VERDICTS, planned
from cliquebench.report.data import NOT_RUN
from cliquebench.report.paper import Paper

DOCS = Path(__file__).parent
FIGURE = "kcc/fig6.png"


def table(header: Sequence[str], rows: Iterable[Sequence[Any]]) -> str:
    def line(cells: Sequence[Any]) -> str:
        texts = (re.sub(r"([|*<\\])", r"\\\1", str(cell)) for cell in cells)
        return f"| {' | '.join(texts)} |"

    return "\n".join([line(header), "|---" * len(header) + "|", *map(line, rows)])


class Reasons(dict[str, int]):
    """Numbers each distinct reason as it is first cited."""

    def verdict(self, score: Score) -> str:
        if not score.note:
            return score.verdict
        return f"{score.verdict} [{self.setdefault(score.note, len(self) + 1)}]"

    def listed(self) -> str:
        return "\n".join(f"{number}. {reason}" for reason, number in self.items())


def claim_table(claims: Sequence[Score], reasons: Reasons) -> str:
    """A claim that no graph can judge keeps one row."""
    judgements = defaultdict(list)
    for score in claims:
        judgements[score.exhibit, score.what].append(score)
    rows = [
        (
            f"`{s.exhibit}`" + " †" * (s.graphs == OTHERS and s.verdict != NOT_RUN),
            *(s.what, s.published, s.measured, reasons.verdict(s)),
        )
        for found in judgements.values()
        for s in [each for each in found if each.verdict != NOT_RUN] or found[-1:]
    ]
    return table(("Exhibit", "Claim", "Published", "Measured", "Verdict"), rows)


def verdicts(judged: Sequence[Score]) -> str:
    reasons = Reasons()
    numbers = [score for score in judged if score.kind == "number"]
    tally = Counter(score.verdict for score in numbers)
    parts = [
        "From [our run](../reproduction.md). † marks a verdict on other graphs than the paper's.",
        claim_table([score for score in judged if score.kind == "claim"], reasons),
        "Printed numbers: "
        + ", ".join(f"{tally[name]} `{name}`" for name in (MATCH, CLOSE, DIFFERS, NOT_RUN))
        + ".",
    ]
    if tally[DIFFERS]:
        rows = [
            (f"`{s.exhibit}`", s.what, s.published, s.measured, reasons.verdict(_bare(s)))
            for s in numbers
            if s.verdict == DIFFERS
        ]
        parts.append(table(("Exhibit", "Number", "Published", "Measured", "Verdict"), rows))
    return "\n\n".join(filter(None, [*parts, reasons.listed()]))


def _bare(score: Score) -> Score:
    """Without its own tolerance, so that numbers with one cause share its note."""
    return score._replace(note=re.sub(r"^Tolerance: .*?\. ", "", score.note))


def overview(judged: dict[str, list[Score]]) -> str:
    """Claims that were not run are counted once, and only if no graph judges them."""
    rows = []
    for key, found in judged.items():
        run = {(s.exhibit, s.what) for s in found if s.verdict != NOT_RUN}
        tally = Counter(s.verdict for s in found if s.verdict != NOT_RUN)
        tally[NOT_RUN] = sum(s.verdict == NOT_RUN and s.kind == "number" for s in found)
        tally[NOT_RUN] += len({(s.exhibit, s.what) for s in found if s.kind == "claim"} - run)
        rows.append([f"[{key}](papers/{key}.md#verdicts)", *(tally[name] for name in VERDICTS)])
    return table(("Paper", *(f"`{name}`" for name in VERDICTS)), rows)


def runs(folder: Folder) -> str:
    records = [record for _, record in read_records(folder.runs)]
    ended = Counter(r["verified"] if r["status"] == "ok" else r["status"] for r in records)
    machines = {
        f"{m['cores']} cores of an {m['processor']} with {format_megabytes(m['memory_mb'])}"
        for m in (record["machine"] for record in records)
    }
    limits = sorted({record["limits"]["seconds"] for record in records})
    counts = [ended[kind] for kind in (True, None, "timeout", "memory", "invalid", "error")]
    header = ("Runs", "Verified", "Not verified in time", "OOT", "OOM", "`invalid`", "`error`")
    return (
        f"On {'; '.join(sorted(machines))}, with time limits of "
        f"{' and '.join(map(format_seconds, limits))}:\n\n"
        + table(header, [[f"{count:,}" for count in (len(records), *counts)]])
    )


def graphs(folder: Folder, papers: Sequence[Paper]) -> str:
    rows = []
    for paper in papers:
        kinds: dict[str, dict[str, None]] = defaultdict(dict)
        for _, data in planned(folder, paper):
            for graph in data.graphs:
                if ":" not in graph["graph"]:  # generators need no address
                    absent = "beyond" if graph.get("beyond_scale") else "missing"
                    kinds[absent if "missing" in graph else graph["role"]][graph["graph"]] = None
        named = [", ".join(kinds[kind]) or "none" for kind in (OWN, STAND_IN, "missing")]
        rows.append([f"`{paper.key}`", *named, len(kinds["beyond"])])
    return table(("Paper", "Graphs that ran", "Stand-ins", "Not at hand", "Beyond the scale"), rows)


def rewrite(page: Path, **parts: str) -> None:
    text = page.read_text(encoding="utf-8")
    for name, part in parts.items():
        start, end = text.index(f"<!-- {name} -->"), text.index(f"<!-- /{name} -->")
        text = f"{text[:start]}<!-- {name} -->\n{part}\n{text[end:]}"
    page.write_text(text, encoding="utf-8")


def main(campaign: Path) -> None:
    folder = Folder(campaign)
    papers = [paper for paper in all_papers() if paper.claims]
    judged = {
        paper.key: [
            score
            for exhibit, data in planned(folder, paper)
            for score in scores(paper, exhibit.name, data)
            if score.verdict != SHOWN
        ]
        for paper in papers
    }
    if absent := [key for key, found in judged.items() if not found]:
        raise SystemExit(f"{folder.results} has no campaign of {', '.join(absent)}")
    for key, found in judged.items():
        rewrite(DOCS / "papers" / f"{key}.md", verdicts=verdicts(found))
    rewrite(
        DOCS / "reproduction.md",
        runs=runs(folder),
        overview=overview(judged),
        graphs=graphs(folder, papers),
    )
    shutil.copyfile(folder.results / FIGURE, DOCS / "figure.png")


if __name__ == "__main__":
    typer.run(main)
