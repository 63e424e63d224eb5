"""The Python interface, which mirrors the commands. Import it as `cliquebench`."""

from cliquebench.api.comparing import compare
from cliquebench.api.dynamic import DynamicCover, DynamicPacking
from cliquebench.api.graphs import load
from cliquebench.api.results import read_results
from cliquebench.api.solving import count, cover, ecc, pack, verify
from cliquebench.api.streaming import cliques, maximal_cliques
from cliquebench.harness.extensions.plugins import register

__all__ = [
    "DynamicCover",
    "DynamicPacking",
    "cliques",
    "compare",
    "count",
    "cover",
    "ecc",
    "load",
    "maximal_cliques",
    "pack",
    "read_results",
    "register",
    "verify",
]
