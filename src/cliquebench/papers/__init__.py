"""One package for each paper: its exhibits and claims, as small functions of the runs."""

import importlib

from cliquebench.harness.config import defaults
from cliquebench.report.paper import Paper


def find_paper(key: str) -> Paper:
    return importlib.import_module(f"{__name__}.{key.replace('-', '_')}").paper


def all_papers() -> list[Paper]:
    return [find_paper(key) for key in defaults()["papers"]]
