"""The papers' graphs: where to download each, and how to tell that a file is the right one."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple

import yaml

from cliquebench.base.errors import InputError, NotTheFile
from cliquebench.base.sources import bundled
from cliquebench.base.units import parse_printed
from cliquebench.graph.csr import Graph

if TYPE_CHECKING:
    from cliquebench.base.schema import Dataset

SMALL_DIFFERENCE = 0.01


class Printed(NamedTuple):
    """A graph as one paper describes it. Sizes may be rounded, or count lines or arcs."""

    label: str
    vertices: int | str
    edges: int | str


class WrongGraph(InputError):
    pass


@dataclass(frozen=True)
class Entry:
    name: str
    origin: str
    urls: tuple[str, ...]
    member: str | None
    edges: int | None  # after cleaning, where known
    printed: Mapping[str, Printed]
    note: str
    omega: int | None  # as printed. Only a dry run uses it, to count the runs
    kind: str = ""  # such as web or brain. A stand-in should be of the same kind
    caveat: str = ""  # a warning that is shown beside its results
    members: Mapping[str, str] = field(default_factory=dict)  # for addresses where `member` differs
    checksums: Mapping[str, str] = field(default_factory=dict)  # for addresses of unchanging files
    digests: Mapping[str, str] = field(default_factory=dict)  # of the graphs in those files

    @property
    def expected_edges(self) -> int:
        sizes = [round(parse_printed(size.edges).value) for size in self.printed.values()]
        return self.edges or min(sizes, default=0)

    def label(self, paper: str) -> str:
        return self.printed[paper].label if paper in self.printed else self.name

    def check_bytes(self, url: str, download: Path) -> None:
        """Raises if the catalog has a checksum for this address, and the download has another."""
        if url not in self.checksums:
            return
        with download.open("rb") as file:
            found = hashlib.file_digest(file, "sha256").hexdigest()
        if found != self.checksums[url]:
            raise NotTheFile(
                f"it is not the file that the catalog names: its SHA-256 is {found}, "
                f"and should be {self.checksums[url]}"
            )

    def check(self, graph: Graph) -> str | None:
        """Raises if this is another graph, and returns a warning if it differs slightly."""
        if graph.m == self.edges or not (self.edges or self.printed):
            return None
        lines = graph.cleaning.edges_read
        counts = (graph.m, 2 * graph.m, lines, lines - graph.cleaning.self_loops)
        printed = [parse_printed(size.edges) for size in self.printed.values()]
        gaps = [
            max(abs(count - size.value) - size.rounding, 0) / max(size.value, 1)
            for size in printed
            for count in counts
        ]
        if self.edges:
            gaps.append(abs(graph.m - self.edges) / self.edges)
        elif min(gaps) == 0:
            return None
        found = f"has {graph.m:,} edges, where {self.name} has about {self.expected_edges:,}"
        if min(gaps) > SMALL_DIFFERENCE:
            raise WrongGraph(f"it is another graph: it {found}")
        return f"this copy {found}"


Catalog = Mapping[str, Entry]


def read_catalog(datasets: Mapping[str, "Dataset"]) -> Catalog:
    return {
        name: Entry(
            name,
            fields.get("origin", "other"),
            tuple(address["url"] for address in fields.get("addresses", ())),
            fields.get("member"),
            fields.get("edges"),
            {paper: Printed(**size) for paper, size in fields.get("printed", {}).items()},
            fields.get("note", ""),
            fields.get("omega"),
            fields.get("kind", ""),
            fields.get("caveat", ""),
            _by_address(fields, "member"),
            _by_address(fields, "sha256"),
            _by_address(fields, "digest"),
        )
        for name, fields in datasets.items()
    }


def _by_address(dataset: "Dataset", key: Literal["member", "sha256", "digest"]) -> dict[str, str]:
    return {each["url"]: each[key] for each in dataset.get("addresses", ()) if key in each}


@cache
def default_catalog() -> Catalog:
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    return read_catalog(yaml.load(bundled("config/datasets.yaml").read_bytes(), loader)["datasets"])
