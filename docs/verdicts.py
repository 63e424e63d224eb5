"""Rewrites the manual's verdicts and its figure from a campaign's records.

Usage: python docs/verdicts.py DIR AGAIN. Both hold `results/`: of the campaign, and of a second one
to compare it with. Each generated part of a page stands between `<!-- NAME -->` and
`<!-- /NAME -->`.
"""

import re
import shutil
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import product
from pathlib import Path
from typing import Any

import typer

from cliquebench.base.measures import ABOUTS
from cliquebench.base.units import format_megabytes, format_seconds
from cliquebench.harness.folder import Folder
from cliquebench.harness.planning.shapes import OWN, STAND_IN
from cliquebench.harness.studies.study import latest_plans, snapshot_of
from cliquebench.papers import all_papers
from cliquebench.report.build import planned
from cliquebench.report.data import NOT_RUN
from cliquebench.report.judging.numbers import DIFFERS, ERRATUM, SHOWN
from cliquebench.report.judging.rules import exclude_each_other
from cliquebench.report.judging.score import OTHERS, THE_PAPERS, Score
from cliquebench.report.judging.scorecard import CLAIM_VERDICTS, NUMBER_VERDICTS, scores, tally
from cliquebench.report.paper import Paper

DOCS = Path(__file__).parent
FIGURE = "kcc/fig6.png"
SAME, OPEN, FLIPPED = "The same verdict", "One is less decided", "Flipped"


def table(header: Sequence[str], rows: Iterable[Sequence[Any]]) -> str:
    def line(cells: Sequence[Any]) -> str:
        texts = (re.sub(r"([|*<\\])", r"\\\1", str(cell)) for cell in cells)
        return f"| {' | '.join(texts)} |"

    return "\n".join([line(header), "|---" * len(header) + "|", *map(line, rows)])


def claim_table(claims: Sequence[Score]) -> str:
    """Returns each claim's tallied rows, with what the other readings give."""
    judgements = defaultdict(list)
    for score in claims:
        judgements[score.exhibit, score.what].append(score)
    rows = []
    for found in judgements.values():
        tallied = [each for each in found if each.tallied]
        for s in [each for each in tallied if each.verdict != NOT_RUN] or tallied[:1]:
            others = [
                f"{each.verdict} if {each.reading}"
                for each in found
                if (each.graphs, each.about) == (s.graphs, s.about)
                and each.verdict not in (s.verdict, NOT_RUN)
            ]
            verdict = f"{s.verdict} ({'; '.join(others)})" if others else s.verdict
            exhibit = f"`{s.exhibit}` †" if s.graphs == OTHERS else f"`{s.exhibit}`"
            rows.append((exhibit, s.what, s.about, s.measured, verdict, s.coverage))
    return table(("Exhibit", "Claim", "About", "Measured", "Verdict", "Rests on"), rows)


def readings(paper: Paper) -> str:
    rows = [
        (choice["question"], choice["answers"][choice["declared"]]["says"], choice["reason"])
        for choice in paper.reading.choices.values()
    ]
    return table(("Question", "The tallied reading", "Why"), rows)


def verdicts(judged: Sequence[Score]) -> str:
    parts = [
        "From [our run](../reproduction.md). † marks a verdict on other graphs than the paper's. "
        "The page of a campaign adds each claim's rule, interval, cases and note.",
        claim_table([score for score in judged if score.kind == "claim"]),
    ]
    rows = [
        (f"`{s.exhibit}`", s.what, s.published, s.measured, s.verdict)
        for s in judged
        if s.verdict in (DIFFERS, ERRATUM)
    ]
    if rows:
        parts.append("These printed numbers are not what we measure:")
        parts.append(table(("Exhibit", "Number", "Published", "Measured", "Verdict"), rows))
    return "\n\n".join(parts)


def overview(judged: dict[str, list[Score]]) -> str:
    groups = {
        "Printed numbers": ("number", THE_PAPERS, NUMBER_VERDICTS),
        "Claims on its graphs": ("claim", THE_PAPERS, CLAIM_VERDICTS),
        "Claims on others": ("claim", OTHERS, CLAIM_VERDICTS[:-1]),
    }
    rows = []
    for (key, found), about in product(judged.items(), ABOUTS):
        counts, cells = tally(found), []
        for kind, graphs, names in groups.values():
            some = [(counts[kind, graphs, about, name], name) for name in names]
            cells.append(", ".join(f"{count} `{name}`" for count, name in some if count))
        if any(cells):
            rows.append([f"[{key}](papers/{key}.md#verdicts)", about, *cells])
    return table(("Paper", "About", *groups), rows)


