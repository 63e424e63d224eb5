import csv
import re
from pathlib import Path

import pytest
from support import DATA, needs_data, random_edges, write_edges

from cliquebench.datasets.catalog import default_catalog, read_catalog
from cliquebench.datasets.store import Store

EDGES = random_edges(120, 0.5, 1)


def test_a_copy_on_github_is_pinned_and_comes_last():
    for entry in default_catalog().values():
        copies = [url for url in entry.urls if "raw.githubusercontent.com" in url]
        assert copies == list(entry.checksums) == list(entry.digests)
        for url in copies:
            assert url == entry.urls[-1]
            assert re.fullmatch("[0-9a-f]{40}", url.split("/")[5])


@pytest.mark.parametrize(
    ("printed", "warned"),
    [
        (len(EDGES), False),
        (2 * len(EDGES), False),
        (f"{len(EDGES) / 1000:.1f}K", False),
        (len(EDGES) - 1, True),
    ],
)
def test_printed_sizes_fit_loosely(printed, warned):
    write_edges("datasets/g.txt", EDGES)
    sizes = {"kcc": {"label": "G", "vertices": 120, "edges": printed}}
    store = Store(Path("datasets"), None, True, read_catalog({"g": {"printed": sizes}}))
    assert bool(store.load("g").cleaning.notes) == warned


@needs_data
def test_the_catalog_has_every_graph_and_accepts_the_mirror():
    with (DATA / "addresses.tsv").open() as file:
        changes = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    for row in changes:
        entry = default_catalog()[row["graph"]]
        is_wanted = row["action"] in ("add", "replace") and "/asnr/master/" not in row["url"]
        assert (row["url"] in entry.urls) == is_wanted  # asnr has deleted those files since
        assert not row["cleaned_edges"] or entry.edges == int(row["cleaned_edges"])
    changed = {row["graph"] for row in changes if row["action"] in ("remove", "replace")}
    with (DATA / "catalog.tsv").open() as file:
        for row in csv.DictReader(file, delimiter="\t"):
            if row["paper_n"] and row["origin"] != "generated":
                entry = default_catalog()[row["name"]]
                assert str(entry.printed[row["paper"]].edges) == row["paper_m"]
                lacking = {row["url"], row["other_url"]} - {"", *entry.urls}
                assert len(lacking) <= (row["name"] in changed)
    for path in (DATA / "mirror").iterdir():
        graph = Store(mirror=DATA / "mirror").load(path.name.partition(".")[0])
        assert len(graph.cleaning.notes) == (graph.name == "email-EuAll")  # it is an edge short
        assert set(default_catalog()[graph.name].digests.values()) <= {graph.digest}
