"""The figures that describe a graph."""

from typing_extensions import TypedDict

from cliquebench.base.interrupts import interruptible
from cliquebench.graph.csr import Graph
from cliquebench.graph.order import degeneracy_order


class Facts(TypedDict, total=False):
    n: int  # the vertices that have an edge
    m: int
    max_degree: int
    degeneracy: int
    n_in_file: int  # n plus the vertices without an edge
    edges_read: int
    self_loops: int
    duplicates: int
    isolated_vertices: int
    notes: list[str]
    omega: int | None  # these three are costly, and None if they were over their limits
    truss: int | None
    trivial: int | None


@interruptible
def structure_facts(graph: Graph) -> Facts:
    return {
        "n": graph.n,
        "m": graph.m,
        "max_degree": int(graph.degrees().max(initial=0)),
        "degeneracy": degeneracy_order(graph.csr).degeneracy,
    }


def cleaning_facts(graph: Graph) -> Facts:
    cleaning = graph.cleaning
    return {
        "n_in_file": graph.n + cleaning.isolated_vertices,
        "edges_read": cleaning.edges_read,
        "self_loops": cleaning.self_loops,
        "duplicates": cleaning.duplicates,
        "isolated_vertices": cleaning.isolated_vertices,
        "notes": list(cleaning.notes),
    }
