"""Turns what a user calls a graph (a file, a catalog name, a generator) into a cached graph."""

import errno
import logging
import os
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cache, cached_property, partial
from pathlib import Path, PurePosixPath
from typing import TYPE_CHECKING, Any
from urllib.parse import urlsplit

from cliquebench.base.disk import is_full, spilling_to
from cliquebench.base.errors import (
    Doubt,
    InputError,
    NotTheFile,
    cause_of,
    file_error,
    unknown_name,
)
from cliquebench.base.files import fingerprint, signature, slug, stored_json, write_json
from cliquebench.base.fingerprints import of_files
from cliquebench.base.interrupts import interruptible
from cliquebench.base.sources import PACKAGE
from cliquebench.datasets.cache import DamagedCache, cached_source, read_cache, write_cache
from cliquebench.datasets.catalog import Catalog, Entry, default_catalog
from cliquebench.formats.hints import STANDARD_INPUT, Hints
from cliquebench.graph.csr import Graph

if TYPE_CHECKING:
    from cliquebench.base.schema import Download
    from cliquebench.datasets.download import Downloader

log = logging.getLogger("cliquebench")

FILE, PIPE, CATALOG, GENERATOR = "file", "pipe", "catalog", "generator"
_WORTH_CACHING = 4 << 20  # bytes of a user's file; a cache would not speed up a smaller one
_EDGES_WORTH_CACHING = 20_000_000  # of a generator


class Unavailable(InputError):
    """A graph of the catalog can be neither found locally nor downloaded at present."""


def mirror_from_environment() -> Path | None:
    return Path(folder) if (folder := os.environ.get("CLIQUEBENCH_MIRROR")) else None


def offline_from_environment() -> bool:
    return os.environ.get("CLIQUEBENCH_OFFLINE", "").lower() not in ("", "0", "false", "no", "off")


