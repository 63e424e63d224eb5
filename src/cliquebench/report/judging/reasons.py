"""Explains a verdict in whole sentences: what was measured, and why that gives this verdict."""

from typing import NamedTuple

from cliquebench.report.judging.estimates import geometric_mean, greatest
from cliquebench.report.judging.rules import (
    AT_MOST_PARTLY,
    PERCENT_MORE,
    UNCLEAR,
    Counted,
    Finding,
    Overall,
    Rule,
)
from cliquebench.report.text import counted, listed


class Reason(NamedTuple):
    found: str = ""  # what was measured
    doubt: str = ""  # why that does not settle the verdict, if it does not
    test: str = ""  # the rule, with the quantity that it is applied to


def reason_for(rule: Rule, finding: Finding) -> Reason:
    quantity = finding.cases.quantity.text
    test = f"For each case we take {quantity}. {rule.text}" if quantity else rule.text
    if not finding.cases:
        return Reason("No run that the claim needs ended within the limits.", test=test)
    if isinstance(rule, Overall):
        found, doubt = _overall(rule, finding)
    else:
        found, doubt = _counted(rule, finding)
    is_open = finding.verdict in (UNCLEAR, AT_MOST_PARTLY)
    return Reason(found, finding.why_open or doubt * is_open, test)


def _overall(rule: Overall, finding: Finding) -> tuple[str, str]:
    cases = finding.cases
    summary = rule.summary(cases.estimates)
    if summary.is_unknown:
        return "Both sides have runs over a limit, so their average is not known.", ""
    opening = "In the best case, " if rule.summary is greatest else "On average, "
    opening *= len(cases) > 1
    if not (clause := cases.quantity.clause(summary)):
        opening, name = (opening, cases.quantity.text) if cases.quantity.text else ("", rule.name)
        clause = f"{name} is {rule.unit.show(summary)}" + " higher" * (rule.unit == PERCENT_MORE)
    doubt = "The 95% confidence interval of this number is too wide to decide the verdict."
    if summary.is_bound:
        doubt = "Some runs were stopped at a limit or are missing, so the true number is not known."
    return _sentence(opening + clause), doubt


def _counted(rule: Counted, finding: Finding) -> tuple[str, str]:
    cases = finding.cases
    passed, failed = rule.sides(cases)
    outcomes = {
        "true": passed,
        "false": len(failed),
        "not decided": len(cases) - passed - len(failed),
    }
    parts = [f"{outcome} in {count}" for outcome, count in outcomes.items() if count]
    said = f"Of {counted(len(cases), 'case')}, it is {listed(parts)}."
    if len(parts) == 1:
        every = {1: "the one case that we have", 2: "both cases"}.get(
            len(cases), f"all {len(cases)} cases"
        )
        said = f"It is {max(outcomes, key=outcomes.__getitem__)} in {every}."
    if outcomes["not decided"] == len(cases) > 1:
        said = f"None of the {len(cases)} cases is decided."
    mean = geometric_mean(cases.estimates)
    if not mean.is_unknown and (clause := cases.quantity.clause(mean)):
        said += " " + _sentence("On average, " * (len(cases) > 1) + clause)
    return said, "The cases that are not decided could change the verdict."


def _sentence(clause: str) -> str:
    """Turns a clause into a sentence. An algorithm's name, such as g-ALG, is not capitalised."""
    is_word = clause.partition(" ")[0] in ("the", "our")
    return f"{clause[0].upper() if is_word else clause[0]}{clause[1:]}."
