"""Every claim can go either way, and the paper's own numbers bear it out."""

import pytest
from made_up import data_of, on_the_print
from worlds import campaign_in

from cliquebench.papers import all_papers, find_paper

CLAIMS = [claim for paper in all_papers() for claim in paper.claims]
EXHIBITS = list(dict.fromkeys((claim.paper, claim.exhibit) for claim in CLAIMS))


def verdicts_in(key, exhibit, way):
    paper = find_paper(key)
    graphs, runs = campaign_in(key, exhibit, way)
    evidence = paper.evidence(paper.prepare(data_of(runs, key, exhibit, graphs)))
    found = {c.what: c.on(evidence) for c in paper.claims if c.exhibit == exhibit}
    return {what: each and (each.verdict, each.measured) for what, each in found.items()}


@pytest.mark.parametrize(("paper", "exhibit"), EXHIBITS)
@pytest.mark.parametrize(("way", "expected"), [(1, "holds"), (-1, "fails")])
def test_each_claim_holds_in_one_world_and_fails_in_the_other(paper, exhibit, way, expected):
    found = verdicts_in(paper, exhibit, way)
    assert found
    assert {what: each for what, each in found.items() if not each or each[0] != expected} == {}


@pytest.mark.parametrize(
    ("paper", "least"), [("kcc", 9), ("disjoint", 12), ("ebbkc", 23), ("ccs", 19)]
)
def test_the_papers_own_numbers_pass_its_rules(paper, least):
    claims = [claim for claim in find_paper(paper).claims if not claim.quotes_the_paper]
    found = {(claim.exhibit, claim.what): on_the_print(claim) for claim in claims}
    verdicts = {name: finding.verdict for name, finding in found.items() if finding}
    assert len(verdicts) >= least
    assert {name for name, verdict in verdicts.items() if verdict != "holds"} == set()
