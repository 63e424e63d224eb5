"""Finds why a workflow failed, in Snakemake's log and in those of its steps."""

import re
import signal
from pathlib import Path

from cliquebench.base.disk import free_bytes
from cliquebench.cli.console import BAD_INPUT, FAILED, say

_NAMED = 8
_NEARLY_FULL = 1 << 20
_FAILED_JOB = re.compile(
    r"^Error in rule (\w+):\n +message: (.*)\n(?: .*\n)*? +log: ([^\s,]+)", re.MULTILINE
)
_DEATH = re.compile(r"2>(\S+)' died with <Signals\.(\w+)")
_OWN_ERROR = re.compile(
    r"^(?:[\w.]+: error|Error|[\w.]*(?:Error|Exception)(?: in file .*?)?):\s+(.+)", re.MULTILINE
)


def explain_failure(root: Path, log: Path, snakemake_code: int) -> int:
    """Tells the user why the workflow failed, and returns the exit code.

    A graph that cannot be read counts as bad input, and only its own message is shown.
    """
    if free_bytes(log.parent) < _NEARLY_FULL:  # and then the logs may be empty too
        say(f"Error: the disk of {log.parent.parent.resolve()} is full. Finished runs are kept.")
        say("Free some space, and the same command goes on from here.")
        return FAILED
    text = log.read_text("utf-8", "replace")
    deaths = dict(_DEATH.findall(text))
    causes = {
        (rule, own_log): _cause(root / own_log, message, deaths.get(own_log))
        for rule, message, own_log in _FAILED_JOB.findall(text)
    }
    for (rule, own_log), cause in list(causes.items())[-_NAMED:]:
        if rule == "graphs" and cause.startswith("Error: "):
            say(cause)
            return BAD_INPUT
        say(f"Error in the step '{rule}': {cause.removeprefix('Error: ')} ({root / own_log})")
    if snakemake_code < 0:
        say(f"Error: Snakemake {_died(signal.Signals(-snakemake_code).name)}")
    elif not causes:
        found = _OWN_ERROR.findall(text) or text.splitlines() or [f"exit code {snakemake_code}"]
        say(f"Error from Snakemake: {found[-1].strip()}")
    say(f"The workflow stopped. Finished runs are kept. Its log is {log}.")
    return FAILED


def _cause(log: Path, message: str, death: str | None) -> str:
    said = log.read_text("utf-8", "replace").strip().splitlines() if log.is_file() else []
    last = said[-1] if said and not said[-1].startswith("Compiling kernels") else ""
    if death:
        return f"it {_died(death)}" + (f", after: {last}" if last else "")
    of_executor = "" if message == "None" else message.partition("For further error")[0].strip()
    return " ".join(filter(None, (last, of_executor))) or "it ended without a message"


def _died(name: str) -> str:
    if name == "SIGKILL":
        return "was killed from outside, perhaps by the system for lack of memory"
    return f"died of {name}"
