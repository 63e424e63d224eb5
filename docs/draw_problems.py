"""Draws problems.png, the README's picture of the four problems on one small graph."""

from itertools import combinations
from pathlib import Path

from matplotlib.figure import Figure

import cliquebench

PLACES = {
    1: (0, 1),
    2: (0, 0),
    3: (0.9, 0.5),
    4: (1.7, 1),
    5: (1.7, 0),
    6: (2.6, 0.5),
    7: (2.6, -0.4),
}
EDGES = [(1, 2), (1, 3), (2, 3), (3, 4), (3, 5), (4, 5), (4, 6), (5, 6), (6, 7)]
COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7"]


def draw(axes, title, cliques=(), vertices=()):
    for edge in EDGES:
        axes.plot(*zip(*map(PLACES.get, edge), strict=True), color="#999999", linewidth=1)
    for clique, colour in zip(sorted(cliques), COLOURS, strict=False):
        axes.fill(*zip(*map(PLACES.get, clique), strict=True), color=colour, alpha=0.35)
        for edge in combinations(clique, 2):
            axes.plot(*zip(*map(PLACES.get, edge), strict=True), color=colour, linewidth=2)
    for v, place in PLACES.items():
        fill = "#d55e00" if v in vertices else "white"
        axes.plot(*place, "o", markersize=9, markerfacecolor=fill, markeredgecolor="black")
    axes.set(title=title, aspect="equal", xlim=(-0.2, 2.8), ylim=(-0.6, 1.2))
    axes.axis("off")


figure = Figure((9, 1.9), layout="constrained")
listing, cover, packing, edge_cover = figure.subplots(1, 4)
draw(listing, "Listing\nall 3-cliques", cliquebench.cliques(EDGES, 3))
draw(cover, "Cover\na vertex in each 3-clique", vertices=cliquebench.cover(EDGES, 3).solution)
draw(packing, "Packing\ndisjoint 3-cliques", cliquebench.pack(EDGES, 3))
draw(edge_cover, "Edge clique cover\neach edge in a clique", cliquebench.ecc(EDGES))
figure.savefig(Path(__file__).with_name("problems.png"), dpi=110)
