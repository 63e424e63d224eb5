"""Writes a known graph as a table with random further columns, and reads it again.

Usage: python -m tables [COUNT], in a scratch folder. It counts what became of the tables.
"""

import csv
import io
import logging
import random
import sys
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import networkx as nx

from cliquebench import InputError, load

WORDS = "ash birch cedar elm fir hazel larch maple oak pine rowan spruce teak willow yew".split()  # noqa: SIM905
CHANNELS = ["mail", "chat", "phone", "post", "visit"]
HEADERS = {
    "sure": [("source", "target"), ("From", "To"), ("src", "dst"), ("node1", "node2")],
    "likely": [("u", "v"), ("author_a", "author_b"), ("Protein A id", "Protein B id")],
    "unknown": [("buyer", "seller"), ("who", "whom"), ("caller", "callee")],
    "none": [("", "")],
}
LABELS = [
    lambda v: str(v),
    lambda v: str(1000 + 37 * v),
    lambda v: f"{WORDS[v % 15]}{v // 15}",
    lambda v: f"{WORDS[v % 15].title()} {WORDS[v // 15 % 15].title()}son{v // 225 or ''}",
    lambda v: f"{WORDS[v % 15].title()}, {chr(65 + v // 15 % 26)}.{v // 390 or ''}",
]
# For each kind of further column: its names, its cell in row i, and whether it has whole numbers.
FURTHER = [
    (["date", "when"], lambda r, i: f"20{r.randint(10, 23)}-0{r.randint(1, 9)}-1{i % 10}", False),
    (["time", "ts"], lambda r, i: str(1_600_000_000 + 61 * i + r.randrange(60)), True),
    (["year", "since"], lambda r, i: str(r.randint(1990, 2020)), True),
    (["weight", "p"], lambda r, i: f"{r.uniform(0.01, 9):.3f}", False),
    (["count", "n"], lambda r, i: str(r.randint(1, 6)), True),
    (["id", "nr"], lambda r, i: str(500_000 + i), True),
    (["active", "mutual"], lambda r, i: r.choice(["True", "False"]), False),
    (["tags", "via"], lambda r, i: ";".join(r.sample(CHANNELS, r.randint(1, 3))), False),
    (["seen_in", "dbs"], lambda r, i: "|".join(r.sample(CHANNELS, 2)), False),
    (["type", "kind"], lambda r, i: r.choice(["knows", "likes", "pays"]), False),
    (["note", "remark"], lambda r, i: r.choice(NOTES).format(r.choice(CHANNELS), i), False),
]
NOTES = ["by {}, case {}", 'said "{}" {} times', "{} went well; see {}", "a {}\nand page {}", ""]


class Drawn(NamedTuple):
    text: str
    edges: set[frozenset[str]]
    header: str
    is_told: bool  # whether the header or the cells tell the ends from the rest


def draw(seed):
    r = random.Random(seed)
    n = r.choice([8, 15, 40, 120, 400])
    graph = nx.gnm_random_graph(n, min(r.choice([2, 3, 5]) * n, n * (n - 1) // 3), seed)
    label, header = r.choice(LABELS), r.choice(list(HEADERS))
    edges = [tuple(map(label, edge)) for edge in graph.edges]
    if r.random() < 0.5:
        edges = [edge[:: r.choice([1, -1])] for edge in r.sample(edges, len(edges))]
    ends = list(zip(r.choice(HEADERS[header]), zip(*edges, strict=True), strict=True))
    further = [
        (r.choice(names), [cell(r, i) for i in range(len(edges))], is_whole)
        for names, cell, is_whole in r.sample(FURTHER, r.randint(0, 4))
    ]
    if header != "none" and r.random() < 0.15:
        starts = [r.randint(1990, 2010) for _ in edges]
        further.append(("start", list(map(str, starts)), True))
        further.append(("end", [str(year + r.randint(0, 9)) for year in starts], True))
    columns = [(*end, None) for end in ends] + further
    if r.random() < 0.7:
        r.shuffle(columns)
    rows = [[name for name, *_ in columns]] * (header != "none")
    rows += zip(*(cells for _, cells, _ in columns), strict=True)
    text, quoting = io.StringIO(), r.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    csv.writer(text, delimiter=r.choice(",;\t|"), quoting=quoting).writerows(rows)
    # Without names, nothing tells ends that are numbers from other numbers before them.
    last = max(i for i, column in enumerate(columns) if column[2] is None)
    is_hidden = label(0).isdecimal() and any(column[2] for column in columns[:last])
    is_told = header in ("sure", "likely") or not is_hidden
    return Drawn(text.getvalue(), set(map(frozenset, edges)), header, is_told)


def outcome(drawn):
    """A header that no rule can know, above text alone, is read as one more edge with a warning."""
    Path("table").write_text(drawn.text, encoding="utf-8", newline="")
    try:
        graph = load("table")
    except InputError:
        return "refused"
    found = {frozenset(map(str, graph.labels.of(edge))) for edge in graph.edges()}
    if found == drawn.edges:
        return "read"
    is_warned = any("If it is a header" in note for note in graph.cleaning.notes)
    return "warned" if is_warned and len(found ^ drawn.edges) == 1 else "misread"


if __name__ == "__main__":
    logging.disable()
    tables = map(draw, range(int(sys.argv[1])))
    counts = Counter((each.is_told, each.header, outcome(each)) for each in tables)
    for (is_told, header, result), count in sorted(counts.items()):
        print("told" if is_told else "not told", header, result, count, sep="\t")
