"""One package for each paper: its exhibits and claims, as small functions of the runs."""

import importlib
from functools import cache

from cliquebench.harness.config import OWN_PAPERS, bundled_config
from cliquebench.papers.own import load_own
from cliquebench.report.checking import check_names
from cliquebench.report.comparison import COMPARISON
from cliquebench.report.exhibition import Exhibition
from cliquebench.report.paper import Paper


@cache
def find_paper(key: str) -> Paper:
    if key in OWN_PAPERS:
        return load_own(key)
    paper = importlib.import_module(f"{__name__}.{key.replace('-', '_')}").paper
    check_names(paper)
    return paper


def all_papers() -> list[Paper]:
    """Returns the bundled papers.

    A user's own paper is not needed here, because its study stores all that is shown of it.
    """
    return [find_paper(key) for key in bundled_config()["papers"] if key != COMPARISON.key]


def find_exhibition(key: str) -> Exhibition:
    return COMPARISON if key == COMPARISON.key else find_paper(key)


def all_exhibitions() -> list[Exhibition]:
    """Returns the comparison and all bundled papers."""
    return [COMPARISON, *all_papers()]
