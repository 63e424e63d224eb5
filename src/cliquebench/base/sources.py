"""Where the package's own files are, and the commit that they come from."""

import json
import subprocess
from contextlib import suppress
from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent.parent
_CLONE = PACKAGE.parent.parent


def bundled(name: str) -> Path:
    """Returns the path of the Snakefile, or of a file under `workflow/` or `config/`.

    An installed package has its own copies. Otherwise the files of the clone are used.
    """
    root = PACKAGE / "bundled"
    return (root if root.is_dir() else _CLONE) / name


@cache
def commit() -> str | None:
    """Returns the commit of the clone, or the one that pip installed, or None if it is unknown."""
    with suppress(OSError, ValueError, KeyError, subprocess.CalledProcessError):
        for origin in PACKAGE.parent.glob("cliquebench-*.dist-info/direct_url.json"):
            return json.loads(origin.read_bytes())["vcs_info"]["commit_id"]
        if PACKAGE.parent.name == "src" and (_CLONE / ".git").exists():
            asking = ["git", "-C", str(_CLONE), "rev-parse", "HEAD"]
            return subprocess.check_output(asking, stderr=subprocess.DEVNULL, text=True).strip()
    return None
