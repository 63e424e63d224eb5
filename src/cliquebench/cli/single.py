"""One supervised run for a command: where its answer goes, and what the user is told."""

import json
import os
import sys
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

import typer

from cliquebench.base.background import within_threads
from cliquebench.base.errors import InputError
from cliquebench.base.gaps import describe_bound
from cliquebench.base.units import format_megabytes, format_seconds, parse_megabytes, parse_seconds
from cliquebench.cli.console import FAILED, end_quietly, say, showing_progress
from cliquebench.cli.options import Solving, Sources, load_graph
from cliquebench.cli.writing import STANDARD_OUTPUT, Destination
from cliquebench.datasets.store import Store
from cliquebench.formats.answers.writers import Kind
from cliquebench.graph.csr import Graph
from cliquebench.harness.records import Limits, Record, added_memory_mb
from cliquebench.harness.running.measure import Method, measure
from cliquebench.harness.running.messages import Measured
from cliquebench.harness.running.warming import load_and_warm_up, warm_up
from cliquebench.problems.lookup import find_problem
from cliquebench.registry import Algorithm, Answer, Request


class SingleRun:
    def __init__(
        self,
        how: Solving,
        sources: Sources,
        inputs: list[Path | None],
        output_format: str | None = None,
        listing: bool = False,
    ) -> None:
        """Checks the output options and the limits, before any graph is read.

        By default, a count or a `listing` goes to standard output, and a solution is not written.
        """
        output, as_json = how.output, how.as_json
        if as_json and output == STANDARD_OUTPUT:
            raise InputError("--json and `-o -` both want standard output. Give -o a file.")
        if output_format and not (output or listing):
            output = STANDARD_OUTPUT if not as_json else None
        unwanted = not output and (as_json or not listing)
        self._destination = Destination(
            Path(os.devnull) if unwanted else output or STANDARD_OUTPUT, output_format, inputs
        )
        self._output, self._as_json, self._verifies = output, as_json, not how.no_verify
        self._limits = Limits(
            None if how.time_limit is None else parse_seconds(how.time_limit),
            None if how.memory_limit is None else parse_megabytes(how.memory_limit),
        )
        if sources.config:
            from cliquebench.harness.config import warn_of_unused_limits

            unused = [name for name in ("time_limit", "memory_limit") if not getattr(how, name)]
            warn_of_unused_limits(sources.config, unused)

    def load(self, store: Store, name: str, algorithm: Algorithm, request: Request) -> Graph:
        """Reads the graph, and loads the algorithm's kernels."""
        with within_threads(request.threads):
            return load_and_warm_up(
                algorithm, request, lambda: load_graph(store, name), self._verifies
            )

    def count(self, algorithm: Algorithm, request: Request, graph: Graph) -> None:
        record, answer = self._measure(algorithm, request, graph)
        with self._destination.opened() as file:
            file.writelines(
                "\t".join(map(str, row)).encode() + b"\n" for row in _count_rows(graph, answer)
            )
        self._conclude(record, say_aside=True)

    def stream(self, algorithm: Algorithm, request: Request, graph: Graph) -> None:
        with self._destination.streaming(graph) as consumer:
            record = self._measure(algorithm, replace(request, consumer=consumer), graph)[0]
        self._conclude(record, say_aside=True)

    def solve(
        self,
        algorithm: Algorithm,
        request: Request,
        graph: Graph,
        certificate: Path | None,
        everyone: bool = False,
    ) -> None:
        record, answer = self._measure(algorithm, request, graph)
        problem, groups, edges = find_problem(algorithm.problem), answer.solution, None
        if certificate:
            from cliquebench.harness.running.proofs import save_certificate

            save_certificate(certificate, problem, graph, request, answer)
        if everyone and groups is None:
            raise InputError(f"{algorithm.name} gives no solution, which --everyone needs")
        if everyone:
            from cliquebench.problems.pack.teams import teams_for_everyone

            graph, groups, edges = teams_for_everyone(graph, request, answer)
            looser = edges[answer.value :]
            record["metrics"] |= {"looser_teams": len(looser), "looser_edges": sum(looser)}
        if self._output and groups is not None:
            kind = Kind(problem.name, problem.chooses_vertices, edges)
            self._destination.write(graph, kind, groups)
        remark = _placed(record, graph, request.k) if problem.name == "pack" else ""
        self._conclude(record, self._output == STANDARD_OUTPUT, remark)

    def _measure(
        self, algorithm: Algorithm, request: Request, graph: Graph
    ) -> tuple[Record, Answer]:
        """Runs the algorithm, and returns its record and answer.

        If the run fails or its answer is wrong, it tells the user why and exits.
        """
        warm_up(algorithm, request, self._verifies, graph)
        try:
            with showing_progress() as bar:

                def announce(found: Measured) -> None:
                    if self._verifies and sys.stderr.isatty():
                        k = found["metrics"].get("omega", request.k)
                        headline = find_problem(algorithm.problem).describe(found["value"], k)
                        bar.say(f"Found {headline}. That is being verified ...")

                method = Method(
                    self._limits, keep_answer=True, verify=self._verifies, on_answer=announce
                )
                result = measure(algorithm, graph, request, method)
        except BrokenPipeError:
            raise typer.Exit(end_quietly()) from None
        if result.record["status"] == "ok" and result.answer:
            if not self._verifies:
                result.record["message"] = "--no-verify was given"
            return result.record, result.answer
        if self._as_json:
            print(json.dumps(result.record))
        say(_failure(result.record))
        raise typer.Exit(FAILED)

    def _conclude(self, record: Record, say_aside: bool, remark: str = "") -> None:
        if self._as_json:
            print(json.dumps(record))
        else:
            (say if say_aside else print)(_summary(record) + _measures(record) + remark)


