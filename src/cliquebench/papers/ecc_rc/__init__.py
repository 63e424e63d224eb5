"""Clique Covering of Large Real-World Networks."""

from cliquebench.papers.ecc_rc import claims
from cliquebench.papers.ecc_rc.exhibits import paper

__all__ = ["claims", "paper"]
