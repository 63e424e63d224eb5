from pathlib import Path

import pytest
from support import labelled_edges, random_edges, write_edges

from cliquebench import InputError
from cliquebench.base.files import signature
from cliquebench.datasets import store as store_module
from cliquebench.datasets.cache import write_cache
from cliquebench.datasets.store import Store
from cliquebench.graph.building.build import from_edges

EDGES = random_edges(120, 0.5, 1)


def test_a_file_is_parsed_once_until_it_changes(monkeypatch):
    reads, read = [], store_module._read
    monkeypatch.setattr(store_module, "_read", lambda *given: reads.append(given) or read(*given))
    Path("g.csv").write_text("source,target\nZoë,b\nb,c\n")
    first, second = (Store().load("g.csv", always_cache=True) for _ in "12")
    assert len(reads) == 1
    assert labelled_edges(second) == {frozenset(("Zoë", "b")), frozenset("bc")}
    assert (first.digest, first.cleaning) == (second.digest, second.cleaning)
    Path("g.csv").write_text("source,target\nZoë,b\n")
    assert Store().load("g.csv", always_cache=True).m == 1


def test_a_cache_of_an_older_reader_is_made_anew():
    path, store = write_edges("g.txt", EDGES), Store()
    misread = from_edges([(1, 2)])
    write_cache(store.cache_path("g.txt"), misread, [signature(path), None, []])
    assert store.load("g.txt", always_cache=True).m == len(EDGES)


def test_a_cut_cache_is_rebuilt_and_a_newer_one_refused(caplog):
    store, spec = Store(), "gnp:n=40:p=0.5"
    digest = store.load(spec, always_cache=True).digest
    path = store.cache_path(spec)
    whole = path.read_bytes()
    path.unlink()
    path.write_bytes(whole[:-10])
    assert store.load(spec, always_cache=True).digest == digest
    assert "made anew" in caplog.text
    path.unlink()
    path.write_bytes(whole.replace(b'"format": 2', b'"format": 9'))
    with pytest.raises(InputError, match="newer"):
        store.load(spec, always_cache=True)
