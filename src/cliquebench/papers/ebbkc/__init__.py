"""Efficient k-Clique Listing: An Edge-Oriented Branching Strategy."""

from cliquebench.papers.ebbkc import claims
from cliquebench.papers.ebbkc.exhibits import paper

__all__ = ["claims", "paper"]
