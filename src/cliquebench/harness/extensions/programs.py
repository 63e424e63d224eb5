"""An outside program as an algorithm. No shell reads its arguments."""

import os
import re
import select
import tempfile
import time
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from decimal import Decimal
from pathlib import Path
from typing import IO, cast

from cliquebench.base.errors import InputError, InvalidAnswer, ProgramError
from cliquebench.base.machine import machine_cores
from cliquebench.base.schema import Program
from cliquebench.base.specs import Option, show
from cliquebench.formats.answers.rows import read_rows
from cliquebench.formats.write import WRITERS
from cliquebench.graph.csr import Graph
from cliquebench.graph.groups import Groups
from cliquebench.graph.labels import Labels
from cliquebench.harness.extensions.apart import thread_settings
from cliquebench.harness.extensions.plugins import GIVEN
from cliquebench.harness.extensions.printed import failure, find_numbers, resolution_of
from cliquebench.harness.extensions.spawning import Spawned
from cliquebench.problems.lookup import find_problem
from cliquebench.registry import Answer, Request, Usage

_UNITS = {"s": 1, "ms": 1e-3, "us": 1e-6, "ns": 1e-9}
_KEPT = 8 << 20  # bytes of output, at its start and at its end
_SOLUTION_BYTES_PER_EDGE = 1000
_PLACEHOLDERS = ("graph", "solution", *GIVEN)


class Call(Program, total=False):
    """A program's declaration, with the keys that only `config/authors.yaml` has."""

    solution_is_optional: bool  # it may print its `value` and give no solution
    writes: dict[str, str]  # {solution} is a folder; the patterns of its `solution` and `output`


def takes_threads(declared: Program) -> bool:
    return _is_given(declared, "threads")


def _is_given(declared: Program, name: str) -> bool:
    return f"{{{name}}}" in repr((declared["command"], declared.get("environment")))


def options_of(declared: Program) -> dict[str, Option]:
    """Returns the options that a program declares, and checks that the program receives each.

    With an unused option, identical runs would look like a comparison of different settings.
    """
    for name in declared.get("options", {}):
        if name in _PLACEHOLDERS or not name.isidentifier():
            raise InputError(
                f"'{name}' cannot name an option. Use letters, digits and _, "
                f"and none of {', '.join(_PLACEHOLDERS)}."
            )
        if not _is_given(declared, name):
            raise InputError(f'the command does not use the option {name}. Add "{{{name}}}" to it.')
    return {name: Option(default) for name, default in declared.get("options", {}).items()}


