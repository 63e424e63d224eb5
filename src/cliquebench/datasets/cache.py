"""The graph cache: one file, which runs map into memory.

The file is `MAGIC`, a line of JSON, and then the arrays, each little-endian and aligned to 64
bytes. The JSON has the format's version, the arrays' lengths, and what the graph was read from.
The arrays are the offsets, the neighbours, and the codes, text and ends of the labels.
Version 2 adds the codes of the vertices without an edge.
"""

import json
import mmap
from dataclasses import asdict
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np

from cliquebench.base import progress
from cliquebench.base.disk import require_room
from cliquebench.base.errors import InputError, file_error
from cliquebench.base.files import atomic_writer, remove_drafts
from cliquebench.base.system import NO_RESERVE
from cliquebench.graph.csr import Cleaning, Graph
from cliquebench.graph.labels import Labels, Lone
from cliquebench.kernels.types import Csr

FORMAT = 2
MAGIC = b"cliquebench graph\n"
_AT_ONCE = 1 << 24
_TYPES = tuple(map(np.dtype, ("<i8", "<i4", "<i8", "u1", "<i8", "<i8")))


class DamagedCache(InputError):
    pass


def _aligned(offset: int) -> int:
    return -(-offset // 64) * 64


def write_cache(path: Path, graph: Graph, source: Any) -> None:
    labels = graph.labels
    arrays: list[np.ndarray] = [*graph.csr, labels.codes, labels.text, labels.ends]
    arrays.append(graph.lone.listed.codes)
    header = {
        "format": FORMAT,
        "name": graph.name,
        "digest": graph.digest,
        "source": source,
        "cleaning": asdict(graph.cleaning),
        "declared": [graph.lone.declared.start, graph.lone.declared.stop],
        "lengths": list(map(len, arrays)),
    }
    size = sum(array.nbytes for array in arrays)
    remove_drafts(path.parent)
    require_room(path.parent, size, f"the cache of {graph.name}")
    with atomic_writer(path) as file:
        file.write(MAGIC + json.dumps(header).encode() + b"\n")
        for array, dtype in zip(arrays, _TYPES, strict=True):
            file.write(bytes(_aligned(file.tell()) - file.tell()))
            for first in range(0, len(array), _AT_ONCE):
                file.write(array[first : first + _AT_ONCE].astype(dtype, copy=False).data)
                progress.report("caching", min(file.tell(), size), size)


def _read_header(path: Path, file: BinaryIO) -> tuple[dict[str, Any], list[int]]:
    """Returns the header of a cache file, and the offset at which each array starts."""
    try:
        header = json.loads(file.readline(1 << 20)) if file.read(len(MAGIC)) == MAGIC else {}
        if header["format"] <= FORMAT:
            starts, end = [], file.tell()
            types = _TYPES[:-1] if header["format"] == 1 else _TYPES
            for length, dtype in zip(header["lengths"], types, strict=True):
                starts.append(_aligned(end))
                end = starts[-1] + length * dtype.itemsize
            if end != path.stat().st_size:
                raise ValueError
            return header, starts
    except (ValueError, KeyError, TypeError):
        raise DamagedCache(f"{path}: the cache is cut off or damaged") from None
    raise file_error(path, None, "was written by a newer cliquebench. Upgrade, or delete it.")


def cached_source(path: Path) -> Any:
    with path.open("rb") as file:
        return _read_header(path, file)[0]["source"]


def read_cache(path: Path) -> Graph:
    with path.open("rb") as file:
        header, starts = _read_header(path, file)
        # Copy-on-write, not read-only: numba would compile read-only arrays as another type.
        pages = mmap.mmap(file.fileno(), 0, mmap.MAP_PRIVATE | NO_RESERVE)
    memory = np.frombuffer(pages, np.uint8)
    offsets, neighbours, codes, text, ends, *lone = (
        memory[start : start + length * dtype.itemsize].view(dtype)
        for start, length, dtype in zip(starts, header["lengths"], _TYPES, strict=False)
    )
    stored = header["cleaning"].items()
    fields: dict[str, Any] = {key: tuple(v) if isinstance(v, list) else v for key, v in stored}
    cleaning = Cleaning(**fields)
    return Graph(
        Csr(offsets, neighbours),
        Labels(codes, text, ends),
        header["name"],
        cleaning,
        header["digest"],
        Lone(Labels(lone[0], text, ends), range(*header["declared"])) if lone else Lone(),
    )
