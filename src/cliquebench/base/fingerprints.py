"""Fingerprints: short hashes that change when the code behind a result changes.

They decide whether a record, a compiled kernel, a cached graph or a drawn report is still valid.
A Python file counts by its syntax tree, without comments and docstrings, and together with all that
it imports. Installed libraries do not count, and neither does `base`, which computes no answers.
"""

import ast
import dis
import hashlib
import json
import os
import pickle
import re
import sys
import sysconfig
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cache, partial
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path
from types import CodeType, FunctionType, MethodType, ModuleType, SimpleNamespace
from typing import Any, NamedTuple

from cliquebench.base.deferred import Deferred
from cliquebench.base.files import cache_folder, fingerprint, read_json
from cliquebench.base.sources import PACKAGE

_CODE_SUFFIXES = {".py", ".sh", ".so", ".dylib", ".jar", ".jl", ".r", ".pl", ".rb", ".js"}
_CODE_STARTS = (b"#!", b"\x7fELF", b"\xcf\xfa\xed\xfe", b"\xca\xfe\xba\xbe")  # the last two: macOS
_MODULE_ENDINGS = (".py", "/__init__.py", "/__main__.py", *EXTENSION_SUFFIXES)
_EAGER = ("is_lazy", 0)  # the field that Python 3.15 adds to every ordinary import
_WORD = re.compile(r"[\w./+-]{1,200}")
_LARGEST_SCRIPT = 1 << 20
_LARGEST_HASHED = 64 << 20  # a larger file counts by its size and the time of its last change
_DEEPEST_VALUE = 40


class Code(NamedTuple):
    """Says where some code is. Its fingerprint can be taken later, without running any of it."""

    files: Sequence[str]  # they count with all that they import or start
    folders: Sequence[str] = ()  # further places in which their imports are looked for
    values: str = ""  # a hash of what no file shows, such as the values in a closure

    def reached(self) -> set[Path]:
        found = set(map(Path, self.files))
        folders, waiting = tuple(map(Path, self.folders)), list(found)
        while waiting:
            file = waiting.pop()
            new = (_our_imports(file) if _is_ours(file) else _used_by(file, folders)) - found
            found |= new
            waiting += new
        return found

    def fingerprint(self) -> str:
        parts = sorted([file.name, digest_of(file)] for file in self.reached())
        return fingerprint([parts, self.values])


def of_files(files: Iterable[Path]) -> str:
    return Code(list(map(str, files))).fingerprint()


def code_of(*functions: object) -> Code:
    """Returns the functions' files, with the values of their closures, defaults and globals.

    These functions count even if they are installed. The installed ones that they call do not.
    """
    description = _Description()
    described = [description.of(function, is_root=True) for function in functions]
    folders = [os.path.abspath(folder) for folder in sys.path]  # noqa: PTH100 - links stay
    local = [folder for folder in folders if not is_installed(folder)]
    return Code(sorted(description.files), local, fingerprint(described))


def code_of_command(words: Sequence[str], folders: Sequence[Path], settings: object) -> Code:
    """Returns the code of a command, which is its executable and its scripts.

    Any other file that the command names is hashed into `values`. Relative names are looked for in
    the `folders`. Only a file's name and content count, and not the folder that it is in.
    """
    scripts, described = set(), []
    for word in words:
        named = files_named(word, folders)
        described.append([[file.name, digest_of(file)] for file in named[:1]] or word)
        if named and _is_code(named[0]):
            described[-1] = named[0].name
        scripts |= _code_named([word, *_WORD.findall(word)], folders)
    return Code(
        sorted(map(str, scripts)), list(map(str, folders)), fingerprint([described, settings])
    )


def files_named(word: str, folders: Sequence[Path]) -> list[Path]:
    places = [Path(word)] if word.startswith("/") else [folder / word for folder in folders]
    return list(filter(os.path.isfile, places))


def is_installed(path: str) -> bool:
    """Tells whether a file or folder belongs to Python itself or to an installed library."""
    library = sysconfig.get_path("stdlib")
    return path.startswith(("<frozen", library)) or bool(re.search("/(site|dist)-packages", path))


# What one file holds.


class _Content(NamedTuple):
    digest: str
    imports: Sequence[str] = ()  # dotted names; those of relative imports start with dots
    words: Sequence[str] = ()  # those in its strings, which may name a module, script or library


def digest_of(file: Path) -> str:
    """Returns a hash of this file alone."""
    return (_our_content(file) if _is_ours(file) else _content(file)).digest


def _is_ours(file: Path) -> bool:
    return str(file).startswith(f"{PACKAGE}/")


@cache
def _our_content(file: Path) -> _Content:
    """Returns the content of one of the package's own files.

    Each is read only once, because this process keeps running the version that it has imported.
    """
    return _content(file)


