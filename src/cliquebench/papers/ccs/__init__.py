"""A Framework for Computing Greedy Clique Cover."""

from cliquebench.papers.ccs import claims
from cliquebench.papers.ccs.exhibits import paper

__all__ = ["claims", "paper"]
