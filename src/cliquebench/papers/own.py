"""Loads the exhibits and claims of a user's own paper, from `paper.py` in its folder."""

from collections.abc import Callable
from dataclasses import replace
from functools import wraps
from pathlib import Path
from typing import Any

from cliquebench.base.errors import InputError, file_error, unknown_name
from cliquebench.harness.config import OWN_PAPERS
from cliquebench.harness.extensions.importing import import_file, running
from cliquebench.harness.own_papers import CODE, NUMBERS, SETTINGS
from cliquebench.report.checking import check_names
from cliquebench.report.judging import coverage
from cliquebench.report.judging.cases import Cases
from cliquebench.report.judging.rules import Rule
from cliquebench.report.paper import Paper
from cliquebench.report.published import published_numbers


def load_own(key: str) -> Paper:
    file = OWN_PAPERS[key].file.with_name(CODE)
    paper = getattr(import_file(file), "paper", None)
    if not isinstance(paper, Paper) or paper.key != key:
        raise file_error(
            file, None, f'it must define `paper = Paper("{key}")`, with the key of {SETTINGS}'
        )
    _check_parts(paper, file)
    paper = replace(
        paper,
        exhibits=[
            each._replace(draw=_guarded(each.draw, each.returns, file)) for each in paper.exhibits
        ],
        claims=[replace(each, cases=_guarded(each.cases, Cases, file)) for each in paper.claims],
        derive=_guarded(paper.derive, None, file),
    )
    check_names(paper)
    for row in published_numbers(key):
        graphs = {name for grid in coverage.grids_of(key, row.exhibit) for name in grid["graphs"]}
        if row.graph not in graphs:
            fault = unknown_name(f"graph of {row.exhibit}", row.graph, graphs)
            raise file_error(file.with_name(NUMBERS), None, str(fault))
    return paper


def _check_parts(paper: Paper, file: Path) -> None:
    names = [exhibit.name for exhibit in paper.exhibits]
    listed = OWN_PAPERS[paper.key].settings["exhibits"]
    if sorted(names) != sorted(listed):
        cause = (
            f"it draws {', '.join(names) or 'nothing'}, but {SETTINGS} lists {', '.join(listed)}"
        )
        raise file_error(file, None, f"{cause}. Each exhibit must be in both, once.")
    for exhibit in (each for each in paper.exhibits if not each.returns):
        raise file_error(file, None, f"the exhibit {exhibit.name} needs `-> Table` or `-> Chart`")
    for claim in (each for each in paper.claims if not isinstance(each.rule, Rule)):
        raise file_error(file, None, f"“{claim.what}” needs a rule, such as always(ABOVE_ONE)")


def _guarded(function: Callable[[Any], Any], returns: type | None, file: Path) -> Any:
    """Wraps a user's function so that its errors are reported with the user's file and line."""

    @wraps(function)
    def call(given: Any) -> Any:
        with running(file):
            result = function(given)
            if returns and not isinstance(result, returns):
                name = getattr(function, "__name__", "a function")
                raise InputError(
                    f"{name} must return {returns.__name__}, not {type(result).__name__}"
                )
        return result

    return call