def comparable(judged: dict[str, list[Score]]) -> dict[tuple[object, ...], Score]:
    """Returns the rows of claims that ran. Those on other graphs need the same graphs."""
    return {
        (s.paper, s.exhibit, s.what, s.about, s.reading, s.graphs == OTHERS and graphs_of(s)): s
        for found in judged.values()
        for s in found
        if s.kind == "claim" and s.verdict != NOT_RUN
    }


def graphs_of(score: Score) -> frozenset[str]:
    return frozenset(each.graph for each in score.finding.cases.rests_on)


def how_alike(first: str, second: str) -> str:
    return SAME if first == second else FLIPPED if exclude_each_other(first, second) else OPEN


def agreement(first: dict[str, list[Score]], second: dict[str, list[Score]]) -> str:
    """Counts the rows that both campaigns have, and lists those that flipped."""
    ours, again = comparable(first), comparable(second)
    pairs = [(score, again[key]) for key, score in ours.items() if key in again]
    counts = Counter((a.paper, how_alike(a.verdict, b.verdict)) for a, b in pairs)
    kinds = (SAME, OPEN, FLIPPED)
    rows = [(f"`{paper}`", *(counts[paper, kind] for kind in kinds)) for paper in first]
    flips = [
        (
            f"`{a.paper}/{a.exhibit}`{' †' * (a.graphs == OTHERS)}",
            a.what if a.tallied else f"{a.what}, if {a.reading}",
            *(f"{each.verdict}: {each.measured}" for each in (a, b)),
        )
        for a, b in pairs
        if exclude_each_other(a.verdict, b.verdict)
    ]
    parts = [table(("Paper", *kinds), rows)]
    if flips:
        parts.append(table(("Exhibit", "Claim", "First", "Second"), flips))
    return "\n\n".join(parts)


def runs(folder: Folder) -> str:
    snapshots = [snapshot_of(folder, plan) for plan in latest_plans(folder)]
    every = {key: r for each in snapshots for key, r in each["records"].items()}.values()
    records = [r for r in every if not r["repeat"] or r["status"] != "ok"]
    ended = Counter(r["verified"] if r["status"] == "ok" else r["status"] for r in records)
    machines = {
        f"{m['cores']} cores of an {m['processor']} with {format_megabytes(m['memory_mb'])}"
        for m in (record["machine"] for record in records)
    }
    limits = sorted({record["limits"]["seconds"] for record in records})
    ends = map(format_seconds, (limits[0], limits[-1]))
    counts = [ended[kind] for kind in (True, None, "timeout", "memory", "invalid", "error")]
    header = ("Runs", "Verified", "Not verified in time", "OOT", "OOM", "`invalid`", "`error`")
    header, counts = (*header, "Further rounds"), [*counts, len(every) - len(records)]
    scales = {each["plan"]["scale"] for each in snapshots}
    return (
        f"At the `{'`, `'.join(sorted(scales))}` scale, on {'; '.join(sorted(machines))}, "
        f"with time limits of {' to '.join(dict.fromkeys(ends))}:\n\n"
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


def judge(folder: Folder, papers: Sequence[Paper]) -> dict[str, list[Score]]:
    return {
        paper.key: [
            score
            for exhibit, data in planned(folder, paper)
            for score in scores(paper, exhibit.name, data)
            if score.verdict != SHOWN
        ]
        for paper in papers
    }


def main(campaign: Path, again: Path) -> None:
    folder = Folder(campaign)
    papers = [paper for paper in all_papers() if paper.claims]
    judged = judge(folder, papers)
    if absent := [key for key, found in judged.items() if not found]:
        raise SystemExit(f"{folder.results} has no campaign of {', '.join(absent)}")
    for paper in papers:
        page = DOCS / "papers" / f"{paper.key}.md"
        rewrite(page, verdicts=verdicts(judged[paper.key]), readings=readings(paper))
    rewrite(
        DOCS / "reproduction.md",
        runs=runs(folder),
        agreement=agreement(judged, judge(Folder(again), papers)),
        overview=overview(judged),
        graphs=graphs(folder, papers),
    )
    shutil.copyfile(folder.results / FIGURE, DOCS / "figure.png")


if __name__ == "__main__":
    typer.run(main)
