"""One campaign of all papers on a small graph: its page and its scorecard."""

import re
from itertools import pairwise
from pathlib import Path

import pytest
from support import (
    ROOT,
    cli,
    made_once,
    needs_latex,
    random_edges,
    read_csv,
    typeset_all,
    write_edges,
)

from cliquebench.harness.config import defaults
from cliquebench.harness.folder import Folder
from cliquebench.papers import all_papers, find_paper
from cliquebench.report.build import planned
from cliquebench.report.published import published_numbers
from docs.generate import markdown

PAGES = [*ROOT.glob("*.md"), *sorted(ROOT.glob("docs/**/*.md"))]
NEED_MORE = {  # One small graph gives these claims no case. test_claims.py judges them.
    # They need several graphs, or large ones.
    "ECC-rc's time grows linearly with the edges",
    "ECC-rc's time correlates with the edges",
    "Standard error of the times: ECC-rc's is lower than g-ALG's",
    "On larger graphs, g-ALG is very often orders of magnitude slower",
    "g-ALG falls further behind on larger graphs",
    "CCSG's time grows linearly with the edges",
    "CCSD's time grows linearly with the edges",
    # The compared feature has nothing to do on this graph.
    "Up to k = ω/2, Rule 2 saves more time as k grows",
    "Up to k = ω/2, Rule 2 saves more branches as k grows",
    "Early termination is faster with t = 2 than with t = 1",
    "As k grows, early termination with t = 4 and 5 gains on t = 2",
    # It needs eight threads.
    "Edges as tasks scale better than vertices",
    # It needs the authors' program.
    "Number of cliques, by the authors' program: ECC-rc's is lower than g-ALG's",
}


@pytest.fixture(scope="session")
def campaign(tmp_path_factory):
    return made_once(tmp_path_factory, "campaign", run_all_papers)


def run_all_papers(folder):
    edges = random_edges(30, 0.2, 1) + random_edges(10, 1, 2)
    edges += pairwise(range(30, 50_030))  # some claims leave out small graphs
    graph = write_edges(folder / "a graph with a rather long name, as exports have.txt", edges)
    (folder / "brief.yaml").write_text(
        "{offline: true, timing: {most_repeats: 1}, scales: {quick: {rounds: 2}}}"
    )
    cli("reproduce", "--graph", graph, "--config", "brief.yaml", cwd=folder)


def test_every_exhibit_is_drawn_and_every_claim_judged(campaign):
    runs = read_csv(campaign / "results/runs.csv")
    assert {(run["status"], run["verified"]) for run in runs} == {("ok", "True")}
    rows = read_csv(campaign / "results/scorecard.csv")
    judged = {(r["paper"], r["exhibit"], r["what"]) for r in rows if r["verdict"] != "not run"}
    claims = [
        claim for paper in all_papers() for claim in paper.claims if not claim.only_its_graphs
    ]
    unjudged = {c.what for c in claims if (c.paper, c.exhibit, c.what) not in judged}
    assert unjudged <= NEED_MORE
    for paper in all_papers():
        if not defaults()["papers"][paper.key].get("on_request"):
            for exhibit in paper.exhibits:
                assert read_csv(campaign / "results" / paper.key / f"{exhibit.name}.csv")


def test_results_of_the_smallest_scale_are_called_preliminary(campaign):
    assert "These results are preliminary" in (campaign / "results/index.html").read_text()


def test_no_line_of_a_figure_mixes_two_sinks(campaign):
    paper = find_paper("ebbkc")
    exhibit, data = next(
        each for each in planned(Folder(campaign), paper) if each[0].name == "fig10"
    )
    runs = data.runs[["variant", "threads"]].drop_duplicates()
    lines = [panel for panel in exhibit.draw(data).panels if panel.kind == "lines"]
    assert sum(len(panel.points) for panel in lines) == len(runs) >= 5


def test_no_note_speaks_of_another_graph_or_guesses(campaign):
    catalog = defaults()["datasets"]
    labels = {
        each["label"] for entry in catalog.values() for each in entry.get("printed", {}).values()
    }
    names = "|".join(map(re.escape, {*catalog, *labels} - {"web", "trust"}))
    scores = read_csv(campaign / "results/scorecard.csv")
    assert sum(bool(score["note"]) for score in scores) > 20
    for score in scores:
        assert not re.search(rf"\b({names}|[Ll]ikely|because|may)\b", score["note"]), score
        assert score["graphs"] == "others"
        assert score["coverage"]


@needs_latex
@pytest.mark.parametrize("columns", ["onecolumn", "twocolumn"])
def test_every_table_and_figure_fits_the_page(campaign, columns):
    Path("results").symlink_to(campaign / "results")
    assert not typeset_all(sorted(campaign.glob("results/*/*.tex")), columns)


@pytest.mark.parametrize("paper", all_papers(), ids=lambda paper: paper.key)
def test_the_docs_have_every_claim_and_errata_their_evidence(paper):
    for claim in paper.claims:
        assert claim.what in (ROOT / f"docs/papers/{paper.key}.md").read_text()
    assert all(row.note for row in published_numbers(paper.key) if row.corrected)


@pytest.mark.parametrize("page", PAGES, ids=lambda p: p.stem)
def test_the_manuals_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
        file = page.parent / target if target else page
        assert file.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", file.read_text(), re.MULTILINE)
            assert anchor in map(markdown.anchor, headings)


def test_no_template_glues_two_sentences():
    """Jinja drops the line break after a tag, unless that ends in `+%}`."""
    templates = list((ROOT / "src/cliquebench/report/pages/templates").glob("*.html"))
    assert templates
    for template in templates:
        assert not re.findall(r".*\.(?:</b>)?{% endif %}\n", template.read_text())
