"""Damages a file of every kind, and reads it under caps on time and memory.

Usage: python -m fuzz [TRIALS [SEED]], in a scratch folder.
"""

import random
import resource
import sys
import time
from pathlib import Path

import networkx as nx
from kinds import READ, TOLD
from test_formats import SAME_GRAPH

from cliquebench import InputError, load
from cliquebench.base.system import peak_of
from cliquebench.formats.registry import all_formats

FORMATS = [each.name for each in all_formats()]
MOST_SECONDS, MOST_MEGABYTES = 5, 1500
PIECES = [
    *map(str.encode, "\n,;:\"'#% -[]{}()<>*0é²\t~"),
    b"\xff",
    b"9" * 19,
    b"9" * 5000,
    b"[" * 3000,
]


def samples():
    graph, path = nx.gnp_random_graph(9, 0.5, seed=1), Path("sample")
    for write in (*READ.values(), *(told[0] for told in TOLD.values())):
        write(graph, path)
        yield path.read_bytes()
    for content in SAME_GRAPH.values():
        yield content if isinstance(content, bytes) else content.encode()


def reads(content, given, least=None):
    Path("fuzz").write_bytes(content)
    try:
        graph = load("fuzz", format=given, min_weight=least)
    except InputError:
        return False
    except Exception:
        print(given, bytes(content[:400]))
        raise
    return all(str(graph.labels[v]) is not None for v in range(graph.n))


def main(trials=12_000, seed=1):
    draw, read, whole = random.Random(seed), 0, list(samples())
    for content in whole:  # which compiles and imports
        reads(content, None)
    for _ in range(trials):
        content = bytearray(draw.choice(whole))
        for _ in range(draw.randint(1, 4)):
            at = draw.randrange(len(content) + 1)
            piece = draw.choice([b"", draw.randbytes(1), *PIECES])
            content[at : at + draw.choice([0, 0, 1, 1, 3, 999])] = piece
        started = time.process_time()
        given = draw.choice(FORMATS) if draw.random() < 0.3 else None
        read += reads(content, given, 1 if draw.random() < 0.2 else None)
        assert time.process_time() - started < MOST_SECONDS, bytes(content[:400])
    assert peak_of(resource.getrusage(resource.RUSAGE_SELF)) < MOST_MEGABYTES
    assert 0.1 < read / trials < 0.9, read


if __name__ == "__main__":
    given, sys.argv = sys.argv[1:], ["fuzz"]  # networkx writes the command into its files
    main(*map(int, given))
