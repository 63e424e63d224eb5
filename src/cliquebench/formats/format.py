"""What a format declares: its names, how it is recognised, and its reader."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from cliquebench.formats.archive import Content
from cliquebench.formats.encoding import wide_encoding
from cliquebench.formats.input import Input
from cliquebench.graph.csr import Graph

# Before Python 3.11.5, a possessive repeat of a group is faulty. So we write it as an atomic group.
COMMENTS = r"(?>(?:\s*+[#%][^\n]*+)*)\s*+"  # lets a pattern start below lines of comments
_BYTES, _LINES = 1 << 18, 2000
_CELL_OVER_LINES = re.compile(r'(?<![^\n\t,;|])"[^"\n]*+\n[^"]*+"(?![^\n\t,;|])')


class Head:
    """The start of a file, from which its format is detected."""

    def __init__(self, content: Content) -> None:
        self.bytes, self.suffix = content.stream.read(_BYTES), content.suffix
        content.stream.seek(0)
        decoded = self.bytes.decode(wide_encoding(self.bytes) or "utf-8-sig", "ignore")
        self.text, self.is_whole = re.sub(r"\r\n?", "\n", decoded), len(self.bytes) < _BYTES

    @cached_property
    def every_line(self) -> list[str]:
        return self.text.rstrip().split("\n") if self.is_whole else self.text.split("\n")[:-1]

    @cached_property
    def uncommented(self) -> list[str]:
        return [line for line in self.every_line if not line.lstrip().startswith(("#", "%"))]

    @cached_property
    def lines(self) -> list[str]:
        """Returns the first lines that hold data."""
        return [line for line in self.uncommented[:_LINES] if line.strip()]

    @property
    def has_all_lines(self) -> bool:
        return self.is_whole and len(self.uncommented) <= _LINES


Test = Callable[[Head], object]


def starting_with(pattern: str) -> Test:
    return lambda head: re.match(pattern, head.text, re.IGNORECASE)


def by_lines(fits: Callable[[list[str], bool], object]) -> Test:
    """Returns a test that calls `fits` on the first lines of data.

    `fits` gets at least two lines, and a flag that says whether the file has no more. The test
    fails if a quoted cell has a line break, because only tables have such cells.
    """
    return lambda head: (
        len(head.lines) > 1
        and fits(head.lines, head.has_all_lines)
        and not _CELL_OVER_LINES.search(head.text)
    )


@dataclass(frozen=True)
class Format:
    """A file format, with its reader and the tests that detect it.

    A file gets the first format whose test `marked` passes. If there is none, it gets the format
    that has its extension in `own_suffixes`. Next comes the first format whose test `fits` passes,
    and last one that has the extension in `suffixes`. Any other file is read as a table.
    """

    name: str  # for `--format`
    title: str  # completes the words "read as"
    read: Callable[[Input], Graph]
    turn: int = 50  # formats with a lower number are tested first
    marked: Test = lambda head: False
    own_suffixes: tuple[str, ...] = ()
    fits: Test = lambda head: False
    suffixes: tuple[str, ...] = ()
    other_names: tuple[str, ...] = ()
    form_of: str = ""  # a format whose name also stands for this one
    is_layout: bool = False  # it is also a way to read an array, and is asked for by name
    holds_layouts: bool = False  # it holds an array or a table, whose layout `--format` gives
    has_columns: bool = False  # for `--columns`
    has_labels: bool = False  # for `--label`
    is_never_guessed: bool = False  # a file that fits it is refused, as it may be a table too

    @property
    def names(self) -> tuple[str, ...]:
        return self.name, *self.other_names
