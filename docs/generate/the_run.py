"""The tables that describe the reference run: how its runs ended, and which graphs it had."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

from cliquebench.base.schema import Address
from cliquebench.base.units import format_megabytes
from cliquebench.harness.config import defaults
from cliquebench.harness.planning.shapes import OWN, PlannedGraph
from cliquebench.harness.records import Record
from cliquebench.harness.studies.study import Snapshot, records_in
from cliquebench.report.text import listed
from docs.generate.markdown import table

Campaigns = Mapping[str, Sequence[Snapshot]]  # by name
_ENDINGS = {
    "Verified": True,
    "Not verified in time": None,
    "OOT": "timeout",
    "OOM": "memory",
    "`invalid`": "invalid",
    "`error`": "error",
}


def runs(campaigns: Campaigns) -> str:
    rows = []
    machines: dict[str, int] = {}  # their numbers, by their descriptions
    for name, snapshots in campaigns.items():
        every = records_in(snapshots).values()
        first = [r for r in every if not r["repeat"] or r["status"] != "ok"]
        ended = Counter(r["verified"] if r["status"] == "ok" else r["status"] for r in first)
        counts = (*(ended[kind] for kind in _ENDINGS.values()), len(every) - len(first))
        commits = {f"`{(r['versions'].get('commit') or '')[:7]}`" for r in every}
        scales = {f"`{each['plan']['scale']}`" for each in snapshots}
        used = {machines.setdefault(_machine(r), len(machines) + 1) for r in every}
        rows.append([name, *(listed(sorted(each)) for each in (scales, commits, map(str, used)))])
        rows[-1] += [f"{count:,}" for count in counts]
    header = ("Campaign", "Scale", "Commit", "Machine", *_ENDINGS, "Further rounds")
    legend = " ".join(f"Machine {number} had {text}." for text, number in machines.items())
    return f"{table(header, rows)}\n\n{legend}"


def _machine(record: Record) -> str:
    machine, memory = record["machine"], format_megabytes(record["machine"]["memory_mb"])
    return f"{machine['cores']} cores of the processor “{machine['processor']}”, and {memory}"


def graphs(campaigns: Campaigns) -> str:
    """Says for each real graph that ran where a user can get it."""
    uses: dict[tuple[str, int, str], dict[str, bool]] = defaultdict(dict)
    for paper, graph in _real_graphs(campaigns):
        if "missing" not in graph:
            papers = uses[graph["graph"], graph["m"], graph["digest"]]
            papers[paper] = papers.get(paper, False) or graph["role"] == OWN
    rows = [
        (
            name,
            f"{edges:,}",
            ", ".join(f"`{paper}`{' †' * (not is_own)}" for paper, is_own in papers.items()),
            f"`{digest}`",
            *_how_to_get(defaults()["datasets"][name].get("addresses", []), digest),
        )
        for (name, edges, digest), papers in sorted(uses.items(), key=lambda u: u[0][0].lower())
    ]
    header = ("Graph", "Edges", "Papers", "Our digest", "Best address", "It has our digest")
    return table(header, rows)


def _how_to_get(addresses: Sequence[Address], digest: str) -> tuple[str, str]:
    if pinned := next((each for each in addresses if "sha256" in each), None):
        return f"[pinned copy]({pinned['url']})", "yes" if pinned["digest"] == digest else "no"
    if any(each.get("seen") for each in addresses):
        return "seen in public code", "not known"
    return ("a guess", "not known") if addresses else ("none", "")


def absent_graphs(campaigns: Campaigns) -> str:
    absent: dict[str, dict[str, bool]] = {paper: {} for paper in campaigns}
    for paper, graph in _real_graphs(campaigns):
        if "missing" in graph and graph["role"] == OWN:
            absent[paper][graph["graph"]] = graph.get("beyond_scale", False)
    rows = [
        (
            f"`{paper}`",
            ", ".join(name for name, is_beyond in found.items() if not is_beyond) or "none",
            sum(found.values()),
        )
        for paper, found in absent.items()
    ]
    return table(("Paper", "Not at hand", "Beyond the scale"), rows)


def _real_graphs(campaigns: Campaigns) -> Iterator[tuple[str, PlannedGraph]]:
    for paper, snapshots in campaigns.items():
        planned = (graph for each in snapshots for graph in each["plan"]["graphs"])
        yield from ((paper, graph) for graph in planned if ":" not in graph["graph"])
