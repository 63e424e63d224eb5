"""One file or Python object while it is being read."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

from cliquebench.base.errors import InputError, file_error
from cliquebench.formats.archive import Content
from cliquebench.formats.hints import Hints
from cliquebench.formats.spellings import note_look_alikes
from cliquebench.formats.text import Block, line_blocks
from cliquebench.formats.weights import Sieve
from cliquebench.graph.csr import Graph


@dataclass
class Input:
    """Gives a reader the data and the user's hints, and collects the reader's notes."""

    name: str
    hints: Hints
    content: Content | None = None  # None for a Python object
    kind: str = ""  # such as "a table with commas"
    columns: str = ""  # a sentence on the columns that were taken, and on those that were not
    notes: list[str] = field(default_factory=list)  # guesses and warnings

    @property
    def opened(self) -> Content:
        assert self.content is not None
        return self.content

    @cached_property
    def blocks(self) -> Iterator[Block]:
        return line_blocks(self.opened, self.notes)

    @cached_property
    def weights(self) -> Sieve:
        return Sieve(self.hints.min_weight, self.hints.weight)

    def error(self, line: int | None, cause: str) -> InputError:
        return file_error(self.name, line, cause)

    def conclude(self, graph: Graph, name: str) -> Graph:
        """Returns the graph with its name and all notes from reading it.

        Raises an InputError if `--min-weight` could not be applied.
        """
        if fault := self.weights.fault():
            raise self.error(*fault) if self.content else InputError(fault[1])
        notes = [*graph.cleaning.notes, *self.notes, *self.weights.notes()]
        note_look_alikes(graph.labels, notes)
        if self.content and not graph.m:
            notes.append("it holds no edge")
        reading = ". ".join(filter(None, (self.kind, self.columns, self.weights.summary())))
        cleaning = replace(graph.cleaning, notes=tuple(notes), reading=reading)
        return replace(graph, name=name + self.hints.threshold, cleaning=cleaning)
