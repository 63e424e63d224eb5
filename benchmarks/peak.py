"""The peak memory of a whole command.

On Linux a child inherits its parent's peak, and the benchmark's own is large after a few suites.
So a small Python starts the command, and prints the peak on a last line.
"""

import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

_STARTER = """
import resource, subprocess, sys
from cliquebench.base.system import peak_of

status = subprocess.call(sys.argv[1:])
print()
print(peak_of(resource.getrusage(resource.RUSAGE_CHILDREN)), end="")
sys.exit(status)
"""


def output_and_peak(command: Sequence[str], folder: Path | None = None) -> tuple[str, float]:
    """Returns what the command prints, and its peak of resident memory in megabytes."""
    words = [sys.executable, "-c", _STARTER, *command]
    done = subprocess.run(words, cwd=folder, capture_output=True, text=True, check=False)
    printed, _, peak = done.stdout.rpartition("\n")
    if done.returncode:
        raise SystemExit(f"{' '.join(command)} failed: {printed}{done.stderr}")
    return printed, float(peak)
