"""Two ways to hold the optimiser back, for experiments that must run a loop as it is written."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

_I64 = ir.IntType(64)


@intrinsic
def add_one(context: Any, count: Any) -> Any:
    """Returns `count + 1`, in such a way that LLVM cannot fold a loop of these into one addition.

    The sum passes through an empty piece of assembly, which costs no instruction.
    """

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        raised = builder.add(args[0], _I64(1))
        hidden = builder.asm(ir.FunctionType(_I64, [_I64]), "", "=r,0", [raised], side_effect=True)
        hidden.attributes.add("readnone")  # or else every array would be read again after it
        hidden.attributes.add("nounwind")
        return hidden

    return types.int64(types.int64), emit


@intrinsic
def forbid_vectorising(context: Any) -> Any:
    """Keeps LLVM from adding vector code to the calling `@helper` and to all that it inlines.

    The helper is then never inlined itself, as its caller would inherit the ban. Vector code that
    is written out, as in `vectors/`, is not affected.
    """

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        builder.function.attributes.add("noimplicitfloat")
        builder.function.attributes.add("noinline")
        return context.get_dummy_value()

    return types.none(), emit