@dataclass
class Store:
    """Finds, downloads and caches graphs.

    `folder` is `datasets/`. It holds `cache/`, `downloads/`, and files that users put there.
    """

    folder: Path = Path("datasets")
    mirror: Path | None = field(default_factory=mirror_from_environment)
    offline: bool = field(default_factory=offline_from_environment)
    custom_catalog: Catalog | None = None
    download_settings: "Download | None" = None
    hints: Hints = field(default_factory=Hints)  # for the user's own files

    @property
    def catalog(self) -> Catalog:
        return default_catalog() if self.custom_catalog is None else self.custom_catalog

    def kind_of(self, spec: str) -> str:
        if os.path.isfile(spec):  # noqa: PTH113 - Path.is_file raises on a name that is too long
            return FILE
        if spec == STANDARD_INPUT or (os.path.exists(spec) and not os.path.isdir(spec)):  # noqa: PTH110, PTH112
            return PIPE
        if spec in self.catalog:
            return CATALOG
        from cliquebench.datasets.generated import GENERATORS, is_generator

        if is_generator(spec):
            return GENERATOR
        if os.path.isdir(spec):  # noqa: PTH112
            raise file_error(spec, None, "is a folder, not a graph file")
        if ":" in spec and "=" in spec:
            raise unknown_name("generator", spec.partition(":")[0], GENERATORS)
        if "/" in spec or "." in spec:
            raise file_error(spec, None, "no such file")
        raise InputError(
            f"{unknown_name('graph', spec, self.catalog)} It is neither a file nor in the catalog, "
            "which `cliquebench datasets` lists."
        )

    def load(self, spec: str, always_cache: bool = False) -> Graph:
        kind = self.kind_of(spec)
        if self.hints.min_weight is not None and kind in (CATALOG, GENERATOR):
            raise InputError(f"--min-weight is for your own files, and {spec} is not a file")
        try:
            with spilling_to(self.folder / "cache"):
                if kind == CATALOG:
                    return self._load_entry(self.catalog[spec])
                return self._load_own(spec, kind, always_cache)
        except OSError as error:
            if kind == CATALOG and is_full(error):  # smaller graphs may still fit
                raise Unavailable(f"{spec} cannot be had: {cause_of(error)}") from None
            raise

    def _load_own(self, spec: str, kind: str, always_cache: bool) -> Graph:
        make = (
            partial(_generate, spec)
            if kind == GENERATOR
            else partial(_read, Path(spec), None, self.hints)
        )
        if not (always_cache or _is_large(spec, kind)):
            return make()
        return self._through_cache(self.cache_path(spec), self.source_of(spec), make, always_cache)

    def cache_path(self, spec: str) -> Path:
        kind = self.kind_of(spec)
        identity = str(Path(spec).resolve()) if kind == FILE else spec
        name = PurePosixPath(identity).name
        sieve = [self.hints.threshold] if self.hints.threshold and kind == FILE else []
        return (
            self.folder
            / "cache"
            / f"{slug(name)}-{fingerprint([kind, identity, *sieve])[:8]}.graph"
        )

    def source_of(self, spec: str) -> Any:
        """Returns a description of what the graph would be read from now.

        If the description changes, the graph's cache is out of date.
        """
        kind = self.kind_of(spec)
        if kind == GENERATOR:
            return [spec, of_files([PACKAGE / "datasets" / "generated.py"])]
        if kind == FILE:
            hints = [self.hints.format, list(self.hints.columns or ()), self.hints.label]
            return [
                signature(Path(spec)),
                *hints,
                self.hints.min_weight,
                self.hints.weight,
                _readers(),
            ]
        entry = self.catalog[spec]
        files = [signature(path) for path in self.local_files(entry)]
        is_checked = entry.edges or entry.printed  # then its size has confirmed the reading
        return files if is_checked or not files else [*files, _readers()]

    def files_of(self, spec: str) -> list[Path]:
        """Returns the files from which the graph may be read, not counting its cache."""
        if not os.access(spec, os.F_OK) and spec in self.catalog:
            return self.local_files(self.catalog[spec])
        return [Path("/dev/stdin" if spec == STANDARD_INPUT else spec)]

    def cached(self, spec: str) -> Graph | None:
        """Returns the graph from its cache, or None if the cache is missing or out of date."""
        return _read_if_current(self.cache_path(spec), self.source_of(spec))

    def has_sound_cache(self, spec: str) -> bool:
        try:
            cached_source(self.cache_path(spec))
        except (FileNotFoundError, DamagedCache):
            return False
        return True

    def is_at_hand(self, name: str) -> bool:
        return self.cache_path(name).exists() or bool(self.local_files(self.catalog[name]))

    def local_files(self, entry: Entry) -> list[Path]:
        """Returns the files on this machine that may hold a graph of the catalog.

        Copies named `NAME.EXTENSION` in the mirror or in `folder` come first, and then finished
        downloads.
        """
        if self.mirror and not self.mirror.is_dir():
            raise file_error(self.mirror, None, "the mirror is not a folder")
        folders = [folder for folder in (self.mirror, self.folder) if folder and folder.is_dir()]
        copies = [
            path
            for folder in folders
            for path in sorted(folder.iterdir())
            if path.name.startswith(f"{entry.name}.") or path.name == f"out.{entry.name}"
        ]
        downloads = [self._download_path(entry, url) for url in entry.urls]
        return [path for path in copies + downloads if path.is_file()]

    @cached_property
    def downloader(self) -> "Downloader":
        from cliquebench.datasets.download import Downloader

        return Downloader(**self.download_settings or {})

    def _download_path(self, entry: Entry, url: str) -> Path:
        suffixes = "".join(PurePosixPath(urlsplit(url).path).suffixes[-2:])
        return self.folder / "downloads" / f"{slug(entry.name)}-{fingerprint(url)[:8]}{suffixes}"

    def _through_cache(
        self, path: Path, source: Any, make: Callable[[], Graph], required: bool
    ) -> Graph:
        if graph := _read_if_current(path, source):
            return graph
        graph = make()
        return _cached(path, graph, source, required)

    def _load_entry(self, entry: Entry) -> Graph:
        if graph := self.cached(entry.name):
            return graph
        causes: list[str] = []
        graph = self._from_local_files(entry, causes) or self._from_network(entry, causes)
        if graph is None:
            raise Unavailable(f"{entry.name} cannot be had: {'; '.join(causes)}")
        for cause in causes:
            log.warning("%s: passed over %s", entry.name, cause)
        path = self.cache_path(entry.name)
        return _cached(path, graph, self.source_of(entry.name), required=False)

    def _from_local_files(self, entry: Entry, causes: list[str]) -> Graph | None:
        for url in entry.urls:
            self._recall_refused(entry, url, causes)
        for path in self.local_files(entry):
            if graph := self._accept(entry, path, str(path), causes):
                return graph
        return None

    def _from_network(self, entry: Entry, causes: list[str]) -> Graph | None:
        if self.offline or not entry.urls:
            why = "downloads are off" if entry.urls else "no address is known"
            causes.append(f"{why}, and no mirror has {'a good copy' if causes else 'it'}")
            return None
        from cliquebench.datasets.download import DownloadError

        for url in entry.urls:
            if self._refused_path(entry, url).exists():
                continue
            try:
                self.downloader.fetch(url, self._download_path(entry, url))
            except DownloadError as error:
                causes.append(f"{url}: {error}")
                continue
            if graph := self._accept(entry, self._download_path(entry, url), url, causes):
                return graph
        return None

    def _refused_path(self, entry: Entry, url: str) -> Path:
        return self.folder / "downloads" / "refused" / self._download_path(entry, url).name

    def _recall_refused(self, entry: Entry, url: str, causes: list[str]) -> None:
        """Adds to `causes` why an earlier download from this address was refused, if one was.

        If the catalog or the readers have changed since, it puts the file back to be read again
        instead.
        """
        path = self._refused_path(entry, url)
        if not path.exists():
            return
        verdict = stored_json(_verdict_file(path)) or {}
        if verdict.get("grounds") == _grounds(entry):
            causes.append(verdict["cause"])
        else:
            path.replace(self._download_path(entry, url))
            _verdict_file(path).unlink(missing_ok=True)

    def _set_aside(self, entry: Entry, url: str, why: str) -> str:
        path = self._refused_path(entry, url)
        cause = f"{url}: {why.rstrip('.')}. It is kept as {path}; delete that to fetch it anew"
        write_json(_verdict_file(path), {"format": 1, "grounds": _grounds(entry), "cause": cause})
        self._download_path(entry, url).replace(path)
        return cause

    def _accept(self, entry: Entry, path: Path, shown: str, causes: list[str]) -> Graph | None:
        url = next((url for url in entry.urls if path == self._download_path(entry, url)), "")
        try:
            entry.check_bytes(url, path)
            graph = _read_entry(entry, path, entry.members.get(url, entry.member))
            warning = entry.check(graph)
        except InputError as error:
            why = str(error).removeprefix(str(path)).lstrip(",: ")
            if url and not isinstance(error, NotTheFile):
                causes.append(self._set_aside(entry, url, why))
                return None
            causes.append(f"{shown}: {why}")
            if url:  # the next download may be whole
                path.unlink()
            return None
        notes = (*graph.cleaning.notes, *filter(None, [warning]))
        return replace(graph, name=entry.name, cleaning=replace(graph.cleaning, notes=notes))


