"""Gathers what a study's pages show: for each paper, its exhibits with their verdicts."""

import struct
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from cliquebench.harness.comparison import COMPARE
from cliquebench.harness.studies.portable import portable
from cliquebench.harness.studies.study import Snapshot, Study
from cliquebench.harness.validity import InForce
from cliquebench.report.data import Data
from cliquebench.report.drawing.tables import Table
from cliquebench.report.exhibition import Exhibit, Exhibition
from cliquebench.report.exhibits import drawn, heading, shown_in
from cliquebench.report.judging.numbers import SHOWN
from cliquebench.report.judging.score import Score
from cliquebench.report.kept import Judged, judged, with_kept_papers
from cliquebench.report.reference import beside_the_reference

_SHOWN_PER_PIXEL = 0.7  # of a PNG at 200 dots to the inch, so that text of 6 points has 11 pixels


class Shown(NamedTuple):
    exhibit: Exhibit
    title: str
    snapshot: Snapshot
    data: Data
    table: Table | None  # else it is a figure
    judged: Judged
    kinds: list[str]  # of its files; a study of an earlier release has fewer
    size: tuple[int, int]  # of its figure on the page, in pixels

    @property
    def stem(self) -> str:
        return f"{self.snapshot['plan']['paper']}/{self.exhibit.name}"

    @property
    def anchor(self) -> str:
        return self.stem.replace("/", "-")

    @property
    def place(self) -> str:
        """Returns the exhibit's place in the paper, such as "Figure 6"."""
        return self.exhibit.title.partition(":")[0]

    @property
    def scores(self) -> list[Score]:
        return [score for score, _ in self.judged]


class Section(NamedTuple):
    exhibition: Exhibition
    exhibits: list[Shown]

    @property
    def key(self) -> str:
        return self.exhibition.key

    @property
    def is_comparison(self) -> bool:
        return self.key == COMPARE

    @property
    def scores(self) -> list[Score]:
        return [score for each in self.exhibits for score in each.scores if score.verdict != SHOWN]


def sections_of(
    study: Study, exhibitions: Sequence[Exhibition], in_force: InForce, to_share: bool = False
) -> list[Section]:
    """Returns a section for each paper or comparison in the study.

    With `to_share`, local file paths are removed from them.
    """
    sections = []
    for exhibition in with_kept_papers(study, exhibitions, to_share):
        exhibits = []
        for exhibit, snapshot, data in shown_in(study, exhibition, in_force):
            if to_share:
                snapshot = portable(snapshot)
                data = exhibition.data_of(snapshot)
            exhibits.append(_shown(study, exhibition, exhibit, snapshot, data))
        if exhibits:
            sections.append(Section(exhibition, exhibits))
    return sections


def _shown(
    study: Study, exhibition: Exhibition, exhibit: Exhibit, snapshot: Snapshot, data: Data
) -> Shown:
    drawing = None if "png" in exhibit.kinds else drawn(exhibit, data)
    table = drawing if isinstance(drawing, Table) else None
    stem = study.path / exhibition.key / exhibit.name
    kinds = [kind for kind in exhibit.kinds if Path(f"{stem}.{kind}").exists()]
    found = [
        (beside_the_reference(score, snapshot), cases)
        for score, cases in judged(exhibition, exhibit.name, data)
    ]
    size = _size_of(Path(f"{stem}.png")) if "png" in kinds else (0, 0)
    return Shown(exhibit, heading(exhibit, data), snapshot, data, table, found, kinds, size)


def _size_of(png: Path) -> tuple[int, int]:
    with png.open("rb") as file:
        width, height = struct.unpack(">16xII", file.read(24).ljust(24, b"\0"))
    return round(_SHOWN_PER_PIXEL * width), round(_SHOWN_PER_PIXEL * height)
