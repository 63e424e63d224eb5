"""Uses all that version 0.2.0 added to the Python interface, and prints the names that it offers.

It passes on that version, whose output is `surface.txt`. Do not adapt it to a later one.
"""

import runpy
from itertools import combinations
from pathlib import Path

import networkx as nx

import cliquebench as cb

EDGES = [*combinations("abcd", 2), ("d", "e")]

named = nx.Graph([(1, 2)])
nx.set_node_attributes(named, {1: "Ann", 2: "Bo"}, "name")
nx.write_graphml(named, "named.graphml")
assert cb.load("named.graphml", label="name").labels[0] == "Ann"

assert cb.count(EDGES, maximal=True) == {2: 1, 4: 1}
assert cb.count(EDGES, "omega") == len(list(cb.cliques(EDGES, "omega"))) == 1
assert [sorted(each) for each in cb.maximal_cliques(EDGES, 3, algo="best", threads=1)] == [
    [*"abcd"]
]

for problem, size in ("cover", [3]), ("pack", [3]), ("ecc", []):
    found = getattr(cb, problem)(EDGES, *size, certificate="proof.json")
    verdict = cb.verify(problem, EDGES, found, *size, certificate="proof.json")
    assert verdict and verdict.bound == found.certified_bound

cb.compare("cover", [EDGES], "kcc", 3, repeats=1, name="tagged", tag="v1", directory="tags")
assert len(cb.read_results("tags", study="tagged")) == len(cb.read_results("tags", tag="v1")) == 1

runpy.run_path(str(Path(__file__).parent.parent / "program.py"), run_name="__main__")
