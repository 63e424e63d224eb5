"""Where a single run's answer goes, and in what format."""

import os
import sys
import tempfile
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

import numpy as np

from cliquebench.base.errors import CannotWrite, naming
from cliquebench.base.files import check_output, output_writer
from cliquebench.cli.console import flush_output, say
from cliquebench.formats.answers.writers import WRITERS, Kind, checked_format, hint_for
from cliquebench.graph.csr import Graph
from cliquebench.graph.groups import Groups, joined
from cliquebench.kernels.types import Int32s
from cliquebench.registry import Consumer

STANDARD_OUTPUT = Path("-")
_LISTING = Kind("list")
_ROWS_AT_ONCE = 1 << 16


class Destination:
    def __init__(
        self, path: Path, output_format: str | None, inputs: Iterable[Path | None] = ()
    ) -> None:
        if path != STANDARD_OUTPUT:
            check_output(path, inputs)
        self._path, self._format = path, checked_format(output_format)
        self._name = "standard output" if path == STANDARD_OUTPUT else str(path)
        self._hint = None if output_format else hint_for(path)

    @contextmanager
    def opened(self) -> Iterator[IO[bytes]]:
        if self._path == STANDARD_OUTPUT:
            with naming(self._name):
                yield sys.stdout.buffer
            flush_output()
        else:
            with output_writer(self._path) as file:
                yield file

    def write(self, graph: Graph, kind: Kind, groups: Groups) -> None:
        with self.opened() as file:
            if self._format == "graphml":
                from cliquebench.formats.answers.graphml import write_graphml

                write_graphml(file, graph, kind, groups)
                return
            writer = WRITERS[self._format](graph.labels, kind)
            file.write(writer.head)
            for first in range(0, groups.size, _ROWS_AT_ONCE):
                file.write(writer.rows(groups.slice(first, first + _ROWS_AT_ONCE), first))
            file.write(writer.tail)
        if self._hint:
            say(self._hint)

    @contextmanager
    def streaming(self, graph: Graph) -> Iterator[Consumer]:
        """Yields a consumer that writes the cliques of a listing to this destination.

        The consumer is called in the run's own process, on any thread.
        """
        if self._format == "graphml":
            with _collecting() as (consumer, blocks):
                yield consumer
            self.write(graph, _LISTING, _joined(blocks))
            return
        writer, turn, written = WRITERS[self._format](graph.labels, _LISTING), threading.Lock(), 0
        is_numbered = self._format in ("table", "json")

        def write(rows: Int32s) -> None:
            nonlocal written
            lines = b"" if is_numbered else writer.rows(Groups.of_rows(rows), 0)
            with turn, naming(self._name, CannotWrite):
                left = memoryview(lines or writer.rows(Groups.of_rows(rows), written))
                written += len(rows)
                while left:
                    left = left[os.write(descriptor, left) :]

        with self.opened() as file:
            file.write(writer.head)
            file.flush()
            descriptor = os.dup(file.fileno())  # the run's own standard output is captured
            try:
                yield write
            finally:
                os.close(descriptor)
            file.write(writer.tail)
        if self._hint:
            say(self._hint)


@contextmanager
def _collecting() -> Iterator[tuple[Consumer, list[Groups]]]:
    """Yields a consumer, and a list that holds all its blocks of cliques once the context ends.

    The blocks come back from the run's process through a temporary file.
    """
    blocks: list[Groups] = []
    with tempfile.TemporaryFile() as spool:
        turn = threading.Lock()

        def keep(rows: Int32s) -> None:
            with turn, naming(tempfile.gettempdir(), CannotWrite):
                np.save(spool, rows)
                spool.flush()

        yield keep, blocks
        size = os.fstat(spool.fileno()).st_size
        spool.seek(0)
        while spool.tell() < size:
            blocks.append(Groups.of_rows(np.load(spool)))


def _joined(blocks: list[Groups]) -> Groups:
    if len(blocks) <= 1:
        return blocks[0] if blocks else Groups.of_lists([])
    return joined(_joined(blocks[: len(blocks) // 2]), _joined(blocks[len(blocks) // 2 :]))
