"""The reference run that ships with the package, and the words that explain its verdicts."""

import copy
import json
import re
import zipfile
from types import SimpleNamespace

import pytest
from shipped import shipped, snapshots_of

from cliquebench.base.sources import bundled
from cliquebench.papers import find_paper
from cliquebench.report.judging.estimates import Estimate
from cliquebench.report.judging.quantities import Plain, Trend, distance_of
from cliquebench.report.judging.score import OTHERS, THE_PAPERS, Score
from cliquebench.report.judging.scorecard import scores
from cliquebench.report.pages.findings import Entry, Findings
from cliquebench.report.reference import (
    beside_the_reference,
    identity_of,
    scorecard_in,
)

FILES = sorted(bundled("reference").rglob("*.zip"))


@pytest.mark.parametrize("file", FILES, ids=lambda file: f"{file.parent.name}-{file.stem}")
def test_the_shipped_verdicts_follow_from_the_shipped_records(file):
    def said(rows):
        shown = ("verdict", "published", "measured", "coverage")
        return {identity_of(row): [row[name] for name in shown] for row in rows}

    paper = find_paper(file.stem)
    found = [s for e, data in shipped(paper, file.parent) for s in scores(paper, e.name, data)]
    assert said(s._asdict() for s in found if s.verdict != "shown") == said(scorecard_in(file))
    for score in (each for each in found if each.finding):
        assert re.fullmatch(r"\S.* .*\.", score.reason.found), score
        assert bool(score.reason.doubt) <= (score.verdict in ("unclear", "at most partly"))


def test_the_reference_run_is_small_and_holds_no_path():
    assert sum(file.stat().st_size for file in bundled("reference").rglob("*")) < 10e6
    for file in FILES:
        with zipfile.ZipFile(file) as archive:
            for name in archive.namelist():
                assert not re.search(rb'[" =]/(tmp|home|root|work|Users)/', archive.read(name))


def test_a_verdict_that_differs_says_what_else_does():
    paper = find_paper("kcc")
    data = next(data for exhibit, data in shipped(paper) if exhibit.name == "fig7")
    score, theirs = next(scores(paper, "fig7", data)), snapshots_of("kcc")["fig7"]
    same = beside_the_reference(score, theirs)
    assert (same.reference, same.unlike_reference) == (score.verdict, "")
    other = score._replace(verdict="holds" if score.verdict != "holds" else "fails")
    assert "are the same as here" in beside_the_reference(other, theirs).unlike_reference
    ours = copy.deepcopy(theirs)
    ours["plan"]["scale"] = "full"
    for record in ours["records"].values():
        record["machine"]["processor"] = "Abacus"
    said = beside_the_reference(other._replace(coverage="1 case"), ours).unlike_reference
    assert all(part in said for part in ("scale full", "Abacus", "rests on 1 case", score.coverage))


def test_the_summary_tables_of_ccs_agree_with_their_claims():
    paper = find_paper("ccs")
    for exhibit, data in shipped(paper):
        if exhibit.name in ("table3", "table4"):
            cells = {cell.shown for row in exhibit.draw(data).cells for cell in row}
            claims = [s for s in scores(paper, exhibit.name, data) if s.tallied and s.finding]
            plain = [s for s in claims if re.fullmatch(r"CCS. .* than .-ALG", s.what)]
            assert len(plain) >= 4
            assert {re.split("[×%]", score.measured)[0] for score in plain} <= cells


def test_a_ratio_is_said_from_the_right_side():
    ours, rivals = Plain("time", ["A"], True), Plain("time", ["B", "C"], True)
    lead, slow = rivals.over(ours).of_the_least(), Estimate.exactly(0.475)
    assert lead.clause(slow) == "A is 2.11 times slower than the fastest of B and C"
    assert lead.clause(Estimate(slow.log, or_more=True)).startswith("A is at most 2.11 times")
    assert lead.clause(slow.inverse()).startswith("A is 2.11 times as fast as")
    work = Plain("branches", ["A"]).over(Plain("branches", ["B"]))
    assert work.clause(slow) == "the number of branches for A is 52.5% lower than for B"
    assert "for B is 2.11 times" in distance_of(work, [slow]).clause(slow.inverse())
    assert "differ by" in distance_of(work, [slow, slow.inverse()]).clause(slow.inverse())
    assert Trend("it", "with k").clause(slow) == "it falls by a factor of 2.11 with k"


def test_a_record_is_stored_once_and_given_to_every_exhibit_that_shows_it():
    file = bundled("reference/ccs.zip")
    with zipfile.ZipFile(file) as archive:
        stored = [json.loads(archive.read(name)) for name in archive.namelist() if "/data/" in name]
    keys = [key for each in stored for key in each["records"]]
    assert len(keys) == len(set(keys))
    shown = snapshots_of("ccs")
    assert shown["table14"]["records"]
    assert shown["table14"]["records"] == shown["table15"]["records"]


def test_the_first_page_shows_each_verdict_that_a_main_claim_gets_on_the_papers_graphs():
    def entry(exhibit, verdict, graphs=THE_PAPERS):
        score = Score("kcc", exhibit, "claim", "A is faster", graphs, "", verdict=verdict)
        return Entry(None, score, [], [])

    entries = [entry("fig1", "unclear", OTHERS), entry("fig2", "holds")]
    entries += [entry("fig3", "holds"), entry("fig4", "fails")]
    section = SimpleNamespace(exhibition=SimpleNamespace(settings={}))
    main = Findings(section, entries).main
    assert {heading: [e.score.exhibit for e in held] for heading, held in main.items()} == {
        "What holds": ["fig2"],
        "What does not hold as stated": ["fig4"],
    }
