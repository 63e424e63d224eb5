"""numpy's npy and npz, with scipy's sparse matrices among them. Nothing is unpickled."""

import math
import sys
import warnings
import zipfile
from tokenize import TokenError
from typing import IO

import numpy as np

from cliquebench.base.errors import file_error
from cliquebench.formats.format import Format
from cliquebench.formats.input import Input
from cliquebench.formats.objects import as_read_from
from cliquebench.formats.table.headers import named_ends
from cliquebench.formats.text import BLOCK
from cliquebench.formats.weights import weights_among
from cliquebench.graph.csr import Graph

_MOST_BYTES = 1 << 32
_SPARSE_PARTS = ("format", "shape", "data", "indices", "indptr", "row", "col", "coords")
_EDGE_ARRAYS = ("edges", "edge_index", "edge_list", "edgelist", "adjacency", "adj")


def _array(name: str, stream: IO[bytes]) -> np.ndarray:
    """Reads an npy array piece by piece.

    numpy's own reader would allocate all the memory that the header asks for, even if it is
    damaged.
    """
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            is_first = np.lib.format.read_magic(stream) == (1, 0)
            read = (
                np.lib.format.read_array_header_1_0
                if is_first
                else np.lib.format.read_array_header_2_0
            )
            shape, by_column, dtype = read(stream)
    except (ValueError, TypeError, SyntaxError, TokenError, RecursionError) as fault:
        raise file_error(name, None, f"the array's header is damaged ({fault!s:.80})") from None
    if dtype.hasobject:
        cause = "the array holds pickled objects, which could run code. Save it as numbers or text."
        raise file_error(name, None, cause)
    size, content = math.prod(shape) * dtype.itemsize, bytearray()
    if (
        size > _MOST_BYTES
        or min(shape, default=0) < 0
        or max(shape, default=0) > _MOST_BYTES
        or not dtype.itemsize
    ):
        raise file_error(name, None, f"an array is read up to 4 GB, not of shape {shape!s:.80}")
    while len(content) < size:
        if not (piece := stream.read(min(BLOCK, size - len(content)))):
            raise file_error(name, None, f"the array of shape {shape} is cut off")
        content += piece
    array = np.ndarray(shape, dtype, content, order="F" if by_column else "C")
    for column in [array[field] for field in dtype.names] if dtype.names else [array]:
        if column.dtype.kind == "U" and column.size and column.dtype.itemsize:
            signs = np.frombuffer(column.tobytes(), f"{column.dtype.byteorder}u4")
            if signs.max() > sys.maxunicode:
                raise file_error(name, None, "the array's text is damaged")
    return array


def read_npy(file: Input) -> Graph:
    return as_read_from(file, _array(file.name, file.opened.stream))


def read_npz(file: Input) -> Graph:
    name = file.name
    with zipfile.ZipFile(file.opened.stream) as archive:
        members = {member.removesuffix(".npy"): member for member in archive.namelist()}

        def array(key: str) -> np.ndarray:
            try:
                with archive.open(members[key]) as stream:
                    return _array(name, stream)
            except KeyError:
                raise file_error(name, None, f"its matrix lacks the array '{key}'") from None
            except RuntimeError as refusal:  # encrypted, or a method that Python lacks
                raise file_error(name, None, f"cannot be unpacked ({refusal})") from None

        for prefix in ("", "adj_", "adj_matrix."):
            if {f"{prefix}shape", f"{prefix}data"} <= members.keys():
                parts = {
                    part: array(prefix + part) for part in _SPARSE_PARTS if prefix + part in members
                }
                return as_read_from(file, _sparse(name, parts))
        keys = list(members)
        weights = [key for key in keys if key == file.hints.weight] or weights_among(tuple(keys))
        if ends := named_ends(keys, file.hints.columns):
            return as_read_from(
                file, {key: array(key) for key in (*(keys[i] for i in ends), *weights)}
            )
        chosen = keys if len(keys) == 1 else [key for key in keys if key in _EDGE_ARRAYS]
        if len(chosen) != 1:
            cause = f"holds several arrays ({', '.join(keys):.200}). Save the edges alone, "
            raise file_error(name, None, cause + "or name two arrays of ends as --columns A,B")
        edges = array(chosen[0])
        if len(weights) == 1 and weights != chosen and edges.ndim == 2 and 2 in edges.shape:
            source, target = edges.T if edges.shape[1] == 2 else edges
            if (given := array(weights[0]).ravel()).shape == source.shape:
                return as_read_from(file, {"source": source, "target": target, weights[0]: given})
        return as_read_from(file, edges)


def _sparse(name: str, parts: dict[str, np.ndarray]) -> object:
    """Builds a sparse matrix from its arrays, and checks it.

    `scipy.sparse.load_npz` is not used, because it would accept damaged indices.
    """
    from scipy import sparse

    try:
        kind = parts["format"].astype(str).item() if "format" in parts else "csr"
        shape, data = tuple(parts["shape"].tolist()), parts["data"]
        if kind == "coo":
            places = parts["coords"] if "coords" in parts else (parts["row"], parts["col"])
            return sparse.coo_array((data, tuple(places)), shape)
        if kind == "dia":
            raise ValueError("diagonals are not read: save it after .tocsr()")
        classes = {"csr": sparse.csr_array, "csc": sparse.csc_array, "bsr": sparse.bsr_array}
        matrix = classes[kind]((data, parts["indices"], parts["indptr"]), shape)
        matrix.check_format(full_check=True)
    except (LookupError, ValueError, TypeError, ArithmeticError) as fault:
        raise file_error(name, None, f"its sparse matrix cannot be read ({fault!s:.80})") from None
    return matrix


FORMATS = [
    Format(
        "npy",
        "numpy's npy",
        read_npy,
        turn=1,
        marked=lambda head: head.bytes.startswith(b"\x93NUMPY"),
        holds_layouts=True,
        has_columns=True,
    ),
    Format(
        "npz",
        "numpy's npz",
        read_npz,
        turn=2,
        marked=lambda head: head.bytes.startswith(b"PK\x03\x04"),
        holds_layouts=True,
        has_columns=True,
    ),
]
