"""The figures that describe a graph."""

from dataclasses import asdict
from typing import Any

from cliquebench.graph.csr import Graph
from cliquebench.graph.order import degeneracy_order


def structure_facts(graph: Graph) -> dict[str, Any]:
    return {
        "n": graph.n,
        "m": graph.m,
        "max_degree": int(graph.degrees().max(initial=0)),
        "degeneracy": degeneracy_order(graph.csr).degeneracy,
    }


def cleaning_facts(graph: Graph) -> dict[str, Any]:
    """`n` counts the vertices that have an edge, and `n_in_file` also those that have none."""
    return {"n_in_file": graph.n + graph.cleaning.isolated_vertices, **asdict(graph.cleaning)}
