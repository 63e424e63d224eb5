"""Finding Near-Optimal Maximum Set of Disjoint k-Cliques in Real-World Social Networks."""

from cliquebench.papers.disjoint import claims
from cliquebench.papers.disjoint.exhibits import paper

__all__ = ["claims", "paper"]
