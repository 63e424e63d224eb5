"""Writing files so that a crash leaves the old content or the new, never a part."""

import fcntl
import hashlib
import json
import os
import re
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, BinaryIO

from cliquebench.base.disk import is_full


@contextmanager
def atomic_writer(path: Path) -> Iterator[BinaryIO]:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name[:100]}.{os.urandom(6).hex()}.draft")
    try:
        with draft.open("w+b") as file:
            with suppress(OSError):  # tells `remove_drafts` that its writer lives
                fcntl.flock(file, fcntl.LOCK_EX)
            yield file
            file.flush()
            os.fsync(file.fileno())
            draft.replace(path)
    except OSError as error:
        if is_full(error) and error.filename in (None, str(draft)):
            raise OSError(error.errno, error.strerror, str(path)) from None
        raise
    finally:
        draft.unlink(missing_ok=True)


def remove_drafts(folder: Path) -> None:
    """Those of writers that were killed. An empty one may just not be locked yet."""
    for draft in folder.glob(".*.draft"):
        with suppress(OSError), draft.open("r+b") as file:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            status = draft.stat()
            if status.st_size or time.time() - status.st_mtime > 60:
                draft.unlink()


def write_text(path: Path, text: str) -> None:
    with atomic_writer(path) as file:
        file.write(text.encode(errors="replace"))


def write_json(path: Path, content: Any) -> None:
    write_text(path, json.dumps(content, indent=1) + "\n")


def read_json(path: Path) -> Any:
    return json.loads(path.read_bytes())


def stored_json(path: Path) -> Any:
    """The content of a file that can be made again, or None if it is missing or damaged."""
    try:
        return read_json(path)
    except (FileNotFoundError, ValueError):
        return None


def fingerprint(content: Any) -> str:
    """A short, stable hash of anything that JSON can hold."""
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()[:16]


def slug(text: str) -> str:
    """A readable part of a file name, safe in any path or command. Not unique."""
    return re.sub(r"[^A-Za-z0-9]+", "-", text).strip("-")[:48] or "x"


def signature(path: Path) -> list[Any]:
    """What changes when a file is edited or replaced."""
    status = path.stat()
    return [str(path.resolve()), status.st_size, status.st_mtime_ns, status.st_ctime_ns]
