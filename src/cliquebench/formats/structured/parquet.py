"""Parquet, read by pyarrow in batches, and only in the columns of the ends and the weights."""

from typing import Any

import numpy as np

from cliquebench.base import progress
from cliquebench.base.errors import InputError
from cliquebench.formats.format import Format
from cliquebench.formats.input import Input
from cliquebench.formats.named import SECOND_SIDE, NamedEdges
from cliquebench.formats.objects import SAMPLE, pick_from
from cliquebench.formats.text import MAX_LINE
from cliquebench.graph.building.build import GraphBuilder
from cliquebench.graph.csr import Graph


def read_parquet(file: Input) -> Graph:
    import pyarrow
    from pyarrow import parquet

    try:
        return _read(file, parquet.ParquetFile(file.opened.stream))
    except InputError as cause:
        raise file.error(None, str(cause)) from None
    except (pyarrow.ArrowException, OSError, ValueError, LookupError, OverflowError) as fault:
        cause_text = f"the Parquet file is cut off or damaged ({fault!s:.100})"
        raise file.error(None, cause_text) from None


def _read(file: Input, table: Any) -> Graph:
    header = table.schema_arrow.names
    head = next(table.iter_batches(SAMPLE, use_threads=False), None)
    sample = list(zip(*(each.to_pylist() for each in head.columns), strict=True)) if head else []
    *ends, weight = (None if i is None else header[i] for i in pick_from(file, sample, header))
    builder, named, done = GraphBuilder(), NamedEdges(file), 0
    side = SECOND_SIDE if file.hints.format == "bipartite" else ""
    are_codes = not side and all(_are_codes(table, column) for column in ends)
    for batch in table.iter_batches(columns=[*ends, *filter(None, [weight])], use_threads=False):
        columns = [batch.column(column) for column in ends]
        if any(column.null_count for column in columns):
            row = min(c.is_null().to_pylist().index(True) for c in columns if c.null_count)
            raise InputError(f"row {done + row + 1:,} lacks an end")
        weights = batch.column(weight).to_numpy(False) if weight else [None] * len(batch)
        if are_codes:
            pairs = np.column_stack([column.to_numpy().astype(np.int64) for column in columns])
            builder.add_vertices(pairs.ravel())
            builder.add(pairs[file.weights.kept(weights)] if weight else pairs)
        else:
            texts = (map(_text, column.to_pylist()) for column in columns)
            for u, v, each in zip(*texts, weights, strict=True):
                named.add_edge(u, side + v, each)
        done += len(batch)
        progress.report("reading", done, table.metadata.num_rows)
    return builder.finish(file.name) if are_codes else named.finish()


def _are_codes(table: Any, column: str | None) -> bool:
    """Tells whether a column holds only non-negative integers that fit in 63 bits."""
    import pyarrow

    if not pyarrow.types.is_integer(table.schema_arrow.field(column).type):
        return False
    batches = table.iter_batches(columns=[column], use_threads=False)
    arrays = (batch.column(0).drop_null().to_numpy() for batch in batches)
    return all(each.min(initial=0) >= 0 and int(each.max(initial=0)) < 2**63 for each in arrays)


def _text(value: Any) -> str:
    text = str(int(value) if isinstance(value, float) and value.is_integer() else value)
    if value != value or not text or len(text) > MAX_LINE:
        raise InputError("an end is empty, not a number, or longer than 64 MB")
    return text


FORMATS = [
    Format(
        "parquet",
        "Parquet",
        read_parquet,
        turn=3,
        marked=lambda head: head.bytes.startswith(b"PAR1\x15"),
        suffixes=(".parquet",),
        holds_layouts=True,
        has_columns=True,
    ),
]
