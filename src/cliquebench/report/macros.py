"""A study's headline numbers as LaTeX macros, so that a paper's text follows its records."""

import re
from collections.abc import Iterable, Iterator, Mapping

from cliquebench.report.data import NOT_RUN, Data
from cliquebench.report.judging.rules import TIMES
from cliquebench.report.judging.score import OTHERS, Score
from cliquebench.report.rivals import BETTER, FASTER, SLOWER, WORSE, standings
from cliquebench.report.text import latex, number

Numbers = Iterator[tuple[str, object]]
_UNSAFE = re.compile(r"[^A-Za-z0-9:=.+@/_-]")
_DEFINITIONS = r"""% Write \cbresult{KEY} for one of the values below. An unknown key is an error.
\providecommand{\cbresult}[1]{\ifcsname cb/\detokenize{#1}\endcsname
  \csname cb/\detokenize{#1}\endcsname
  \else\PackageError{cliquebench}{There is no result \detokenize{#1}}{See macros.tex.}\fi}
\providecommand{\cbdefine}[2]{\expandafter\gdef\csname cb/\detokenize{#1}\endcsname{#2}}
"""


def macros_of(key: str, numbers: Mapping[str, object]) -> str:
    lines = (
        rf"\cbdefine{{{key}/{_UNSAFE.sub('-', name)}}}{{{latex(number(value))}}}"
        for name, value in numbers.items()
    )
    return _DEFINITIONS + "".join(f"{line}\n" for line in lines)


def of_runs(datas: Iterable[Data]) -> Numbers:
    runs = [run for data in datas for run in data.rows if run["status"] != NOT_RUN]
    yield "graphs", len({run["instance"] for run in runs})
    yield "seeds", len({run["seed"] for run in runs})


def of_claims(scores: Iterable[Score]) -> Numbers:
    """Yields the name and value of each macro for the claims.

    If a claim was judged on the paper's graphs and on others, the paper's come last and so take
    precedence.
    """
    claims = [score for score in scores if score.kind == "claim" and score.tallied]
    for score in sorted(claims, key=lambda s: (s.verdict != NOT_RUN, s.graphs != OTHERS)):
        place = f"{score.exhibit}/{score.name}"
        yield f"{place}/verdict", score.verdict
        if score.measured:
            yield f"{place}/value", score.measured.partition(" (")[0]
            yield from ((f"{place}/low", score.low), (f"{place}/high", score.high))


def of_comparison(data: Data) -> Numbers:
    """Yields the name and value of each macro that compares an algorithm with the first one."""
    for variant, standing in standings(data).items():
        found: dict[str, object] = {"cases": len(standing.cases)}
        found |= {verdict: standing.times[verdict] for verdict in (FASTER, SLOWER)}
        if (ratio := standing.time_ratio) and not ratio.is_unknown:
            found |= {"time-ratio": TIMES.show(ratio), "speedup": TIMES.show(ratio.inverse())}
        if standing.sizes:
            verdicts = [each["size_verdict"] for each in standing.sizes]
            found |= {verdict: verdicts.count(verdict) for verdict in (BETTER, WORSE)}
            found |= {outcome: standing.total(outcome) for outcome in ("wins", "ties", "losses")}
        if ratio := standing.size_ratio:
            ends = {"size-low": ratio.low, "size-high": ratio.high} if ratio.by_round else {}
            found |= {k: f"{v:.3f}" for k, v in {"size-ratio": ratio.value, **ends}.items()}
        yield from ((f"{variant}/{name}", value) for name, value in found.items())