@cache
def _readers() -> str:
    """Returns a fingerprint of the file readers, so that no cache keeps what older ones misread."""
    return of_files(PACKAGE.glob("formats/**/*.py"))


def _grounds(entry: Entry) -> str:
    return fingerprint([entry.edges, entry.printed, entry.member, entry.members, _readers()])


def _verdict_file(refused: Path) -> Path:
    return refused.with_name(f"{refused.name}.why.json")


# The readers and generators are imported on use, as a cached graph needs neither them nor numba.
def _read(path: Path, member: str | None, hints: Hints | None = None) -> Graph:
    from cliquebench.formats.read import read_graph

    return read_graph(path, member, hints)


def _read_entry(entry: Entry, path: Path, member: str | None) -> Graph:
    """Reads the file of a catalog graph.

    If it is unclear which columns hold the edges, the first two are tried. That is done only if the
    catalog has a size against which the caller can check the result.
    """
    try:
        return _read(path, member)
    except Doubt:
        if not (entry.edges or entry.printed):
            raise
        return _read(path, member, Hints(columns=("1", "2")))


@interruptible
def _generate(spec: str) -> Graph:
    from cliquebench.datasets.generated import generate

    return generate(spec)


def _is_large(spec: str, kind: str) -> bool:
    if kind == GENERATOR:
        from cliquebench.datasets.generated import expected_edges

        return expected_edges(spec) >= _EDGES_WORTH_CACHING
    return kind == FILE and Path(spec).stat().st_size >= _WORTH_CACHING


def _read_if_current(path: Path, source: Any) -> Graph | None:
    """Returns the cached graph, or None if the cache is missing, damaged or out of date.

    A cache whose source is gone stays valid, because users may delete downloads to save space.
    """
    try:
        if path.exists() and (not source or cached_source(path) == source):
            return read_cache(path)
    except DamagedCache as damage:
        log.warning("%s, so it is made anew", damage)
    return None


def _cached(path: Path, graph: Graph, source: Any, required: bool) -> Graph:
    try:
        write_cache(path, graph, source)
    except OSError as error:
        if required or not (isinstance(error, PermissionError) or error.errno == errno.EROFS):
            raise
        return graph
    return read_cache(path)
