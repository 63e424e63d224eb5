"""Stores the drawings and verdicts of a user's own paper as data in its study.

`report` and `merge` can then draw its pages again without running the user's code.
"""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from functools import cached_property
from typing import Any

from pydantic import TypeAdapter

from cliquebench.base.schema import PaperSettings
from cliquebench.harness.config import bundled_config
from cliquebench.harness.studies.portable import portable
from cliquebench.harness.studies.study import Study
from cliquebench.report.data import Data
from cliquebench.report.drawing.charts import Chart
from cliquebench.report.drawing.tables import Cell, Table
from cliquebench.report.exhibition import Draw, Exhibit, Exhibition
from cliquebench.report.judging.reasons import Reason
from cliquebench.report.judging.score import COLUMNS, Score
from cliquebench.report.judging.scorecard import scores
from cliquebench.report.pages.cases import ShownCase, cases_of
from cliquebench.report.paper import Paper

_WORDS = ("summary", "terms", "main_claims")
Judged = list[tuple[Score, list[ShownCase]]]


def kept_of(paper: Paper, exhibit: Exhibit, data: Data) -> dict[str, Any]:
    drawing = exhibit.draw(data)
    kept = {
        "paper": paper.title,
        "choices": paper.choices,
        "words": {name: text for name, text in paper.settings.items() if name in _WORDS},
        "variants": paper.variants,
        "names": paper.names,
        "position": [each.name for each in paper.exhibits].index(exhibit.name),
        "title": exhibit.title,
        "caption": exhibit.caption,
        **(
            {"chart": asdict(drawing)}
            if isinstance(drawing, Chart)
            else {"table": _of_table(drawing)}
        ),
        "scores": [
            {
                **{name: getattr(score, name) for name in (*COLUMNS, "name", "reason")},
                "cases": cases,
            }
            for score, cases in judged(paper, exhibit.name, data)
        ],
    }
    return json.loads(json.dumps(kept, default=_plain))


def _of_table(table: Table) -> dict[str, object]:
    parts = {"columns": table.columns, "cells": table.cells}
    return {**parts, "note": table.note, "stays_whole": table.stays_whole}


def _plain(value: Any) -> Any:
    if isinstance(value, frozenset | set):
        return sorted(value)
    return value.item() if hasattr(value, "item") else str(value)  # numpy's numbers have `item`


@dataclass(frozen=True)
class KeptPaper(Exhibition):
    kept: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)  # by exhibit

    @cached_property
    def settings(self) -> PaperSettings:
        kept = next(iter(self.kept.values()))
        stored = {**kept.get("words", {}), "title": kept["paper"], "readings": kept["choices"]}
        return TypeAdapter(PaperSettings).validate_python(stored)

    @property
    def variants(self) -> list[str]:
        return next(iter(self.kept.values())).get("variants", list(self.names))


def judged(exhibition: Exhibition, exhibit: str, data: Data) -> Judged:
    """Returns the exhibit's rows of the scorecard, each with its cases."""
    if isinstance(exhibition, Paper):
        return [(score, list(cases_of(score, data))) for score in scores(exhibition, exhibit, data)]
    rows = exhibition.kept[exhibit]["scores"] if isinstance(exhibition, KeptPaper) else []
    return [
        (
            Score(
                **{name: row[name] for name in row.keys() & {*COLUMNS, "name"}},
                reason=Reason(*row.get("reason", ())),
            ),
            [ShownCase(*case) for case in row["cases"]],
        )
        for row in rows
    ]


def with_kept_papers(
    study: Study, exhibitions: Sequence[Exhibition], to_share: bool = False
) -> list[Exhibition]:
    """Returns all that the study may show, with the user's own papers first."""
    return [*kept_papers(study, to_share), *exhibitions]


def kept_papers(study: Study, to_share: bool = False) -> Iterator[KeptPaper]:
    """Yields the user's own papers that the study has stored.

    With `to_share`, local file paths are removed from them.
    """
    places = study.exhibits
    for key in dict.fromkeys(key for key, _ in places if key not in bundled_config()["papers"]):
        snapshots = {name: study.read(key, name) for owner, name in places if owner == key}
        kept = {
            name: (portable(each) if to_share else each)["kept"]
            for name, each in snapshots.items()
            if each and "kept" in each
        }
        names = sorted(kept, key=lambda name: kept[name]["position"])
        exhibits = [
            Exhibit(n, kept[n]["title"], kept[n]["caption"], _drawing(kept[n])) for n in names
        ]
        if exhibits:
            yield KeptPaper(key, kept[names[0]]["names"], kept, exhibits=exhibits)


def _drawing(kept: Mapping[str, Any]) -> Draw:
    def chart(data: Data) -> Chart:
        return TypeAdapter(Chart).validate_python(kept["chart"])

    def table(data: Data) -> Table:
        stored = kept["table"]
        columns = list(map(tuple, stored["columns"]))
        cells = ([Cell(*cell) for cell in row] for row in stored["cells"])
        rows: Any = [dict(zip(columns, row, strict=True)) for row in cells]
        return Table(rows, stored["note"], stored["stays_whole"])

    return chart if "chart" in kept else table
