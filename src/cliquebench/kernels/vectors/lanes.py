"""Eight 64-bit words as one value, so that a kernel can treat eight vertices at once.

LLVM maps these onto any processor, but only with a vector popcount (AVX-512) do they beat plain
loops over set bits. Callers therefore keep a scalar path, and choose by `VECTOR_POPCOUNT`.
Loads and stores check no bounds: arrays are padded to a multiple of eight.
"""

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, models, register_model

from cliquebench.kernels.bits import processor_has

VECTOR_POPCOUNT = processor_has("avx512vpopcntdq")
Lanes = Any  # exists only inside kernels

_I64 = ir.IntType(64)
_VECTOR = ir.VectorType(_I64, 8)
_MASK = ir.VectorType(ir.IntType(1), 8)
_ZEROS = ir.Constant(_VECTOR, None)


def vector_type(name: str, vector: Any) -> Any:
    """Returns a new numba type whose values are LLVM vectors of the given type."""

    class Model(models.PrimitiveModel):
        def __init__(self, manager: Any, numba_type: Any) -> None:
            super().__init__(manager, numba_type, vector)

    kind = type(name, (types.Type,), {})
    register_model(kind)(Model)
    return kind(name)


_LANES, _WORD = vector_type("Lanes", _VECTOR), types.int64


def operation(signature: Any, emit: Callable[..., Any]) -> Any:
    def lower(_: Any, builder: Any, __: Any, args: Any) -> Any:
        return emit(builder, *args)

    by_arity = {
        1: lambda context, a: (signature, lower),
        2: lambda context, a, b: (signature, lower),
    }
    return intrinsic(by_arity[len(signature.args)])


def call(builder: Any, name: str, result: Any, *args: Any) -> Any:
    function_type = ir.FunctionType(result, [argument.type for argument in args])
    return builder.call(cgutils.get_or_insert_function(builder.module, function_type, name), args)


def repeated(builder: Any, element: Any, vector: Any) -> Any:
    first = builder.insert_element(vector(None), element, ir.IntType(32)(0))
    return builder.shuffle_vector(first, first, ir.VectorType(ir.IntType(32), vector.count)(None))


def _splat(builder: Any, word: Any) -> Any:
    return repeated(builder, word, _VECTOR)


def _keep(builder: Any, lanes: Any, mask: Any) -> Any:
    return builder.select(builder.bitcast(builder.trunc(mask, ir.IntType(8)), _MASK), lanes, _ZEROS)


def _mask_where(comparison: str) -> Any:
    def emit(builder: Any, left: Any, right: Any) -> Any:
        flags = builder.icmp_signed(comparison, left, right)
        return builder.zext(builder.bitcast(flags, ir.IntType(8)), _I64)

    return operation(_WORD(_LANES, _LANES), emit)


def _lanewise(emit: Callable[[Any, Any, Any], Any]) -> Any:
    return operation(_LANES(_LANES, _LANES), emit)


def _across(name: str) -> Any:
    function = f"llvm.vector.reduce.{name}.v8i64"
    return operation(_WORD(_LANES), lambda builder, lanes: call(builder, function, _I64, lanes))


splat = operation(_LANES(_WORD), _splat)
keep = operation(_LANES(_LANES, _WORD), _keep)  # zero the lanes not in the mask's low 8 bits
popcounts = operation(
    _LANES(_LANES), lambda builder, lanes: call(builder, "llvm.ctpop.v8i64", _VECTOR, lanes)
)
numbered_from = operation(
    _LANES(_WORD),
    lambda builder, first: builder.add(_splat(builder, first), _VECTOR(list(range(8)))),
)
both = _lanewise(lambda builder, left, right: builder.and_(left, right))
either = _lanewise(lambda builder, left, right: builder.or_(left, right))
add = _lanewise(lambda builder, left, right: builder.add(left, right))
shift_left = _lanewise(lambda builder, left, right: builder.shl(left, right))
larger = _lanewise(lambda builder, *pair: call(builder, "llvm.smax.v8i64", _VECTOR, *pair))
where_differs = _mask_where("!=")
where_below = _mask_where("<")
total = _across("add")
largest = _across("smax")


def row_address(context: Any, builder: Any, kind: Any, table: Any, row: Any, column: Any) -> Any:
    array = context.make_array(kind)(context, builder, table)
    columns = builder.extract_value(array.shape, 1)
    return builder.gep(array.data, [builder.add(builder.mul(row, columns), column)])


def _address(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    address = row_address(context, builder, signature.args[0], *args[:3])
    return builder.bitcast(address, _VECTOR.as_pointer())


@intrinsic
def load(context: Any, table: Any, row: Any, column: Any) -> Any:
    """Returns `table[row, column : column + 8]` as one value."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.load(_address(context, builder, signature, args), align=8, typ=_VECTOR)

    return _LANES(table, _WORD, _WORD), emit


@intrinsic
def store(context: Any, table: Any, row: Any, column: Any, lanes: Any) -> Any:
    """Writes the eight lanes to `table[row, column : column + 8]`."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        builder.store(args[3], _address(context, builder, signature, args), align=8)
        return context.get_dummy_value()

    return types.none(table, _WORD, _WORD, _LANES), emit
