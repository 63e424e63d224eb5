"""Sixty-four counters of one byte as one value: one for each vertex of a one-word set.

Adding and comparing bytes is fast on every vector unit, so these need no scalar twin. LLVM makes
one register of them with AVX-512, two with AVX2, and four with SSE2 or NEON. In memory they are a
row of eight words.
"""

from collections.abc import Callable
from functools import reduce
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from cliquebench.kernels.bits import processor_has
from cliquebench.kernels.vectors.lanes import call, operation, repeated, row_address, vector_type

Counters = Any  # exists only inside kernels

_I8, _I32, _I64 = ir.IntType(8), ir.IntType(32), ir.IntType(64)
_VECTOR = ir.VectorType(_I8, 64)
_COUNTERS, _WORD = vector_type("Counters", _VECTOR), types.int64


def _splat(builder: Any, word: Any) -> Any:
    return repeated(builder, builder.trunc(word, _I8), _VECTOR)


def _place(builder: Any, members: Any, value: Any) -> Any:
    if processor_has("avx512bw"):  # only there is a word a mask of bytes as it stands
        flags = builder.bitcast(members, ir.VectorType(ir.IntType(1), 64))
    else:
        own = builder.bitcast(members, ir.VectorType(_I8, 8))
        places = ir.VectorType(_I32, 64)([lane // 8 for lane in range(64)])
        bits = _VECTOR([1 << lane % 8 for lane in range(64)])
        spread = builder.shuffle_vector(own, own, places)
        flags = builder.icmp_unsigned("==", builder.and_(spread, bits), bits)
    return builder.select(flags, _splat(builder, value), _VECTOR(None))


def _mask_where(comparison: str) -> Any:
    def emit(builder: Any, counters: Any, value: Any) -> Any:
        flags = builder.icmp_signed(comparison, counters, _splat(builder, value))
        return builder.bitcast(flags, _I64)

    return operation(_WORD(_COUNTERS, _WORD), emit)


def _total(builder: Any, counters: Any) -> Any:
    widened = builder.zext(counters, ir.VectorType(_I32, 64))
    return builder.zext(call(builder, "llvm.vector.reduce.add.v64i32", _I32, widened), _I64)


def _largest(builder: Any, counters: Any) -> Any:
    return builder.zext(call(builder, "llvm.vector.reduce.umax.v64i8", _I8, counters), _I64)


def _excess(builder: Any, counters: Any, floor: Any) -> Any:
    return call(builder, "llvm.usub.sat.v64i8", _VECTOR, counters, _splat(builder, floor))


def _pairwise(emit: Callable[[Any, Any, Any], Any]) -> Any:
    return operation(_COUNTERS(_COUNTERS, _COUNTERS), emit)


place = operation(_COUNTERS(_WORD, _WORD), _place)  # a value at a set's members, and 0 elsewhere
excess = operation(_COUNTERS(_COUNTERS, _WORD), _excess)  # over a value, or 0
add = _pairwise(lambda builder, left, right: builder.add(left, right))
subtract = _pairwise(lambda builder, left, right: builder.sub(left, right))
where_equal = _mask_where("==")
where_above = _mask_where(">")  # for values up to 127
total = operation(_WORD(_COUNTERS), _total)
largest = operation(_WORD(_COUNTERS), _largest)


def _load_row(context: Any, builder: Any, table: tuple[Any, Any], row: Any, kind: Any) -> Any:
    data = context.make_array(table[0])(context, builder, table[1]).data
    address = builder.gep(data, [builder.shl(row, _I64(3))])
    return builder.load(builder.bitcast(address, kind.as_pointer()), align=8, typ=kind)


@intrinsic
def load(context: Any, table: Any, row: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return _load_row(context, builder, (table, args[0]), args[1], _VECTOR)

    return _COUNTERS(table, _WORD), emit


@intrinsic
def store(context: Any, table: Any, row: Any, counters: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        address = row_address(context, builder, table, args[0], args[1], _I64(0))
        builder.store(args[2], builder.bitcast(address, _VECTOR.as_pointer()), align=8)
        return context.get_dummy_value()

    return types.none(table, _WORD, _COUNTERS), emit


@intrinsic
def take_flags(context: Any, table: Any, row: Any, column: Any) -> Any:
    """Returns the top bits of the 64 bytes from `table[row, column]`, and clears those bytes."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        address = builder.bitcast(row_address(context, builder, table, *args), _VECTOR.as_pointer())
        flags = builder.icmp_signed("<", builder.load(address, align=1, typ=_VECTOR), _VECTOR(None))
        builder.store(_VECTOR(None), address, align=1)
        return builder.bitcast(flags, _I64)

    return _WORD(table, _WORD, _WORD), emit


def _sum_by_nibbles(span: int) -> Any:
    """Returns a function that sums `table[16 * i + the i-th nibble of members]` over all i.

    A nibble is four bits. All members must be below `span`.
    """
    lanes = 64 if span > 32 else 32
    kind = ir.VectorType(_I8, lanes)

    @intrinsic
    def lookup(context: Any, table: Any, members: Any) -> Any:
        def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
            def row(first: int) -> Any:
                nibble = builder.and_(builder.lshr(args[1], _I64(first)), _I64(15))
                index = builder.add(nibble, _I64(4 * first))
                return _load_row(context, builder, (table, args[0]), index, kind)

            summed = reduce(builder.add, map(row, range(0, span, 4)))
            return builder.shuffle_vector(summed, kind(None), ir.VectorType(_I32, 64)([*range(64)]))

        return _COUNTERS(table, _WORD), emit

    return lookup


lookup_16, lookup_32, lookup_48, lookup_64 = map(_sum_by_nibbles, (16, 32, 48, 64))
