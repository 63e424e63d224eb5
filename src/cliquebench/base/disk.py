"""Where large temporary files go, and whether a disk has room before work is spent on it."""

import errno
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from cliquebench.base.units import format_megabytes

_spill: ContextVar[Path | None] = ContextVar("spill", default=None)


@contextmanager
def spilling_to(folder: Path) -> Iterator[None]:
    """Sends large temporary files to this folder, within this context.

    The system's temporary folder is often small, or is itself held in memory.
    """
    token = _spill.set(folder)
    try:
        yield
    finally:
        _spill.reset(token)


def made_writable(folder: Path) -> bool:
    """Makes the folder if need be, and tells whether a file can be written in it."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return False
    return True


def spill_folder() -> Path:
    folder = _spill.get()
    return folder if folder and made_writable(folder) else Path(tempfile.gettempdir())


def free_bytes(folder: Path) -> int:
    """Returns the free space on the folder's disk. The folder need not exist yet."""
    folder = folder.absolute()
    return shutil.disk_usage(next(p for p in (folder, *folder.parents) if p.exists())).free


def require_room(folder: Path, size: int, purpose: str) -> None:
    if size > (free := free_bytes(folder)):
        sizes = (format_megabytes(each / 2**20) for each in (size, free))
        cause = "{} needs about {} of disk, and {} are free".format(purpose, *sizes)
        raise OSError(errno.ENOSPC, cause, str(folder))


def is_full(error: OSError) -> bool:
    return error.errno in (errno.ENOSPC, errno.EDQUOT)
