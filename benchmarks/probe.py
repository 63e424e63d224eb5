"""Times one step on request, under whichever release of cliquebench runs this file.

Each line of standard input is a JSON request, and each line of output the seconds and the value.
Two probes thus let two releases take turns within one benchmark.
"""

import importlib
import json
import sys
import time
from functools import lru_cache
from pathlib import Path

import cliquebench
from cliquebench.formats.read import read_graph
from cliquebench.harness.running.warming import warm_up
from cliquebench.problems.lookup import make_request

graph_in = lru_cache(1)(read_graph)


@lru_cache(4)
def prepared(problem, spec, k, threads):
    algorithm, request = make_request(problem, spec, k, threads=threads)
    warm_up(algorithm, request)
    return algorithm, request


def per_update(graph, problem, k):
    """Deletes some edges and inserts them again, one call for each."""
    kept = (cliquebench.DynamicCover if problem == "cover" else cliquebench.DynamicPacking)(
        graph, k
    )
    edges = [graph.labels.of(edge) for edge in graph.edges()[:: graph.m // 5000]]
    for update in (kept.delete, kept.insert):  # loads the kernels
        update(*edges[0])
    started = time.perf_counter()
    for update in (kept.delete, kept.insert):
        for edge in edges:
            update(*edge)
    return (time.perf_counter() - started) / (2 * len(edges)), kept.value


def measured(step, file, problem="count", spec="best", k=None, threads=1):
    if step == "read":
        started, value = time.perf_counter(), read_graph(Path(file)).m
        return time.perf_counter() - started, value
    if step == "update":
        return per_update(graph_in(Path(file)), problem, k)
    graph, (algorithm, request) = graph_in(Path(file)), prepared(problem, spec, k, threads)
    started, answer = time.perf_counter(), algorithm.solve(graph, request)
    if step == "verify":
        package = "listing" if problem == "count" else problem
        verify = importlib.import_module(f"cliquebench.problems.{package}.verify").verify
        started = time.perf_counter()
        assert verify(graph, request, answer) is None
    return time.perf_counter() - started, answer.value


for line in sys.stdin:
    print(json.dumps(measured(**json.loads(line))), flush=True)