def _count_rows(graph: Graph, answer: Answer) -> Iterable[Iterable[object]]:
    """Returns the rows in which a count is printed.

    They hold the count alone, or each k with its count, or each vertex with its counts for each k.
    """
    if answer.per_vertex is not None:
        columns = list(answer.per_vertex.values())
        return ((graph.labels[v], *(column[v] for column in columns)) for v in range(graph.n))
    return answer.metrics["counts"].items() if "counts" in answer.metrics else [[answer.value]]


def _summary(record: Record) -> str:
    problem = find_problem(record["problem"])
    headline = problem.describe(record["value"] or 0, record["params"].get("k"))
    memory = format_megabytes(added_memory_mb(record) or 0)
    threads = f"{record['threads']} threads" if record["threads"] > 1 else "1 thread"
    checked = "verified" if record["verified"] else f"not verified: {record['message']}"
    below = record.get("seconds_below")
    taken = f"under {format_seconds(below)}" if below else format_seconds(record["seconds"] or 0)
    cost = f"{taken}, {memory}, {threads}"
    checked += _bound(record)
    return f"{record['graph']}: {headline} by {record['variant']} ({cost}), {checked}"


def _bound(record: Record) -> str:
    bound, certified = record["bound"], record.get("certified_bound")
    if bound is None:
        return ""
    described = describe_bound(record["value"] or 0, bound)
    if record.get("bound_basis") is None:
        return f", {described} (not checked)"
    if certified == bound:
        return f", {described} (certified)"
    beside = "" if certified is None else f"; {certified:,} is certified"
    return f", {described} (on the solver's word{beside})"


def _measures(record: Record) -> str:
    found = record["metrics"]
    if "weight" not in found:
        return ""
    names = {"size": "clique size", "node_index": "cliques at a vertex", "edge_index": "at an edge"}
    spreads = (
        f"{shown}: mean {found[f'{name}_mean']:.2f}, max {found[f'{name}_max']:,}"
        for name, shown in names.items()
    )
    return (
        f"\nweight {found['weight']:,}; {found['trivial_cliques']:,} trivial\n{'; '.join(spreads)}"
    )


def _placed(record: Record, graph: Graph, k: int) -> str:
    """Returns a line that says how many vertices a packing has placed."""
    found, everyone = record["metrics"], graph.n + len(graph.lone.codes(graph.labels))
    placed = (record["value"] or 0) * k
    said = f"\nThe cliques place {placed:,} of the {everyone:,} vertices."
    if placed == everyone:
        return said
    if "looser_teams" not in found:
        return f"{said} To give the rest a team too, add --everyone."
    teams, edges = found["looser_teams"], found["looser_edges"]
    return (
        f"{said} The rest are in {teams:,} looser team{'s' * (teams != 1)}, "
        f"with {edges:,} edge{'s' * (edges != 1)} inside."
    )


def _failure(record: Record) -> str:
    name, limits = record["variant"], record["limits"]
    if record["status"] == "timeout" and limits["seconds"]:
        return f"OOT: {name} was stopped at the time limit of {format_seconds(limits['seconds'])}."
    if record["status"] == "memory" and limits["memory_mb"]:
        return f"OOM: {name} was stopped at the limit of {format_megabytes(limits['memory_mb'])}."
    if record["status"] == "memory":
        return f"OOM: {name} needs more memory than the machine has, or than its limits allow."
    what = "gave a wrong answer" if record["status"] == "invalid" else "failed"
    return f"Error: {name} {what}: {record['message']}"
