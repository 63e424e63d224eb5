"""Checks the names in a paper when it is loaded, so that a misspelt one never becomes `not run`."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import replace

from cliquebench.base.errors import InputError, unknown_name
from cliquebench.base.schema import OpenChoice
from cliquebench.harness.config import defaults
from cliquebench.harness.extensions.authors import twin_of
from cliquebench.report.data import COLUMNS, Data
from cliquebench.report.judging import coverage
from cliquebench.report.judging.cases import Source
from cliquebench.report.judging.claims import Claim
from cliquebench.report.judging.evidence import Evidence
from cliquebench.report.paper import Paper
from cliquebench.report.published import published_numbers
from cliquebench.report.tidy import frame_of


def check_names(paper: Paper) -> None:
    """Raises an InputError for an unknown exhibit, grid, measure, variant or answer."""
    described = defaults()["papers"][paper.key]
    nothing = paper.evidence(paper.prepare(Data("full", [], frame_of([], COLUMNS), [])))
    variants = {}
    for exhibit, grids in described["exhibits"].items():
        with _within(paper, f"the exhibit {exhibit}"):
            for grid in grids:
                _require("grid", grid, described["grids"])
        variants[exhibit] = set().union(
            *map(coverage.variants_of, coverage.grids_of(paper.key, exhibit))
        )
    for name, choice in paper.reading.choices.items():
        with _within(paper, f"the reading {name}"):
            _check_choice(choice, nothing.data, set().union(*variants.values()))
    for claim in paper.claims:
        with _within(paper, f"the claim “{claim.what}”"):
            _require("exhibit", claim.exhibit, variants)
            _check_claim(claim, nothing, variants[claim.exhibit])
    for what in described.get("main_claims", ()):
        with _within(paper, "main_claims"):
            _require("claim", what, {claim.what for claim in paper.claims})
    for row in {row._replace(graph="", k="", value="") for row in published_numbers(paper.key)}:
        with _within(paper, f"a printed number of {row.exhibit}"):
            _require("exhibit", row.exhibit, variants)
            nothing.data.measure(row.measure)
            for variant in {row.variant, *map(row.drawn_by, row.tolerance.split("|"))} - {""}:
                _require("variant", variant, {*variants[row.exhibit], *paper.quoted})


@contextmanager
def _within(paper: Paper, part: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{paper.key}, in {part}: {error}") from None


def _require(kind: str, name: str, known: Collection[str]) -> None:
    if name not in known:
        raise unknown_name(kind, name, sorted(known))


def _check_choice(choice: OpenChoice, data: Data, variants: set[str]) -> None:
    _require("answer", choice["declared"], choice["answers"])
    for measure in choice.get("affects", ()):
        data.measure(measure)
    for answer in choice["answers"].values():
        for algorithm in answer.get("options", ()):
            _require("algorithm", algorithm, {variant.partition(":")[0] for variant in variants})


def _check_claim(claim: Claim, nothing: Evidence, variants: set[str]) -> None:
    """Gathers the claim's cases from no runs, and checks all that it asks for on the way."""
    asked: set[Source] = set()
    claim.cases(replace(nothing, on_ask=asked.add))
    for reading in (nothing.reading, *nothing.reading.alternatives(frozenset(asked))):
        for measure, variant in map(reading.resolve, asked):
            nothing.data.measure(measure)
            if variant and variant not in variants and variant not in map(twin_of, variants):
                _require("variant", variant, variants)
