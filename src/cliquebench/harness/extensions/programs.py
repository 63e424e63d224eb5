"""An outside program as an algorithm. No shell reads its arguments."""

import math
import os
import re
import select
import tempfile
import time
from collections import defaultdict
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from decimal import Decimal
from pathlib import Path
from typing import IO

from cliquebench.base.errors import InputError, InvalidAnswer, ProgramError
from cliquebench.base.schema import Program
from cliquebench.formats.answers.rows import read_rows
from cliquebench.formats.write import WRITERS
from cliquebench.graph.csr import Graph
from cliquebench.graph.groups import Groups
from cliquebench.harness.extensions.spawning import Spawned
from cliquebench.registry import Answer, Request

_UNITS = {"s": 1, "ms": 1e-3, "us": 1e-6, "ns": 1e-9}
_OUTPUT_SHOWN = 2000
_KEPT = 8 << 20  # bytes of output, at its start and at its end
_SOLUTION_BYTES_PER_EDGE = 1000


class OutsideProgram:
    def __init__(self, declared: Program) -> None:
        self.declared = declared
        value, solution = declared.get("value"), declared.get("solution")
        if not (value or (solution and declared["problem"] not in ("count", "maximal"))):
            raise InputError("a program needs `value`, or for a solution `solution`")
        metrics = declared.get("metrics", {})
        for pattern in filter(None, (value, declared.get("seconds"), *metrics.values())):
            try:
                groups = re.compile(_fill(pattern, defaultdict(int))).groups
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
            fields = {"graph": files["graph.txt"], "solution": files["solution"], **vars(request)}
            most, place = _KEPT, declared.get("solution")
            if place == "stdout":
                most += _SOLUTION_BYTES_PER_EDGE * graph.m
            seconds, peak_mb = self._run(
                fields, Path(declared.get("folder") or scratch), files["stdout"], most
            )
            output = _both_ends(files["stdout"])
            solution: Groups | None = None
            if place:
                written = files[place.replace("file", "solution")]
                try:
                    solution = read_rows(written, numbers)
                except InputError as error:
                    raise InvalidAnswer(str(error).replace(str(written), "its solution")) from None
        if pattern := declared.get("seconds"):
            printed = float(_find("time", pattern, output, fields))
            seconds = printed * _UNITS[declared.get("seconds_unit", "s")] or seconds
        if pattern := declared.get("value"):
            value = int(_find("value", pattern, output, fields))
        else:
            assert solution is not None
            is_cover = declared["problem"] == "cover"
            value = len(set(solution.members.tolist())) if is_cover else solution.size
        metrics = _metrics(declared.get("metrics", {}), output, fields)
        return Answer(value, solution, metrics=metrics, seconds=seconds, peak_mb=peak_mb)

    def _run(
        self, fields: Mapping[str, object], folder: Path, output: Path, most: int
    ) -> tuple[float, float]:
        arguments = [_fill(str(argument), fields) for argument in self.declared["command"]]
        given = self.declared.get("environment", {})
        environment = {name: _fill(str(value), fields) for name, value in given.items()}
        program = Spawned(arguments, folder, {**os.environ, **environment})
        with program.output, output.open("wb") as file, ThreadPoolExecutor(1) as copier:
            copied = copier.submit(_copy_output, program, file, most)
            started = time.perf_counter()
            program.start()
            code, peak_mb = program.wait()
            seconds = time.perf_counter() - started
            copied.result()
        if code:
            printed = _both_ends(output)[-_OUTPUT_SHOWN:]
            raise ProgramError(f"{printed}\n{arguments[0]} ended with code {code}".strip())
        return seconds, peak_mb


def _copy_output(program: Spawned, file: IO[bytes], most: int) -> None:
    """Its first `most` bytes and its end, so that a flood fills neither the disk nor the memory."""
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
    names = r"\{(graph|solution|k|tau|seed|threads)\}"
    return re.sub(names, lambda match: str(fields[match[1]]), text)


def _metrics(
    patterns: Mapping[str, str], output: str, fields: Mapping[str, object]
) -> dict[str, float]:
    """A metric that the program did not print is left out, as the answer stands without it."""
    found: dict[str, float] = {}
    for name, pattern in patterns.items():
        with suppress(ProgramError):
            if math.isfinite(number := _find(name, pattern, output, fields)):
                found[name] = int(number) if number.as_tuple().exponent == 0 else float(number)
    return found


def _find(what: str, pattern: str, output: str, fields: Mapping[str, object]) -> Decimal:
    """The last match, as programs report progress before results. Several groups are added."""
    matches = list(re.finditer(_fill(pattern, fields), output, re.MULTILINE))
    try:
        first, *others = (Decimal(part.replace(",", "")) for part in matches[-1].groups(""))
        return sum(others, first)
    except (IndexError, ArithmeticError):
        shown = output[-_OUTPUT_SHOWN:]
        raise ProgramError(
            f"{shown}\nno {what} in the output matches '{pattern}'".strip()
        ) from None
