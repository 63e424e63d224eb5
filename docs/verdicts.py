"""Rewrites the manual's verdicts and its figure from a campaign's records.

Usage: python docs/verdicts.py DIR AGAIN. Both hold `results/`: of the campaign, and of a second one
of its claims about time. Each generated part of a page stands between `<!-- NAME -->` and
`<!-- /NAME -->`.
"""

import re
import shutil
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import typer

from cliquebench.base.units import format_megabytes, format_seconds
from cliquebench.harness.campaign import Folder
from cliquebench.harness.planning.shapes import OWN, STAND_IN
from cliquebench.harness.studies.study import latest_plans, snapshot_of
from cliquebench.papers import all_papers
from cliquebench.report.build import planned
from cliquebench.report.data import NOT_RUN
from cliquebench.report.judging.numbers import DIFFERS, SHOWN
from cliquebench.report.judging.rules import UNCLEAR
from cliquebench.report.judging.scorecard import (
    CLAIM_VERDICTS,
    NUMBER_VERDICTS,
    OTHERS,
    THE_PAPERS,
    Score,
    scores,
    tally,
)
from cliquebench.report.paper import Paper

DOCS = Path(__file__).parent
FIGURE = "kcc/fig6.png"
SAME, FLIPPED, NOT_AGAIN = "The same verdict", "Flipped", "Not run again"
BOTH_UNCLEAR, ONE_UNCLEAR = "`unclear` both times", "`unclear` once"


def table(header: Sequence[str], rows: Iterable[Sequence[Any]]) -> str:
    def line(cells: Sequence[Any]) -> str:
        texts = (re.sub(r"([|*<\\])", r"\\\1", str(cell)) for cell in cells)
        return f"| {' | '.join(texts)} |"

    return "\n".join([line(header), "|---" * len(header) + "|", *map(line, rows)])


def claim_table(claims: Sequence[Score]) -> str:
    """Each claim's tallied reading, and what the others give. An unjudged one keeps a row."""
    judgements = defaultdict(list)
    for score in claims:
        judgements[score.exhibit, score.what].append(score)
    rows = []
    for found in judgements.values():
        chosen = [each for each in found if each.tallied]
        for s in [each for each in chosen if each.verdict != NOT_RUN] or chosen[:1]:
            others = [
                f"{each.reading}: {each.verdict}"
                for each in found
                if each.graphs == s.graphs and each.verdict not in (s.verdict, NOT_RUN)
            ]
            verdict = f"{s.verdict} ({s.reading}; but {'; '.join(others)})" if others else s.verdict
            exhibit = f"`{s.exhibit}` †" if s.graphs == OTHERS else f"`{s.exhibit}`"
            rows.append((exhibit, s.what, s.published, s.measured, verdict, s.interval, s.coverage))
    return table(
        ("Exhibit", "Claim", "Published", "Measured", "Verdict", "Interval", "Coverage"), rows
    )


def verdicts(judged: Sequence[Score]) -> str:
    counts = tally(judged)
    numbers = (f"{counts['number', THE_PAPERS, name]} `{name}`" for name in NUMBER_VERDICTS)
    parts = [
        "From [our run](../reproduction.md). † marks a verdict on other graphs than the paper's.",
        claim_table([score for score in judged if score.kind == "claim"]),
        f"Printed numbers: {', '.join(numbers)}.",
    ]
    rows = [
        (f"`{s.exhibit}`", s.what, s.published, s.measured, s.verdict)
        for s in judged
        if s.verdict == DIFFERS
    ]
    if rows:
        parts.append(table(("Exhibit", "Number", "Published", "Measured", "Verdict"), rows))
    return "\n\n".join(parts)


def overview(judged: dict[str, list[Score]]) -> str:
    groups = {
        "Numbers": ("number", THE_PAPERS, NUMBER_VERDICTS),
        "Claims on its graphs": ("claim", THE_PAPERS, CLAIM_VERDICTS),
        "Claims on others": ("claim", OTHERS, CLAIM_VERDICTS[:-1]),
    }
    rows = []
    for key, found in judged.items():
        counts, cells = tally(found), []
        for kind, graphs, names in groups.values():
            some = [(counts[kind, graphs, name], name) for name in names]
            cells.append(", ".join(f"{count} `{name}`" for count, name in some if count))
        rows.append([f"[{key}](papers/{key}.md#verdicts)", *cells])
    return table(("Paper", *groups), rows)


def timed_verdicts(judged: dict[str, list[Score]]) -> dict[tuple[str, ...], Score]:
    """Every reading of every claim that rests on a time or on memory."""
    return {
        (s.paper, s.exhibit, s.what, s.graphs, s.reading): s
        for found in judged.values()
        for s in found
        if s.finding and any(estimate.margin for estimate in s.finding.cases.estimates)
    }


def how_alike(first: Score, second: Score | None) -> str:
    if second is None:
        return NOT_AGAIN
    if UNCLEAR in (first.verdict, second.verdict):
        return BOTH_UNCLEAR if first.verdict == second.verdict else ONE_UNCLEAR
    return SAME if first.verdict == second.verdict else FLIPPED


def agreement(first: dict[str, list[Score]], second: dict[str, list[Score]]) -> str:
    """Each verdict that was not repeated is listed. If it flipped, its rule is at fault."""
    ours, again = timed_verdicts(first), timed_verdicts(second)
    alike = {key: how_alike(score, again.get(key)) for key, score in ours.items()}
    counts = Counter((key[0], kind) for key, kind in alike.items())
    kinds = [SAME, BOTH_UNCLEAR, ONE_UNCLEAR, FLIPPED] + [NOT_AGAIN] * (NOT_AGAIN in alike.values())
    unlike = [
        (
            f"`{s.paper}/{s.exhibit}`{' †' * (s.graphs == OTHERS)}",
            f"{s.what} ({s.reading})" if s.reading else s.what,
            *(": ".join(filter(None, (each.verdict, each.measured))) for each in (s, again[key])),
        )
        for key, s in ours.items()
        if alike[key] in (FLIPPED, ONE_UNCLEAR)
    ]
    rows = [(f"`{paper}`", *(counts[paper, kind] for kind in kinds)) for paper in first]
    parts = [table(("Paper", *kinds), rows)]
    if unlike:
        parts.append(table(("Exhibit", "Claim", "First", "Second"), unlike))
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
    counts = [ended[kind] for kind in (True, None, "timeout", "memory", "invalid", "error")]
    header = ("Runs", "Verified", "Not verified in time", "OOT", "OOM", "`invalid`", "`error`")
    header, counts = (*header, "Further rounds"), [*counts, len(every) - len(records)]
    scales = {each["plan"]["scale"] for each in snapshots}
    return (
        f"At the `{'`, `'.join(sorted(scales))}` scale, on {'; '.join(sorted(machines))}, "
        f"with time limits of {' and '.join(map(format_seconds, limits))}:\n\n"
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
    for key, found in judged.items():
        rewrite(DOCS / "papers" / f"{key}.md", verdicts=verdicts(found))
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
