"""Asking for memory before it is needed. On a big graph, each vertex's list is a cache miss."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from cliquebench.kernels.jit import inline
from cliquebench.kernels.types import Int32s, Int64s

AHEAD = 8
_I32 = ir.IntType(32)


@intrinsic
def prefetch(context: Any, array: Any, index: Any) -> Any:
    """Starts loading an element of the flat array. An index beyond its ends does no harm."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        data = context.make_array(signature.args[0])(context, builder, args[0]).data
        address = builder.bitcast(builder.gep(data, [args[1]]), cgutils.voidptr_t)
        kind = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, _I32, _I32, _I32])
        function = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        builder.call(function, [address, _I32(0), _I32(3), _I32(1)])  # read, keep, data
        return context.get_dummy_value()

    return types.void(array, types.int64), emit


@inline
def prefetch_lists(start: Int64s, neighbours: Int32s, queue: Int32s, place: int, stop: int) -> None:
    """Prefetches the neighbour lists that a loop at `queue[place]` will soon read.

    The start of a list is fetched some steps before the list itself.
    """
    prefetch(start, queue[min(place + 2 * AHEAD, stop - 1)])
    first = start[queue[min(place + AHEAD, stop - 1)]]
    for line in range(3):
        prefetch(neighbours, first + 16 * line)
