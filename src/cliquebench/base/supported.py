"""Says in one sentence if this system cannot run cliquebench.

The Makefile runs this file before anything is installed. So it imports nothing of ours, and its
syntax suits old versions of Python too.
"""

import importlib.util
import os
import platform
import shutil
import sys
import sysconfig

OLDEST, NEWEST = (3, 11), (3, 15)


def refusal() -> str:
    """Returns why cliquebench cannot run here, or an empty string if it can."""
    if sys.platform == "win32":
        return "cliquebench does not run on Windows itself, so please use it within WSL."
    is_intel_mac = sys.platform == "darwin" and platform.machine() == "x86_64"
    if is_intel_mac and not importlib.util.find_spec("numba"):
        return (
            "numba has no build for a Mac with an Intel processor or an Intel Python, so please "
            "use a Python for Apple's chips, Linux in a virtual machine, or WSL on Windows."
        )
    return ""


def obstacle_to_installing() -> str:
    """Returns why the locked packages cannot be installed for this Python, or an empty string."""
    if not OLDEST <= sys.version_info[:2] <= NEWEST:
        wanted = "Python {}.{} to {}.{}".format(*OLDEST, *NEWEST)
        return wanted + " is needed. Name one, as in: make PYTHON=python3.12"
    if sys.version_info >= (3, 14) and not _can_compile():
        return (
            "From Python 3.14 on, Snakemake's dependency 'immutables' must be compiled, so please "
            "install a C compiler and Python's headers, or give: make PYTHON=python3.13"
        )
    return refusal()


def _can_compile() -> bool:
    compiler = (os.environ.get("CC") or sysconfig.get_config_var("CC") or "cc").split()[0]
    header = os.path.join(sysconfig.get_path("include"), "Python.h")  # noqa: PTH118
    return bool(shutil.which(compiler)) and os.path.isfile(header)  # noqa: PTH113


if __name__ == "__main__":
    sys.exit(obstacle_to_installing() or None)
