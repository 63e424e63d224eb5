"""Where the package's own files are, and hashes of its source.

A module's hash covers every module of ours that it imports, however indirectly. It names the
folder of the module's compiled kernels, and tells when a record was measured on other code.
"""

import hashlib
import re
from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent.parent
_IMPORT = re.compile(r"^\s*from (cliquebench[\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)


def bundled(name: str) -> Path:
    """The Snakefile, or a file of workflow/ or config/: in the wheel, or else in the clone."""
    root = PACKAGE / "bundled"
    return (root if root.is_dir() else PACKAGE.parent.parent) / name


def _file_of(module: str) -> Path:
    return PACKAGE.joinpath(*module.split(".")[1:]).with_suffix(".py")


@cache
def _read(file: Path) -> tuple[str, frozenset[Path]]:
    text = file.read_text(encoding="utf-8")
    imported = set()
    for module, names in _IMPORT.findall(text):
        if not module.startswith("cliquebench.base"):  # base computes no answers
            imported.add(_file_of(module))
            imported.update(_file_of(f"{module}.{name}") for name in re.findall(r"\w+", names))
    return text, frozenset(path for path in imported if path.is_file())


@cache
def source_hash(file: Path) -> str:
    reached, waiting = {file}, [file]
    while waiting:
        found = _read(waiting.pop())[1] - reached
        reached |= found
        waiting += found
    texts = sorted(_read(path)[0] for path in reached)
    return hashlib.sha256("".join(texts).encode()).hexdigest()[:16]
