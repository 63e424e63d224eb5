"""A campaign: a checked config, the exhibits that it asks for, and the folder that it fills."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from cliquebench.base.errors import unknown_name
from cliquebench.base.files import fingerprint, read_json, slug
from cliquebench.base.schema import Config, GridSettings, Scale
from cliquebench.base.units import parse_megabytes, parse_seconds
from cliquebench.datasets.catalog import read_catalog
from cliquebench.datasets.store import Store
from cliquebench.formats.hints import checked_hints
from cliquebench.harness.comparison import COMPARE, Comparison
from cliquebench.harness.config import OWN_PAPERS
from cliquebench.harness.extensions.authors_programs import load_authors
from cliquebench.harness.extensions.declared import add_program
from cliquebench.harness.extensions.plugins import load_plugins
from cliquebench.harness.folder import Folder
from cliquebench.harness.needs import Capacity
from cliquebench.harness.own_papers import load_paper
from cliquebench.harness.records import Limits
from cliquebench.harness.validity import InForce

PAPERS_STUDY = "papers"


def study_name(graphs: Sequence[str], algorithms: Sequence[str], grid: object = None) -> str:
    """Returns a readable name for a study of these graphs and algorithms.

    The name ends in a hash of all the arguments, which keeps similar studies apart.
    """
    if not graphs and not algorithms:
        return PAPERS_STUDY
    stems = " ".join(Path(graph).name.partition(".")[0] for graph in graphs) or PAPERS_STUDY
    parts = [slug(words)[:30].strip("-") for words in (stems, " ".join(algorithms)) if words]
    return "-".join([*parts, fingerprint([graphs, algorithms, grid])[:6]])


@dataclass(frozen=True)
class Campaign:
    config: Config
    folder: Folder = field(default_factory=Folder)
    has_begun: bool = False  # if so, the folder's `code.json` already says where the user's code is

    @classmethod
    def current(cls) -> "Campaign":
        """Returns the campaign that is running in the working folder, and loads its extensions."""
        config = read_json(Folder().work / "campaign.json")["config"]
        for folder in config["own_papers"]:
            load_paper(Path(folder))
        load_plugins(config["plugins"])
        for name, declared in config["programs"].items():
            add_program(name, declared)
        load_authors(config["authors"])
        return cls(config, has_begun=True)

    @property
    def scale(self) -> Scale:
        return self.config["scales"][self.config["scale"]]

    @property
    def redo_stale_under(self) -> float:
        seconds = parse_seconds(self.config["redo_stale_under"])
        return math.inf if self.config["redo_stale"] or self.config["tag"] else seconds

    @property
    def comparison(self) -> Comparison | None:
        return Comparison.of(self.config)

    @property
    def study(self) -> str:
        config, comparison = self.config, self.comparison
        graphs = [graph + self.store.hints.threshold for graph in config["graphs"]]
        if comparison is None:
            own = [paper for paper in self.papers() if paper in OWN_PAPERS]
            is_plain = len(own) == 1 and not (graphs or config["also"])
            usual = own[0] if is_plain else study_name(graphs, [*own, *config["also"]])
            return config["study"] or usual
        algorithms = [*comparison.algorithms, *filter(None, [config["tag"]])]
        return config["study"] or study_name(graphs, algorithms, comparison.setting)

    @property
    def cores(self) -> int:
        return self.config["cores"] or 1

    @property
    def on_slurm(self) -> bool:
        return self.config["slurm"]["enabled"]

    @cached_property
    def in_force(self) -> InForce:
        return InForce(self.folder, is_new_campaign=not self.has_begun)

    @cached_property
    def capacity(self) -> Capacity:
        return Capacity.of(self.config["slurm"])

    @cached_property
    def store(self) -> Store:
        config, mirror = self.config, self.config["mirror"]
        return Store(
            self.folder.root / "datasets",
            Path(mirror) if mirror else None,
            self.config["offline"],
            read_catalog(self.config["datasets"]),
            self.config["download"],
            checked_hints(
                config["graph_format"],
                config["columns"],
                None,
                config["min_weight"],
                config["weight"],
            ),
        )

    def limits(self, paper: str, grid: GridSettings | None = None) -> Limits:
        """Returns the first limits that are set, cut to what fits the machine.

        The order is: the user's, the grid's for this scale, the scale's, the grid's, the paper's.
        """
        own: Mapping[str, Any] = grid or {}
        layers: list[Mapping[str, Any]] = [self.config, own.get(self.config["scale"], {})]
        layers += [self.scale, own]
        layers.append(self.config["papers"].get(paper, {}))
        time, memory = (
            next(layer[name] for layer in layers if layer.get(name))
            for name in ("time_limit", "memory_limit")
        )
        return self.capacity.limits(parse_seconds(time), parse_megabytes(memory))

    def exhibits(self) -> list[tuple[str, str]]:
        """Returns the selected exhibits, as pairs of a paper's key and an exhibit's name."""
        papers = self.config["papers"]
        selection = self.config["select"] or [
            key for key in papers if not papers[key].get("on_request")
        ]
        return list(dict.fromkeys(pair for item in selection for pair in self._matching(item)))

    def papers(self) -> list[str]:
        """Returns the keys of the papers that have a selected exhibit."""
        return list(dict.fromkeys(paper for paper, _ in self.exhibits()))

    def _matching(self, item: str) -> Iterator[tuple[str, str]]:
        papers = self.config["papers"]
        paper, _, exhibit = item.partition("/")
        if paper not in papers:
            raise unknown_name("paper", paper, papers)
        known = papers[paper]["exhibits"]
        if exhibit and exhibit not in known:
            raise unknown_name(f"{paper} exhibit", exhibit, known)
        comparison = self.comparison if paper == COMPARE else None
        idle = comparison.idle_exhibits(self.config["plot"]) if comparison else ()
        names = [exhibit] if exhibit else [name for name in known if name not in idle]
        return ((paper, name) for name in names)
