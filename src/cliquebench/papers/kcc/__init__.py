"""Covering K-Cliques in Billion-Scale Graphs."""

from cliquebench.papers.kcc import claims
from cliquebench.papers.kcc.exhibits import paper

__all__ = ["claims", "paper"]
