"""The classes and functions for writing a paper's exhibits and claims.

docs/own-paper.md says which parts of them are public.
"""

from cliquebench.base.measures import Measure
from cliquebench.report.data import Data
from cliquebench.report.drawing.by_algorithm import by_algorithm
from cliquebench.report.drawing.charts import Chart, Panel, Point, across_graphs, per_graph
from cliquebench.report.drawing.tables import Cell, Table
from cliquebench.report.judging.cases import Cases
from cliquebench.report.judging.evidence import Evidence
from cliquebench.report.judging.rules import (
    ABOVE_ONE,
    BELOW_ONE,
    ON_AVERAGE,
    about,
    always,
    at_least,
    at_most,
    in_general,
    over,
    within,
)
from cliquebench.report.paper import Paper

__all__ = [
    "ABOVE_ONE",
    "BELOW_ONE",
    "ON_AVERAGE",
    "Cases",
    "Cell",
    "Chart",
    "Data",
    "Evidence",
    "Measure",
    "Panel",
    "Paper",
    "Point",
    "Table",
    "about",
    "across_graphs",
    "always",
    "at_least",
    "at_most",
    "by_algorithm",
    "in_general",
    "over",
    "per_graph",
    "within",
]
