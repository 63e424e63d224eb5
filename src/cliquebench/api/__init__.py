"""The Python interface, which mirrors the commands. Import it as `cliquebench`."""

from cliquebench.api.dynamic import DynamicCover
from cliquebench.api.graphs import load
from cliquebench.api.results import read_results
from cliquebench.api.solving import count, cover, verify
from cliquebench.api.streaming import cliques

__all__ = ["DynamicCover", "cliques", "count", "cover", "load", "read_results", "verify"]