def _content(file: Path) -> _Content:
    try:
        status = file.stat()
        if status.st_size > _LARGEST_HASHED:
            return _Content(f"{status.st_size} {status.st_mtime_ns}")
        text = file.read_bytes()
    except OSError:
        return _Content("missing")
    digest = hashlib.sha256(text).hexdigest()[:32]
    if file.suffix == ".py":
        with suppress(SyntaxError, ValueError, RecursionError):
            return _parsed_once(text, digest)
    if len(text) > _LARGEST_SCRIPT or b"\0" in text or not _is_code(file):
        return _Content(digest)
    return _Content(digest, words=_WORD.findall(re.sub("^#!.*", "", text.decode(errors="replace"))))


def _parsed_once(text: bytes, digest: str) -> _Content:
    """Returns the hash, imports and words of a Python source.

    The result is cached on disk, because parsing would slow the start of every command.
    """
    stored = _syntax_folder() / digest
    with suppress(OSError, ValueError, TypeError):
        return _Content(*read_json(stored))
    imports: list[str] = []
    words: list[str] = []
    tree = _plain_tree(ast.parse(text), imports, words)
    content = _Content(fingerprint(tree), sorted(set(imports)), sorted(set(words)))
    with suppress(OSError):
        stored.parent.mkdir(exist_ok=True)
        stored.write_text(json.dumps(content))
    return content


@cache
def _syntax_folder() -> Path:
    return cache_folder() / f"syntax-{hashlib.sha256(Path(__file__).read_bytes()).hexdigest()[:8]}"


def _plain_tree(node: Any, imports: list[str], words: list[str]) -> object:
    """Returns the tree as lists, and notes its imports and words on the way.

    Empty fields are left out, so that a Python with further fields gives the same tree.
    """
    match node:
        case list():
            return [_plain_tree(each, imports, words) for each in node if not _is_inert(each)]
        case ast.Import(names):
            imports += [each.name for each in names]
        case ast.ImportFrom(module, names, level):
            imports += ["." * level + ".".join(filter(None, (module, n.name))) for n in names]
        case ast.Constant(str(text)):
            words += _WORD.findall(text)
    if not isinstance(node, ast.AST):
        return repr(node)
    fields = (each for each in ast.iter_fields(node) if each[1] is not None and each != _EAGER)
    plain = ([name, _plain_tree(value, imports, words)] for name, value in fields)
    return [type(node).__name__, *(field for field in plain if field[1])]


def _is_inert(node: object) -> bool:
    match node:
        case ast.Expr(ast.Constant()) | ast.Pass() | ast.If(ast.Name("TYPE_CHECKING"), _, []):
            return True
    return False


# Which other files it uses.


@cache
def _our_imports(file: Path) -> frozenset[Path]:
    """Does for our own files what `_used_by` does, but quickly enough for every start."""
    names = _our_content(file).imports
    found = {*_imported(file, (name for name in names if name.startswith(".")), ())}
    for name in names:
        found.update(filter(None, map(_our_module, (name, name.rpartition(".")[0]))))
    return frozenset(found)


@cache
def _our_module(name: str) -> Path | None:
    file = f"{PACKAGE.parent}/{name.replace('.', '/')}.py"
    is_there = name.startswith(f"{PACKAGE.name}.") and os.path.isfile(file)  # noqa: PTH113
    return Path(file) if is_there and _decides(Path(file)) else None


def _used_by(file: Path, folders: Sequence[Path]) -> frozenset[Path]:
    _, imports, words = _content(file)
    packages = (folder for folder in file.parents if not (folder / "__init__.py").exists())
    places = [
        each for each in (file.parent, next(packages), *folders) if not is_installed(str(each))
    ]
    found = {*_imported(file, imports, places), *_code_named(words, places)}
    return frozenset(filter(_decides, found))


def _decides(file: Path) -> bool:
    """Tells whether a file can affect an answer, and so belongs in a fingerprint.

    Our `__init__` files only declare and re-export, and `base` computes no answers.
    """
    return not _is_ours(file) or (file.name != "__init__.py" and file.parent != PACKAGE / "base")


def _imported(file: Path, names: Iterable[str], places: Sequence[Path]) -> Iterator[Path]:
    """Yields the files behind the imports. An installed package is followed only from within."""
    for name in names:
        level, top = len(name) - len(name.lstrip(".")), name.partition(".")[0]
        if level:
            roots = list(file.parents[level - 1 : level])
        elif top == PACKAGE.name:
            roots = [PACKAGE.parent]
        else:
            roots = [*places, *(each.parent for each in file.parents if each.name == top)]
        yield from _modules(name[level:], roots)
        if level:
            yield from files_named("__init__.py", roots)


def _modules(name: str, roots: Sequence[Path]) -> Iterator[Path]:
    """Yields the files of `a`, `a.b` and `a.b.c` for the name `a.b.c`."""
    parts = name.split(".")
    for root in roots:
        for depth in range(1, len(parts) + 1):
            stem = "/".join([str(root), *parts[:depth]])
            files = (stem + ending for ending in _MODULE_ENDINGS)
            yield from map(Path, filter(os.path.isfile, files))
            if not os.path.isdir(stem):  # noqa: PTH112 - it never raises
                break


