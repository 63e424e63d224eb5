"""A Framework for Computing Greedy Clique Cover."""

from cliquebench.papers.ccs import claims, search_claims
from cliquebench.papers.ccs.exhibits import paper

__all__ = ["claims", "paper", "search_claims"]
