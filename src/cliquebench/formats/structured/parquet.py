"""Parquet, read by pyarrow in batches, and only in the two columns of the ends."""

from typing import Any

import numpy as np

from cliquebench.base import progress
from cliquebench.base.errors import InputError, file_error
from cliquebench.formats.archive import Content
from cliquebench.formats.hints import Hints
from cliquebench.formats.named import SECOND_SIDE, NamedEdges
from cliquebench.formats.objects import SAMPLE, ends_of
from cliquebench.formats.text import MAX_LINE
from cliquebench.graph.building.build import GraphBuilder
from cliquebench.graph.csr import Graph


def read_parquet(content: Content, hints: Hints) -> Graph:
    import pyarrow
    from pyarrow import parquet

    try:
        return _read(content.name, parquet.ParquetFile(content.stream), hints)
    except InputError as cause:
        raise file_error(content.name, None, str(cause)) from None
    except (pyarrow.ArrowException, OSError, ValueError, LookupError, OverflowError) as fault:
        cause_text = f"the Parquet file is cut off or damaged ({fault!s:.100})"
        raise file_error(content.name, None, cause_text) from None


def _read(name: str, file: Any, hints: Hints) -> Graph:
    header = file.schema_arrow.names
    head = next(file.iter_batches(SAMPLE, use_threads=False), None)
    sample = (
        list(zip(*(column.to_pylist() for column in head.columns), strict=True)) if head else []
    )
    ends = [header[i] for i in ends_of(sample, header, hints)]
    builder, named, done = GraphBuilder(), NamedEdges(), 0
    are_codes = hints.format != "bipartite" and all(_are_codes(file, column) for column in ends)
    side = SECOND_SIDE if hints.format == "bipartite" else ""
    for batch in file.iter_batches(columns=ends, use_threads=False):
        columns = [batch.column(column) for column in ends]
        if any(column.null_count for column in columns):
            row = min(c.is_null().to_pylist().index(True) for c in columns if c.null_count)
            raise InputError(f"row {done + row + 1:,} lacks an end")
        if are_codes:
            builder.add(np.column_stack([column.to_numpy().astype(np.int64) for column in columns]))
        else:
            for u, v in zip(*(map(_text, column.to_pylist()) for column in columns), strict=True):
                named.add_edge(u, side + v)
        done += len(batch)
        progress.report("reading", done, file.metadata.num_rows)
    return builder.finish(name) if are_codes else named.finish(name)


def _are_codes(file: Any, column: str) -> bool:
    """Whole numbers from 0 that fit 63 bits."""
    import pyarrow

    if not pyarrow.types.is_integer(file.schema_arrow.field(column).type):
        return False
    batches = file.iter_batches(columns=[column], use_threads=False)
    arrays = (batch.column(0).drop_null().to_numpy() for batch in batches)
    return all(each.min(initial=0) >= 0 and int(each.max(initial=0)) < 2**63 for each in arrays)


def _text(value: Any) -> str:
    text = str(int(value) if isinstance(value, float) and value.is_integer() else value)
    if value != value or not text or len(text) > MAX_LINE:
        raise InputError("an end is empty, not a number, or longer than 64 MB")
    return text
