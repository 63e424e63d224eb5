"""Turns a stream in any usual encoding and line end into blocks of whole UTF-8 lines."""

import codecs
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from cliquebench.base import background, progress
from cliquebench.base.errors import file_error
from cliquebench.formats.archive import Content
from cliquebench.formats.encoding import wide_encoding

BLOCK = 1 << 22
MAX_LINE = 1 << 26
MAX_WHOLE = 1 << 28
MAX_DEPTH = 100
_CACHED = 1 << 16  # bytes that are compared at once, within the processor's cache


class Block(NamedTuple):
    text: bytes  # ends in a line feed, and has no carriage return
    first_line: int


def line_blocks(content: Content, notes: list[str]) -> Iterator[Block]:
    line, rest = 1, b""
    for piece in _utf8_pieces(content):
        text = rest + piece
        # A final CR may be half of a CRLF, so it waits for the next piece.
        end = max(text.rfind(b"\n"), text.rfind(b"\r", 0, len(text) - 1)) + 1
        text, rest = text[:end], text[end:]
        if text:
            block = _clean(content.name, text, line, notes)
            yield block
            line += count_lines(block.text)
        if len(rest) > MAX_LINE:
            raise file_error(content.name, line, f"the line is longer than {MAX_LINE >> 20} MB")
    if rest:
        yield _clean(content.name, rest + b"\n", line, notes)


def count_lines(text: bytes) -> int:
    """Returns the number of line feeds, several times as fast as `bytes.count`."""
    data = np.frombuffer(text, np.uint8)
    parts = (data[start : start + _CACHED] for start in range(0, len(data), _CACHED))
    return sum(int(np.count_nonzero(part == ord("\n"))) for part in parts)


def numbered_lines(blocks: Iterable[Block]) -> Iterator[tuple[int, str]]:
    for block in blocks:
        yield from enumerate(block.text.decode().split("\n")[:-1], block.first_line)


def whole_numbers(name: str, line: int | None, text: str) -> list[int]:
    words = text.split()
    for word in words:
        if not word.isdecimal() or len(word) > 18:
            raise file_error(name, line, f"'{word[:40]}' is not a vertex number")
    return list(map(int, words))


def _clean(name: str, text: bytes, line: int, notes: list[str]) -> Block:
    if b"\r" in text:
        text = text.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if (zero := text.find(0)) >= 0:
        raise file_error(name, line + text.count(b"\n", 0, zero), "this is binary data, not text")
    if not text.isascii():
        try:
            text.decode()
        except UnicodeDecodeError:
            text = b"\n".join(map(_as_utf8, text.split(b"\n")))
            note = "the file is not UTF-8, so its labels were read as Windows-1252"
            if note not in notes:
                notes.append(note)
        text = text.replace(codecs.BOM_UTF8, b"")
    return Block(text.replace(b"\x1a", b""), line)  # DOS's end-of-file mark


def _as_utf8(line: bytes) -> bytes:
    try:
        line.decode()
    except UnicodeDecodeError:
        # The five bytes that Windows-1252 lacks stay distinct, so that no two labels merge.
        return line.decode("cp1252", "backslashreplace").encode()
    return line


def _utf8_pieces(content: Content) -> Iterator[bytes]:
    piece = content.stream.read(BLOCK)
    encoding = wide_encoding(piece)
    decoder = codecs.getincrementaldecoder(encoding)() if encoding else None
    try:
        for each in _pieces_from(piece, content):
            yield decoder.decode(each).encode() if decoder else each
        if decoder:
            decoder.decode(b"", final=True)
    except UnicodeError as failure:
        raise file_error(content.name, None, f"is not valid {encoding} ({failure})") from None


def _pieces_from(first: bytes, content: Content) -> Iterator[bytes]:
    """Yields the stream in pieces, and unpacks each piece while the one before is in use.

    The second piece is not read ahead, because the detection of the format may still rewind the
    stream.
    """
    yield first
    piece = content.stream.read(BLOCK)
    while piece:
        progress.report("reading", *content.position())
        following = background.begin(lambda: content.stream.read(BLOCK), len(piece) == BLOCK)
        yield piece
        piece = following()


def drop_lines(block: Block, count: int) -> Block:
    parts = block.text.split(b"\n", count)
    return Block(parts[-1], block.first_line + len(parts) - 1)


def data_lines(blocks: Iterable[Block]) -> Iterator[tuple[int, str]]:
    """Yields each line with its number, except blank lines and comments."""
    for line, text in numbered_lines(blocks):
        if text.strip() and not text.lstrip().startswith(("#", "%")):
            yield line, text


def whole_text(name: str, blocks: Iterable[Block], most: int = MAX_WHOLE) -> str:
    """Returns all the text at once, for the formats that cannot be read as a stream."""
    text = bytearray()
    for block in blocks:
        text += block.text
        if len(text) > most:
            cause = f"this format is read up to {most >> 20} MB. Save the graph as an edge list."
            raise file_error(name, None, cause)
    return text.decode()
