"""Transposes of square blocks of bits, in vector registers.

Each round swaps the two off-diagonal quarters of all squares of one size, from the whole block
down to squares of two bits. A small block takes narrow lanes, and so few registers.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from cliquebench.kernels.jit import helper
from cliquebench.kernels.types import Words
from cliquebench.kernels.vectors.lanes import row_address


def _swap_quarters(builder: Any, block: Any, half: int) -> Any:
    kind, places = block.type, range(block.type.count)
    left = sum(1 << place for place in places if not place & half)
    right = left << half
    partners = ir.VectorType(ir.IntType(32), kind.count)([place ^ half for place in places])
    other, distance = builder.shuffle_vector(block, block, partners), kind([half] * kind.count)

    def masked(rows: Any, upper: int, lower: int) -> Any:
        return builder.and_(rows, kind([lower if place & half else upper for place in places]))

    moved = builder.or_(
        masked(builder.shl(other, distance), right, 0),
        masked(builder.lshr(other, distance), 0, left),
    )
    return builder.or_(masked(block, left, right), moved)


def _of_side(side: int) -> Any:
    words, narrow = (ir.VectorType(ir.IntType(width), side) for width in (64, side))

    @intrinsic
    def transpose_block(context: Any, source: Any, target: Any, row: Any, word: Any) -> Any:
        def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
            def address(table: int, across: Any, down: Any) -> Any:
                first = builder.shl(down, down.type(6))
                kind = signature.args[table]
                start = row_address(context, builder, kind, args[table], across, first)
                return builder.bitcast(start, words.as_pointer())

            block = builder.load(address(0, args[2], args[3]), align=8, typ=words)
            block = builder.trunc(block, narrow)
            for power in range(side.bit_length() - 1):
                block = _swap_quarters(builder, block, 1 << power)
            builder.store(builder.zext(block, words), address(1, args[3], args[2]), align=8)
            return context.get_dummy_value()

        return types.none(source, target, types.int64, types.int64), emit

    return transpose_block


_block_16, _block_32, _block_64 = map(_of_side, (16, 32, 64))


@helper
def transpose(source: Words, target: Words, size: int) -> None:
    """Writes the transpose of the bit matrix `source` to `target`.

    Both are stored as `[word, vertex]`, in whole blocks. Rows and columns beyond `size` are left
    undefined.
    """
    if size <= 16:
        _block_16(source, target, 0, 0)
    elif size <= 32:
        _block_32(source, target, 0, 0)
    else:
        for across in range((size + 63) >> 6):
            for down in range((size + 63) >> 6):
                _block_64(source, target, across, down)
