"""Spares helpers the optimising and code generation that only the kernels calling them need.

numba turns every function into machine code, and does so again within each caller, so a deep stack
of small helpers compiles several times slower than one long function. A helper is never called from
Python, so its library need only offer its code for linking. This reaches into numba's private
parts: on a version that it was not checked against, helpers are compiled the usual, slower way.
"""

from typing import Any

import numba
from llvmlite import binding
from numba.core.compiler import Compiler

_CHECKED_VERSIONS = ("0.68.",)


def _keep_for_linking(library: Any) -> None:
    code, stub = library._final_module, []
    for function in code.functions:
        if not function.is_declaration and function.linkage == binding.Linkage.external:
            function.linkage = "linkonce_odr"
    for variable in code.global_variables:
        if "NumbaEnv" in variable.name:  # numba stores a pointer in each
            stub.append(f'@"{variable.name}" = common global ptr null')
    library._shared_module = code
    library._final_module = binding.parse_assembly("\n".join(stub))
    library._final_module.triple, library._final_module.data_layout = code.triple, code.data_layout


class _LinkOnlyCompiler(Compiler):
    def compile_extra(self, function: Any) -> Any:
        library = self.state.targetctx.codegen().create_library(function.__qualname__)
        library._optimize_final_module = lambda: _keep_for_linking(library)
        self.state.library = library
        return super().compile_extra(function)


HELPER_COMPILER = _LinkOnlyCompiler if numba.__version__.startswith(_CHECKED_VERSIONS) else Compiler