class OutsideProgram:
    def __init__(self, declared: Program, start: Sequence[str] = ()) -> None:
        """Checks the declaration. The words of `start` go before the command, unchanged."""
        self.declared, self.start = cast(Call, declared), start
        value, solution = declared.get("value"), declared.get("solution")
        self._problem = find_problem(declared["problem"])
        if not (value or (solution and not self._problem.is_count)):
            raise InputError("a program needs `value`, or `solution` if it does not count cliques")
        if declared.get("stdin") and declared.get("input") == "binary":
            raise InputError("the input `binary` is a folder, so it cannot come by `stdin`")
        metrics = declared.get("metrics", {})
        fields = dict.fromkeys([*_PLACEHOLDERS, *declared.get("options", {})], 0)
        for pattern in filter(None, (value, declared.get("seconds"), *metrics.values())):
            try:
                groups = re.compile(_fill(pattern, fields)).groups
            except re.error as error:
                raise InputError(f"'{pattern}' is not a regular expression ({error})") from None
            if groups == 0 or (groups > 1 and pattern == value):
                raise InputError(f"'{pattern}' needs one group in brackets, around the number")

    def solve(self, graph: Graph, request: Request) -> Answer:
        declared = self.declared
        writer = WRITERS[declared.get("input", "edges")]
        numbers = writer.numbers(graph)
        with tempfile.TemporaryDirectory(prefix="cliquebench-") as scratch:
            files = {name: Path(scratch, name) for name in ("graph.txt", "solution", "stdout")}
            writer.write(graph, numbers, files["graph.txt"])
            fields = {"graph": files["graph.txt"], "solution": files["solution"]}
            fields |= {name: getattr(request, name) for name in GIVEN}
            fields |= {name: request.options[name] for name in declared.get("options", {})}
            most = _KEPT
            if declared.get("solution") == "stdout":
                most += _SOLUTION_BYTES_PER_EDGE * graph.m
            if "writes" in declared:
                files["solution"].mkdir()
            whole, usage = self._run(
                fields, Path(declared.get("folder") or scratch), files["stdout"], most
            )
            output = _both_ends(files["stdout"])
            if writes := declared.get("writes"):
                folder = files["solution"]
                output = "\n".join([output, *map(_both_ends, folder.glob(writes["output"]))])
                files["solution"] = next(folder.glob(writes["solution"]), folder / "none")
            written = self._solution_file(files, output)
            solution = _read_solution(written, numbers) if written else None
        seconds, below = self._seconds(whole, output, fields)
        is_all_solution = declared.get("solution_is_optional") and written == files["stdout"]
        if (pattern := declared.get("value")) and not is_all_solution:
            (value,) = find_numbers("value", _fill(pattern, fields), output)
            if value != int(value):
                raise failure(output, f"the value {value} is not a whole number")
        else:
            assert solution is not None
            value = Decimal(self._problem.value_of(solution))
        metrics = _metrics(declared.get("metrics", {}), output, fields)
        usage = usage._replace(seconds_below=below)
        return Answer(int(value), solution, metrics=metrics, seconds=seconds, usage=usage)

    def _solution_file(self, files: Mapping[str, Path], output: str) -> Path | None:
        """Returns the file that holds the solution, or None if the program gave only a value."""
        place, is_optional = (
            self.declared.get("solution"),
            self.declared.get("solution_is_optional"),
        )
        if place == "stdout":
            gave_value = is_optional and re.search(self.declared["value"], output, re.MULTILINE)
            return None if gave_value else files["stdout"]
        if place == "file" and (not is_optional or files["solution"].exists()):
            return files["solution"]
        return None

    def _seconds(
        self, whole: float, output: str, fields: Mapping[str, object]
    ) -> tuple[float, float | None]:
        """Returns the run's time, and an upper bound on it if the program printed a time of 0."""
        unit = _UNITS[self.declared.get("seconds_unit", "s")]
        if not (pattern := self.declared.get("seconds")):
            return whole, None
        most = whole * machine_cores() / unit  # it may print the time of all its threads
        parts = find_numbers("time", _fill(pattern, fields), output, most)
        printed = float(sum(parts)) * unit
        if printed < 0:
            raise failure(output, f"the time {sum(parts)} is negative")
        return printed, None if printed else min(resolution_of(parts) * unit, whole)

    def _run(
        self, fields: Mapping[str, object], folder: Path, output: Path, most: int
    ) -> tuple[float, Usage]:
        arguments = [*self.start, *(_fill(str(word), fields) for word in self.declared["command"])]
        given = self.declared.get("environment", {})
        environment = {name: _fill(str(value), fields) for name, value in given.items()}
        limited = thread_settings(fields["threads"]) | {"NUMBA_NUM_THREADS": str(fields["threads"])}
        stdin = str(fields["graph"]) if self.declared.get("stdin") else os.devnull
        program = Spawned(arguments, folder, {**os.environ, **limited, **environment}, stdin)
        with program.output, output.open("wb") as file, ThreadPoolExecutor(1) as copier:
            copied = copier.submit(_copy_output, program, file, most)
            started = time.perf_counter()
            program.start()
            code, usage = program.wait()
            seconds = time.perf_counter() - started
            copied.result()
        if code not in self.declared.get("exit_codes", [0]):
            raise failure(_both_ends(output), f"{arguments[0]} ended with code {code}")
        return seconds, usage


def _read_solution(written: Path, numbers: Labels) -> Groups:
    try:
        return read_rows(written, numbers)
    except InputError as error:
        raise InvalidAnswer(str(error).replace(str(written), "its solution")) from None


def _copy_output(program: Spawned, file: IO[bytes], most: int) -> None:
    """Copies the program's output to a file, keeping only its first `most` bytes and its end.

    A program that prints without end thus fills neither the disk nor the memory.
    """
    end = bytearray()
    while True:
        ended = program.ended  # a child of its own may keep the pipe open
        if not select.select([program.output], [], [], 0 if ended else 0.05)[0]:
            if ended:
                break
        elif not (piece := program.output.read(1 << 20)):
            break
        elif file.tell() < most:
            file.write(piece)
        else:
            end += piece
            del end[:-_KEPT]
    file.write(end)


def _both_ends(output: Path) -> str:
    with output.open("rb") as file:
        start = file.read(_KEPT)
        file.seek(max(len(start), output.stat().st_size - _KEPT))
        return (start + file.read()).decode(errors="replace")


def _fill(text: str, fields: Mapping[str, object]) -> str:
    """Replaces each `{name}` in the text by its field. Braces around any other word stay."""
    return re.sub(r"\{(\w+)\}", lambda match: show(fields.get(match[1], match[0])), text)


def _metrics(
    patterns: Mapping[str, str], output: str, fields: Mapping[str, object]
) -> dict[str, float]:
    """Returns the metrics that the program printed.

    A missing one is left out, because the answer is valid without it.
    """
    found: dict[str, float] = {}
    for name, pattern in patterns.items():
        with suppress(ProgramError):
            number = sum(find_numbers(name, _fill(pattern, fields), output), Decimal())
            found[name] = int(number) if number.as_tuple().exponent == 0 else float(number)
    return found
