"""Writing files so that a crash leaves the old content or the new, never a part."""

import errno
import fcntl
import glob
import hashlib
import json
import os
import re
import shutil
import stat
import tempfile
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any, BinaryIO

from cliquebench.base.disk import made_writable
from cliquebench.base.errors import file_error, naming

_OF_WRITING = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EIO, errno.ESTALE)


@contextmanager
def atomic_writer(path: Path) -> Iterator[BinaryIO]:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name[:100]}.{os.urandom(6).hex()}.draft")
    try:
        with draft.open("w+b") as file:
            with suppress(OSError):  # the lock tells `remove_drafts` that it is in use
                fcntl.flock(file, fcntl.LOCK_EX)
            _inherit_rights(file.fileno(), path)
            yield file
            file.flush()
            os.fsync(file.fileno())
            draft.replace(path)
    except OSError as error:
        if error.filename == str(draft) or (error.filename is None and error.errno in _OF_WRITING):
            raise OSError(error.errno, error.strerror, str(path)) from None
        raise
    finally:
        draft.unlink(missing_ok=True)


def _inherit_rights(descriptor: int, old: Path) -> None:
    with suppress(OSError):
        status = old.stat()
        os.fchmod(descriptor, stat.S_IMODE(status.st_mode))
        os.fchown(descriptor, -1, status.st_gid)
        os.fchown(descriptor, status.st_uid, -1)  # only root may


@contextmanager
def output_writer(path: Path) -> Iterator[BinaryIO]:
    """Opens a file that the user named, for writing.

    A regular file is replaced atomically, and a link to it is kept. A pipe or a device cannot be
    replaced, so it is written directly.
    """
    with naming(path):
        if path.exists() and not path.is_file():
            with path.open("wb") as stream:
                yield stream
        else:
            remove_drafts(path.resolve().parent, path.resolve().name[:100])
            with atomic_writer(path.resolve()) as file:
                yield file


def check_output(path: Path, others: Iterable[Path | None]) -> None:
    """Raises an error if the output cannot be written, or is the same file as one of `others`.

    Call it before the run, so that no work is lost.
    """
    if path.is_dir() or not path.parent.is_dir():
        raise file_error(
            path, None, "is a folder" if path.is_dir() else "its folder does not exist"
        )
    if path.exists() and not path.is_file():
        return
    for other in filter(None, others):
        if _is_same_file(path, other):
            raise file_error(path, None, f"this output needs a file of its own, but it is {other}")
    try:
        with suppress(FileNotFoundError):
            os.close(os.open(path, os.O_WRONLY))
        tempfile.TemporaryFile(dir=path.resolve().parent).close()
    except OSError as error:
        raise file_error(path, None, f"cannot be written ({error.strerror})") from None


def _is_same_file(one: Path, other: Path) -> bool:
    try:
        return one.samefile(other)
    except OSError:
        return os.path.realpath(one) == os.path.realpath(other)


def private_folder(purpose: str) -> Path:
    """Returns a temporary folder that belongs to this user, for use in place of the home folder.

    Later calls return the same folder, unless another user has taken its name.
    """
    folder = Path(tempfile.gettempdir(), f"cliquebench-{purpose}-{os.getuid()}")
    folder.mkdir(mode=0o700, exist_ok=True)
    is_ours = folder.lstat().st_uid == os.getuid()
    return folder if is_ours else Path(tempfile.mkdtemp(prefix=f"cliquebench-{purpose}-"))


@cache
def cache_folder() -> Path:
    """Returns the folder of the compiled kernels.

    If the usual folder cannot be written, a private one is used, because kernels are code that no
    other user should be able to change.
    """
    from platformdirs import user_cache_path

    wanted = Path(os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("cliquebench") / "kernels")
    return wanted if made_writable(wanted) else private_folder("kernels")


def remove_drafts(folder: Path, of: str | None = None) -> None:
    """Deletes the half-written files that killed processes have left in the folder.

    An empty draft is kept for a minute, because its writer may not have locked it yet.
    """
    for draft in folder.glob(f".{glob.escape(of)}.{'?' * 12}.draft" if of else ".*.draft"):
        with suppress(OSError), draft.open("r+b") as file:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            status = draft.stat()
            if status.st_size or time.time() - status.st_mtime > 60:
                draft.unlink()


def copy_into(source: Path, target: Path) -> None:
    """Copies a file or a folder, and stops at the first fault with an error that names the copy.

    `shutil.copytree` would go on, and then report all its faults in one long list.
    """
    if source.is_dir() and not source.is_symlink():
        target.mkdir(parents=True, exist_ok=True)
        for part in source.iterdir():
            copy_into(part, target / part.name)
        return
    try:
        shutil.copy2(source, target, follow_symlinks=False)
    except OSError as error:
        if error.errno not in _OF_WRITING:
            raise
        raise OSError(error.errno, error.strerror, str(target)) from None


def write_text(path: Path, text: str) -> None:
    with atomic_writer(path) as file:
        file.write(text.encode(errors="replace"))


def write_json(path: Path, content: Any) -> None:
    write_text(path, json.dumps(content, indent=1) + "\n")


def read_json(path: Path) -> Any:
    return json.loads(path.read_bytes())


def stored_json(path: Path) -> Any:
    """Returns the content of a JSON file, or None if the file is missing or damaged.

    Use it only for files that can be made again.
    """
    try:
        return read_json(path)
    except (FileNotFoundError, ValueError):
        return None


def fingerprint(content: Any) -> str:
    """Returns a short, stable hash of anything that JSON can hold."""
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()[:16]


def slug(text: str) -> str:
    """Returns a readable form of the text that is safe in any path or command.

    Different texts may give the same result.
    """
    return re.sub(r"[^A-Za-z0-9]+", "-", text).strip("-")[:48] or "x"


def signature(path: Path) -> list[Any]:
    """Returns a file's path, size and times, which change when the file is edited or replaced."""
    status = path.stat()
    return [str(path.resolve()), status.st_size, status.st_mtime_ns, status.st_ctime_ns]
