"""Imports a user's Python file, and names its line if it fails."""

import importlib.util
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from types import ModuleType

from cliquebench.base.errors import InputError, file_error
from cliquebench.base.files import fingerprint
from cliquebench.base.streams import printing_aside
from cliquebench.harness.extensions.apart import Home

home_of_import: ContextVar[Home | None] = ContextVar("home_of_import", default=None)


def import_file(file: Path) -> ModuleType:
    name = f"cliquebench_plugin_{fingerprint(str(file.resolve()))}"
    spec = importlib.util.spec_from_file_location(name, file.resolve())
    if not file.is_file() or not spec or not spec.loader:
        raise file_error(file, None, "no such Python file")
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    token = home_of_import.set(Home.of(file.resolve().parent))
    try:
        with running(file):
            spec.loader.exec_module(module)
    finally:
        home_of_import.reset(token)
    return module


@contextmanager
def running(file: Path) -> Iterator[None]:
    """Lets the file's code import the modules beside it, and turns its failure into one message."""
    try:
        with Home.of(file.resolve().parent).entered(), printing_aside():
            yield
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)
        own = [frame.lineno for frame in frames if frame.filename == str(file.resolve())]
        line = own[-1] if own else getattr(error, "lineno", None)
        kind = "" if isinstance(error, InputError) else f"{type(error).__name__}: "
        raise file_error(file, line, f"{kind}{error}") from None
