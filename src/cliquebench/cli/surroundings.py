"""Prepares for closed streams, limited terminals and read-only homes, before a command starts."""

import codecs
import io
import os
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

from cliquebench.base.disk import made_writable
from cliquebench.base.files import private_folder

_SPELLED = {
    "τ": "tau", "ω": "omega", "δ": "delta", "Δ": "Delta", "Σ": "sum",
    "×": "x", "−": "-", "≥": ">=", "≤": "<=", "…": "...",
}  # fmt: skip
_SPELL_OUT = "cliquebench.spell"


def _spell_out(error: Any) -> tuple[str, int]:
    """Returns a replacement for a character that the stream cannot encode.

    Our own symbols become words, such as tau, and any other character becomes an escape.
    """
    letter = error.object[error.start]
    return _SPELLED.get(letter) or ascii(letter)[1:-1], error.start + 1


class _Messages(io.FileIO):
    """Standard error that ignores failed writes, so that work goes on if nobody reads it."""

    def write(self, data: Any) -> int:
        try:
            return super().write(data) or len(data)
        except OSError:
            return len(data)


def settle_streams() -> None:
    """Makes the standard streams safe to use, even if they are closed or cannot encode Unicode.

    A closed stream becomes the null device, because a file opened later would otherwise take its
    descriptor.
    """
    codecs.register_error(_SPELL_OUT, _spell_out)
    for number, name in enumerate(("stdin", "stdout", "stderr")):
        if getattr(sys, name) is None:
            null = os.open(os.devnull, os.O_RDWR)
            os.set_inheritable(null, True)
            if number:
                setattr(sys, name, os.fdopen(null, "w", encoding="utf-8"))
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors=_SPELL_OUT)
    if sys.__stderr__:
        messages = io.BufferedWriter(_Messages(2, "w", closefd=False))
        sys.stderr = io.TextIOWrapper(
            messages, sys.__stderr__.encoding, _SPELL_OUT, line_buffering=True
        )


def settle_caches() -> None:
    """Gives Snakemake and matplotlib a private folder if the home is missing or read-only."""
    for variable, usual in (("XDG_CACHE_HOME", "~/.cache"), ("XDG_CONFIG_HOME", "~/.config")):
        with suppress(RuntimeError):  # the user has no home at all
            if made_writable(Path(os.environ.get(variable) or usual).expanduser()):
                continue
        os.environ[variable] = str(private_folder("home"))
