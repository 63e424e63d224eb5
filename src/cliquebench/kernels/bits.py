"""Operations on one 64-bit word, each a single instruction where the processor has it."""

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from llvmlite.binding import get_host_cpu_name
from numba import config, types
from numba.core import cgutils
from numba.extending import intrinsic

from cliquebench.kernels.jit import host_features, inline

_I64 = ir.IntType(64)
_ZERO_IS_DEFINED = ir.Constant(ir.IntType(1), 0)


def processor_has(feature: str) -> bool:
    """Returns whether kernels are compiled with the instruction set that LLVM calls `feature`."""
    is_chosen = config.CPU_FEATURES is not None or config.CPU_NAME
    features = config.CPU_FEATURES if is_chosen else host_features()
    return f"+{feature}" in (features or "").split(",")


def has_fast_pext() -> bool:
    """Returns whether the processor has a fast `pext` instruction, which extracts bits by a mask.

    AMD processors before Zen 3 have the instruction, but take up to 300 cycles for it.
    """
    is_microcoded = (config.CPU_NAME or get_host_cpu_name()) in ("bdver4", "znver1", "znver2")
    return processor_has("bmi2") and not is_microcoded


def _unary(emit: Callable[[Any, Any], Any]) -> Any:
    @intrinsic
    def operation(context: Any, word: Any) -> Any:
        return types.int64(types.int64), lambda _, builder, __, args: emit(builder, *args)

    return operation


def _binary(emit: Callable[[Any, Any, Any], Any]) -> Any:
    @intrinsic
    def operation(context: Any, left: Any, right: Any) -> Any:
        signature = types.int64(types.int64, types.int64)
        return signature, lambda _, builder, __, args: emit(builder, *args)

    return operation


popcount = _unary(lambda builder, word: builder.ctpop(word))
lowest_bit = _unary(lambda builder, word: builder.cttz(word, _ZERO_IS_DEFINED))  # 64 for none
highest_bit = _unary(  # -1 for none
    lambda builder, word: builder.sub(_I64(63), builder.ctlz(word, _ZERO_IS_DEFINED))
)
signed = _unary(lambda builder, word: word)  # any integer as an int64
without_lowest = _unary(lambda builder, word: builder.and_(word, builder.sub(word, _I64(1))))

# numba's own signed arithmetic lets LLVM assume that it never overflows.
wrapping_add = _binary(lambda builder, left, right: builder.add(left, right))
wrapping_mul = _binary(lambda builder, left, right: builder.mul(left, right))
shift_right = _binary(lambda builder, word, places: builder.lshr(word, places))


# Compilers turn `a if c else b` into a jump where they guess that it predicts well.
@intrinsic
def choose(context: Any, condition: Any, if_true: Any, if_false: Any) -> Any:
    """Returns `if_true if condition else if_false`, and asks LLVM to use no jump for it.

    It suits conditions that the processor cannot predict.
    """

    def emit(_: Any, builder: Any, __: Any, args: Any) -> Any:
        selected = builder.select(*args)
        selected.set_metadata("unpredictable", builder.module.add_metadata([]))
        return selected

    return types.int64(types.boolean, types.int64, types.int64), emit


def _pext(builder: Any, word: Any, mask: Any) -> Any:
    kind = ir.FunctionType(_I64, [_I64, _I64])
    function = cgutils.get_or_insert_function(builder.module, kind, "llvm.x86.bmi.pext.64")
    return builder.call(function, [word, mask])


@inline
def _extract_bit_by_bit(word: int, mask: int) -> int:
    packed, word = 0, word & mask
    while word:
        packed |= 1 << popcount(mask & ~(-1 << lowest_bit(word)))
        word = without_lowest(word)
    return packed


# `extract(word, mask)` takes the bits that the mask selects, and packs them into the low bits.
extract = _binary(_pext) if has_fast_pext() else _extract_bit_by_bit


@inline
def bit(v: int) -> int:
    """Returns the word in which only the bit of vertex v is set, which is bit v mod 64."""
    return 1 << (v & 63)


@inline
def bits_below(count: int) -> int:
    """Returns a word whose lowest `count` bits are set. `count` may be negative, or above 64."""
    return -1 if count >= 64 else ~(-1 << max(count, 0))


@inline
def words_for(size: int) -> int:
    return (size + 63) >> 6


@inline
def scramble(word: int) -> int:
    """Hashes a word with SplitMix64's finaliser. Each input bit flips about half of the output."""
    word = wrapping_mul(word ^ shift_right(word, 30), -0x40A7B892E31B1A47)
    word = wrapping_mul(word ^ shift_right(word, 27), -0x6B2FB644ECCEEE15)
    return word ^ shift_right(word, 31)
