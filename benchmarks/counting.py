"""Counting and listing against the authors' programs, on one thread."""

from statistics import geometric_mean

from benchmarks.bench import Bench, show, skip
from cliquebench.graph.truss import truss_order

ROWS = [
    ("ego-Facebook", 5),
    ("ego-Facebook", 6),
    ("email-Enron", 6),
    ("email-Enron", 8),
    ("soc-Epinions1", 8),
    ("musae-facebook", 8),
    ("facebook-wosn-links", 8),
]
AUTHORS_OF = {
    "kclist": "kclist",
    "ddegree": "ddegree",
    "ddegcol": "ddegcol",
    "sdegree": "sdegree",
    "bitcol": "bitcol",
    "ebbkc-h": "ebbkc",
}
LISTERS = [*AUTHORS_OF, "bitcol:rule2=on"]
Row = dict[str, float]


def run(bench: Bench) -> None:
    rows = [_race(bench, name, k) for name, k in ROWS]
    _judge(bench, rows)
    _threads(bench)
    _memory(bench)


def _race(bench: Bench, name: str, k: int) -> Row:
    graph = bench.graph(name)
    t = 2 if 2 * k <= truss_order(graph.csr).tau else 3
    peers = [*AUTHORS_OF.values()]
    if name != "ego-Facebook":  # there it takes over a minute, far from best
        peers.append("pivoter")
    contenders = {
        **{spec: bench.ours("count", spec, graph, k) for spec in ("best", *LISTERS)},
        **{f"authors' {peer}": bench.peer(peer, graph, k, t=t) for peer in peers},
    }
    seconds = bench.race(contenders, same_value=True)
    show(f"{name}, k = {k}", seconds)
    return seconds


def _fastest_peer(row: Row, listing: bool) -> float:
    peers = (name for name in row if name.startswith("authors'"))
    return min(row[name] for name in peers if not (listing and "pivoter" in name))


def _judge(bench: Bench, rows: list[Row]) -> None:
    if not bench.peer_paths.keys() & set(AUTHORS_OF.values()):
        skip("Against the peers", "NAME")
        return
    leads = [_fastest_peer(row, listing=False) / row["best"] for row in rows]
    bench.judge("Fastest peer / best", geometric_mean(leads), 15)
    bench.judge("Fastest peer / best, on the worst row", min(leads), 5)
    listing = {
        spec: geometric_mean(_fastest_peer(row, listing=True) / row[spec] for row in rows)
        for spec in LISTERS
    }
    fastest = max(listing, key=listing.get)
    bench.judge(f"Fastest listing peer / {fastest}", listing[fastest], 4)
    for ours, peer in AUTHORS_OF.items():
        if peer in bench.peer_paths:
            ratio = geometric_mean(row[f"authors' {peer}"] / row[ours] for row in rows)
            bench.judge(f"The authors' {peer} / {ours}", ratio, 2 if ours == "ebbkc-h" else 1)
        else:
            skip(f"The authors' {peer} / {ours}", peer)


def _threads(bench: Bench) -> None:
    for spec, name, k in (
        ("best", "ego-Facebook", 8),
        ("bitcol", "facebook-wosn-links", 10),
        ("ebbkc-h", "facebook-wosn-links", 11),
        ("ddegcol", "musae-facebook", 8),
    ):
        graph = bench.graph(name)
        contenders = {f"{n} threads": bench.ours("count", spec, graph, k, n) for n in (1, 2)}
        seconds = bench.race(contenders, same_value=True)
        show(f"{spec}, {name}, k = {k}", seconds)
        bench.judge(f"{spec}: one thread / two", seconds["1 threads"] / seconds["2 threads"], 1.7)


def _memory(bench: Bench) -> None:
    graph = bench.graph("facebook-wosn-links")
    for spec in ("best", "ebbkc-h"):
        used = bench.megabytes("count", spec, graph, 4)
        bench.judge(f"{spec}: memory / the graph's", used / graph.megabytes, at_most=4)
