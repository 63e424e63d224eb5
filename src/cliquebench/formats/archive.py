"""Opens the graph inside gz, bz2, xz, zstd, zip and tar files, told apart by their content."""

import bz2
import errno
import gzip
import io
import lzma
import sys
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path, PurePosixPath
from typing import IO, Any, NamedTuple

from cliquebench.base.errors import NotTheFile, file_error

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

_MAX_LAYERS = 4
_DECOMPRESSORS: dict[bytes, Callable[..., Any]] = {
    b"\x1f\x8b": gzip.open,
    b"\xfd7zXZ\x00": lzma.open,
    b"\x28\xb5\x2f\xfd": zstd.open,
    **{b"BZh%d1AY&SY" % level: bz2.open for level in range(1, 10)},
}
_DAMAGE = (
    EOFError,
    zlib.error,
    lzma.LZMAError,
    zstd.ZstdError,
    zipfile.BadZipFile,
    tarfile.TarError,
)
_GRAPH_SUFFIXES = {".mtx", ".edges", ".gml", ".graphml", ".nde", ".clq", ".net", ".graph"}
_RARER_SUFFIXES = {".gexf", ".gdf", ".sif", ".xgmml", ".adjlist", ".gr", ".g6", ".paj"}
_TABLE_SUFFIXES = {".txt", ".csv", ".tsv", ".el", ".edgelist"}
PACKING_SUFFIXES = {".gz", ".bz2", ".xz", ".zst", ".zip", ".tar", ".tgz"}


class Content(NamedTuple):
    stream: IO[bytes]
    name: str  # for messages: the file, and the member if it is an archive
    suffix: str  # of the innermost name, without those of compression
    position: Callable[[], tuple[int, int]]  # the outermost file's bytes read so far, and its size


@contextmanager
def open_content(path: Path, member: str | None = None, name: str = "") -> Iterator[Content]:
    """Opens a file, and unpacks it if it is compressed or an archive.

    Damage that shows only during reading, such as a cut-off archive, also raises an InputError.
    """
    name = name or str(path)
    try:
        with ExitStack() as stack:
            outermost = stack.enter_context(path.open("rb"))
            size = path.stat().st_size
            stream, inner, layers = _unwrap(stack, outermost, name, member)
            shown = f"{name} ({inner})" if inner else name
            yield Content(stream, shown, _suffix(inner or name), lambda: (outermost.tell(), size))
            for layer in reversed(layers):  # a checksum is tested only at its stream's end
                while layer.read(1 << 20):
                    pass
    except _DAMAGE as damage:
        raise NotTheFile(f"{name}: the archive is cut off or damaged ({damage})") from None
    except OSError as failure:
        if failure.errno in (None, errno.EINVAL):  # EINVAL: an offset in the archive is negative
            raise NotTheFile(f"{name}: the archive is damaged ({failure})") from None
        if failure.filename != str(path):
            raise
        raise file_error(name, None, (failure.strerror or "cannot be read").lower()) from None


def _unwrap(
    stack: ExitStack, stream: IO[bytes], name: str, member: str | None
) -> tuple[IO[bytes], str, list[IO[bytes]]]:
    inner, decompressed = "", []
    for _ in range(_MAX_LAYERS + 1):
        head = stream.read(512)
        stream.seek(0)
        if magic := next((magic for magic in _DECOMPRESSORS if head.startswith(magic)), None):
            stream = stack.enter_context(_DECOMPRESSORS[magic](stream))
            decompressed.append(stream)
        elif head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            if _is_npz(stream):
                return stream, inner, decompressed
            inner, stream = _open_in_zip(stack, stream, name, member)
        elif head[257:262] == b"ustar":
            inner, stream = _open_in_tar(stack, stream, name, member)
        else:
            return stream, inner, decompressed
    raise file_error(name, None, f"archives are nested more than {_MAX_LAYERS} deep")


def _is_npz(stream: IO[bytes]) -> bool:
    try:
        with zipfile.ZipFile(stream) as archive:
            names = archive.namelist()
    except (RuntimeError, UnicodeError):  # opening it again says why
        names = []
    stream.seek(0)
    return bool(names) and all(name.endswith(".npy") for name in names)


def _open_in_zip(
    stack: ExitStack, stream: IO[bytes], name: str, member: str | None
) -> tuple[str, IO[bytes]]:
    try:
        archive = stack.enter_context(zipfile.ZipFile(stream))
        names = [each for each in archive.namelist() if each and not each.endswith("/")]
        if "[Content_Types].xml" in names or "content.xml" in names:
            raise file_error(name, None, "this is a workbook. Save the sheet of edges as CSV.")
        chosen = _choose_member(name, names, member)
        return chosen, stack.enter_context(archive.open(chosen))
    except (RuntimeError, UnicodeError) as refusal:  # encrypted, or a method that Python lacks
        raise file_error(name, None, f"cannot be unpacked ({refusal})") from None


def _open_in_tar(
    stack: ExitStack, stream: IO[bytes], name: str, member: str | None
) -> tuple[str, IO[bytes]]:
    archive = stack.enter_context(tarfile.open(fileobj=stream, mode="r:"))  # noqa: SIM115
    files = {}
    for entry in archive:
        if entry.isfile():
            files[entry.name] = entry
            if entry.name == member:  # listing further would decompress everything twice
                break
    chosen = _choose_member(name, list(files), member)
    return chosen, stack.enter_context(archive.extractfile(files[chosen]) or io.BytesIO())


def is_data(name: str) -> bool:
    """Tells whether a file with this name may hold data.

    A README, a licence, or a file that a system or an editor left behind does not.
    """
    return not name.lower().startswith((".", "~$", "readme", "license", "citing", "thumbs.db"))


def _suffix(name: str) -> str:
    suffixes = [part.lower() for part in PurePosixPath(name).suffixes]
    return next((part for part in reversed(suffixes) if part not in PACKING_SUFFIXES), "")


def _choose_member(archive: str, names: list[str], wanted: str | None) -> str:
    """Returns the wanted member of the archive, or else the only one that looks like a graph."""
    paths = {name: PurePosixPath(name) for name in names}
    names = [name for name, path in paths.items() if is_data(path.name)]
    hint = PurePosixPath(wanted or "/")
    preferences: list[Callable[[str], bool]] = [
        lambda name: name == wanted,
        lambda name: paths[name].name == hint.name,
        lambda name: paths[name].name.startswith("out."),
        lambda name: _suffix(name) in _GRAPH_SUFFIXES and paths[name].stem == hint.stem,
        lambda name: _suffix(name) == ".mtx" and paths[name].stem == paths[name].parent.name,
        lambda name: _suffix(name) in _GRAPH_SUFFIXES,
        lambda name: (
            _suffix(name) in _TABLE_SUFFIXES
            and paths[name].name.lower().partition(".")[0] in ("edge", "edges")
        ),
        lambda name: _suffix(name) in _TABLE_SUFFIXES and "edge" in paths[name].name.lower(),
        lambda name: _suffix(name) in _RARER_SUFFIXES,
        lambda name: _suffix(name) in _TABLE_SUFFIXES,
        lambda name: True,
    ]
    for prefers in preferences:
        found = list(filter(prefers, names))
        if len(found) == 1:
            return found[0]
        if found:
            listed = ", ".join(found[:5]) + (", ..." if len(found) > 5 else "")
            raise file_error(archive, None, f"holds several graphs ({listed}). Unpack one.")
    raise file_error(archive, None, "the archive holds no graph file")