def _code_named(words: Iterable[str], folders: Sequence[Path]) -> set[Path]:
    """Returns the scripts, libraries and modules that the words name, as `$HOME/run.sh` might."""
    found: set[Path] = set()
    for word in set(words):
        named = files_named(word, folders) or files_named(word.lstrip("/"), folders)
        found.update(filter(_is_code, named or files_named(word.partition("/")[2], folders)))
        if not named and all(map(str.isidentifier, word.split("."))):
            found.update(_modules(word, folders))
    return found


def _is_code(file: Path) -> bool:
    with suppress(OSError), file.open("rb") as opened:
        return file.suffix.lower() in _CODE_SUFFIXES or opened.read(4).startswith(_CODE_STARTS)
    return False


# What a function holds in memory.


class _Description:
    """Turns values into lists and texts that are the same in every process.

    A user's function is described by its instructions and all that it refers to. That covers a
    notebook, which has no files, and a file that was edited after it had been imported.
    """

    def __init__(self) -> None:
        self.files: set[str] = set()
        self._seen: dict[int, object] = {}

    def of(self, value: Any, depth: int = 0, is_root: bool = False) -> object:
        if value is None or type(value) in (bool, int, float, str, bytes):
            return hex(value) if type(value) is int else repr(value)
        if id(value) in self._seen or depth > _DEEPEST_VALUE:
            return "described elsewhere"
        if not isinstance(value, tuple | frozenset):  # Python may or may not reuse equal ones
            self._seen[id(value)] = value
        parts = self._parts_of(value, is_root)
        if parts is None:
            return _pickled(value)
        described = [self.of(part, depth + 1) for part in parts]
        is_unordered = isinstance(value, set | frozenset)
        return [type(value).__name__, sorted(described, key=str) if is_unordered else described]

    def _parts_of(self, value: Any, is_root: bool) -> Iterable[object] | None:
        """Returns the parts of a value, or None if the value is an object of a library."""
        match value:
            case Deferred():
                self.files.add(str(value.file))
                return [value.name]
            case list() | tuple() | set() | frozenset():
                return value
            case dict():
                return value.items()
            case CodeType():
                steps = (step for step in dis.get_instructions(value) if step.opname != "NOP")
                return [(step.opname, step.argval) for step in steps]
            case FunctionType() if self._takes(value.__code__.co_filename, is_root):
                return _parts_of_function(value)
            case ModuleType():
                self._takes(vars(value).get("__file__") or "<frozen>")
                return [value.__name__]
            case partial():
                return value.func, value.args, value.keywords
            case MethodType():
                return value.__func__, value.__self__
            case staticmethod() | classmethod():
                return [value.__func__]
            case property():
                return [value.fget]
            case type():
                return _parts_of_class(value) if _is_users_class(value) else None
        fields = getattr(value, "__dict__", {})
        if "__wrapped__" in fields:  # under a library's decorator, such as numba's
            return fields["__wrapped__"], fields.get("targetoptions")
        if _is_users_class(type(value)):
            slots = getattr(type(value), "__slots__", ())
            return type(value), fields, [getattr(value, name, None) for name in slots]
        return None

    def _takes(self, file: str, is_root: bool = False) -> bool:
        """Tells whether code in this file is the user's, and if so notes the file."""
        if _is_ours(Path(file)) or (is_installed(file) and not is_root):
            return False
        self.files.update(map(os.path.abspath, filter(os.path.isfile, [file])))
        return True


def _parts_of_function(function: FunctionType) -> list[object]:
    names, used = _names_in(function.__code__), []
    for cell in function.__closure__ or ():
        with suppress(ValueError):  # the cell is empty
            used.append(cell.cell_contents)
    used += [function.__globals__.get(name) for name in names if not name.startswith("__")]
    for module in [each for each in used if isinstance(each, ModuleType)]:
        file = vars(module).get("__file__")
        if file and not is_installed(file) and not _is_ours(Path(file)):
            used += [vars(module).get(name) for name in names if not name.startswith("__")]
    return [function.__code__, function.__defaults__, function.__kwdefaults__, *used]


def _names_in(code: CodeType) -> list[str]:
    inner = (each for each in code.co_consts if isinstance(each, CodeType))
    return sorted({*code.co_names, *(name for each in inner for name in _names_in(each))})


def _is_users_class(kind: type) -> bool:
    module = sys.modules.get(kind.__module__)
    if module is None or module.__name__ == "__main__":
        return True
    file = vars(module).get("__file__")
    return bool(file and not is_installed(file) and not _is_ours(Path(file)))


def _parts_of_class(kind: type) -> list[object]:
    members = vars(kind).items()
    own = [value for name, value in members if name[:2] != "__" or isinstance(value, FunctionType)]
    return [*kind.__bases__, *own]


def _pickled(value: object) -> str:
    """Returns a hash of a library's object, or only its type if it cannot be pickled."""
    content = hashlib.sha256()
    try:
        pickle.Pickler(SimpleNamespace(write=content.update), 5).dump(value)
    except Exception:
        return type(value).__name__
    return content.hexdigest()
