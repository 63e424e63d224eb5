"""The manual's findings follow from the reference run."""

import pytest

from cliquebench.report.judging.score import Score
from docs.generate import findings, speed
from docs.generate.causes import headings_of_causes
from docs.generate.verdicts import agreement, overview

PAGE = "## Causes\n### Ties\n<!-- explains fig6 fig7: our code: claim [12] -->\nIt is not known.\n"


def scores(*verdicts):
    return [
        Score("kcc", "fig6", "claim", f"claim {i}", "the paper's", "", "2×", each, about="our code")
        for i, each in enumerate(verdicts)
    ]


@pytest.mark.parametrize("part", [findings, speed])
def test_the_tables_are_those_of_the_reference_run(part):
    for path, text in part.pages().items():
        assert path.read_text("utf-8") == text, "run `make docs`"


def test_only_verdicts_that_exclude_each_other_count_as_flipped():
    first = scores("holds", "unclear", "at most partly", "unclear", "holds", "holds")
    second = scores("holds", "unclear", "fails", "holds", "partly", "not run")
    text = agreement({"kcc": first}, {"kcc": second})
    assert "| `kcc` | 2 | 2 | 1 |" in text
    assert text.endswith("| `kcc/fig6` | claim 4 | our code | holds: 2× | partly: 2× |")


def test_our_own_checks_need_no_cause_and_are_in_no_total():
    checks = [score._replace(about="our own check") for score in scores("fails")]
    assert headings_of_causes("## Causes\n", checks) == {}
    assert "fails" not in overview({"kcc": checks})


def test_each_verdict_against_a_paper_is_linked_to_its_cause():
    found = scores("holds", "partly", "fails", "unclear")
    assert headings_of_causes(PAGE, found) == {found[1]: "Ties", found[2]: "Ties"}


@pytest.mark.parametrize(
    ("page", "verdicts", "fault"),
    [
        (PAGE, ["erratum", "fails"], "No section explains kcc/fig6, our code: claim 0"),
        (PAGE, ["holds", "holds"], "“Ties” explains no verdict"),
        (PAGE.replace("is not known", "is so"), ["holds", "fails"], "must give a command"),
    ],
)
def test_causes_and_verdicts_must_fit_each_other(page, verdicts, fault):
    with pytest.raises(ValueError, match=fault):
        headings_of_causes(page, scores(*verdicts))
