"""The searches run once more with numba's bounds checks, which the product leaves off."""

import os
import subprocess
import sys

from support import ROOT

PROPERTIES = [
    "test_splitting.py::test_small_graphs_against_igraph",
    "test_splitting.py::test_joins",
    "test_splitting.py::test_a_wide_part_that_branches_within_a_product",
    "test_listing.py::test_the_truss_order",
    "test_listing.py::test_the_clique_number",
    "test_listing.py::test_pivot_counts_for_the_graph_and_each_vertex",
    "test_listing.py::test_listers_give_igraphs_cliques",
    "test_maximal.py::test_maximal_and_largest_cliques_are_igraphs",
]


def test_no_search_leaves_its_arrays():
    tests = [str(ROOT / "tests/problems" / name) for name in PROPERTIES]
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", *tests],
        env={**os.environ, "NUMBA_BOUNDSCHECK": "1"},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout[-4000:]
