"""One package for each paper: its exhibits and claims, as small functions of the runs."""

import importlib
from functools import cache

from cliquebench.harness.config import defaults
from cliquebench.report.checking import check_names
from cliquebench.report.comparison import COMPARISON
from cliquebench.report.exhibition import Exhibition
from cliquebench.report.paper import Paper


@cache
def find_paper(key: str) -> Paper:
    paper = importlib.import_module(f"{__name__}.{key.replace('-', '_')}").paper
    check_names(paper)
    return paper


def all_papers() -> list[Paper]:
    return [find_paper(key) for key in defaults()["papers"] if key != COMPARISON.key]


def find_exhibition(key: str) -> Exhibition:
    return COMPARISON if key == COMPARISON.key else find_paper(key)


def all_exhibitions() -> list[Exhibition]:
    """Returns all that a study may show."""
    return [COMPARISON, *all_papers()]
