"""Counting and listing against the authors' programs, on one thread."""

from statistics import geometric_mean

from benchmarks.bench import Bench, skip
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
DEEP = [  # with the lead on `pivot` that `best` should have
    ("ego-Facebook", 12, 30),
    ("ego-Facebook", None, 30),
    ("bn-mouse_retina_1", 10, 5),
    ("ego-Twitter", 10, 2),
    ("socfb-MIT", 10, 2),
    ("bio-CE-CX", 10, 2),
]
NEAR_OMEGA = [("com-DBLP", 109), ("ca-HepPh", 235)]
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
    if bench.peer_paths.keys() & set(AUTHORS_OF.values()):
        _judge(bench, [_race(bench, name, k) for name, k in ROWS])
    else:
        skip("Against the listing programs", "NAME")
    for part in (_against_ccr, _deep, _near_omega, _threads, _memory):
        part(bench)


def _against_ccr(bench: Bench) -> None:
    if "ccr" not in bench.peer_paths:
        skip("CCR / best", "ccr")
        return
    leads = []
    for name, k in ROWS:
        graph = bench.graph(name)
        ours, theirs = bench.ours("count", "best", graph, k), bench.peer("ccr", graph, k)
        seconds = bench.race({"best": ours, "CCR": theirs}, same_value=True)
        bench.show(f"{name}, k = {k}", seconds)
        leads.append(seconds["CCR"] / seconds["best"])
    bench.judge("CCR / best", geometric_mean(leads), 15)
    bench.judge("CCR / best, on the worst row", min(leads), 8)


def _deep(bench: Bench) -> None:
    for name, k, target in DEEP:
        graph, row = bench.graph(name), f"{name}, k = {k or 'all'}"
        contenders = {spec: bench.ours("count", spec, graph, k) for spec in ("best", "pivot")}
        seconds = bench.race(contenders, same_value=True)
        bench.show(row, seconds)
        bench.judge(f"pivot / best, {row}", seconds["pivot"] / seconds["best"], target)


def _near_omega(bench: Bench) -> None:
    if "ebbkc" not in bench.peer_paths:
        skip("The authors' ebbkc / ebbkc-h, near ω", "ebbkc")
        return
    for name, k in NEAR_OMEGA:
        graph = bench.graph(name)
        ours, theirs = bench.ours("count", "ebbkc-h", graph, k), bench.peer("ebbkc", graph, k, t=3)
        seconds = bench.race({"ours": ours, "authors'": theirs}, same_value=True)
        bench.show(f"{name}, k = {k}", seconds)
        ratio = seconds["authors'"] / seconds["ours"]
        bench.judge(f"The authors' ebbkc / ebbkc-h, {name}, k = {k}", ratio, 2)


def _race(bench: Bench, name: str, k: int) -> Row:
    graph = bench.graph(name)
    t = 2 if 2 * k <= truss_order(graph.csr).tau else 3
    contenders = {
        **{spec: bench.ours("count", spec, graph, k) for spec in LISTERS},
        **{f"authors' {peer}": bench.peer(peer, graph, k, t=t) for peer in AUTHORS_OF.values()},
    }
    seconds = bench.race(contenders, same_value=True)
    bench.show(f"{name}, k = {k}", seconds)
    return seconds


def _fastest_peer(row: Row) -> float:
    return min(seconds for name, seconds in row.items() if name.startswith("authors'"))


def _judge(bench: Bench, rows: list[Row]) -> None:
    listing = {
        spec: geometric_mean(_fastest_peer(row) / row[spec] for row in rows) for spec in LISTERS
    }
    fastest = max(listing, key=listing.get)
    bench.judge(f"Fastest listing peer / {fastest}", listing[fastest], 7)
    for ours, peer in AUTHORS_OF.items():
        if peer in bench.peer_paths:
            ratio = geometric_mean(row[f"authors' {peer}"] / row[ours] for row in rows)
            bench.judge(f"The authors' {peer} / {ours}", ratio, 2 if ours == "ebbkc-h" else 1)
        else:
            skip(f"The authors' {peer} / {ours}", peer)


def _threads(bench: Bench) -> None:
    for spec, name, k, target in (
        ("best", "ego-Facebook", 8, 1.7),
        ("best", "com-DBLP", 4, 1.6),
        ("best", "com-Amazon", 4, 1.6),
        ("bitcol", "facebook-wosn-links", 10, 1.7),
        ("ebbkc-h", "facebook-wosn-links", 11, 1.7),
        ("ddegcol", "musae-facebook", 8, 1.7),
    ):
        graph = bench.graph(name)
        contenders = {f"{n} threads": bench.ours("count", spec, graph, k, n) for n in (1, 2)}
        seconds = bench.race(contenders, same_value=True)
        bench.show(f"{spec}, {name}, k = {k}", seconds)
        ratio = seconds["1 threads"] / seconds["2 threads"]
        bench.judge(f"{spec}, {name}: one thread / two", ratio, target)


def _memory(bench: Bench) -> None:
    graph = bench.graph("facebook-wosn-links")
    for spec, most in (("best", 1), ("ebbkc-h", 4)):
        used = bench.megabytes("count", spec, graph, 4)
        bench.judge(f"{spec}: memory / the graph's", used / graph.megabytes, at_most=most)
