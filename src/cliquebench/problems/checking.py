"""Checks a solution that comes from a file or from a user's program, as `verify` does."""

from collections.abc import Sequence

import numpy as np

from cliquebench.base.errors import InputError
from cliquebench.base.interrupts import interruptible
from cliquebench.graph.csr import Graph
from cliquebench.graph.groups import Groups
from cliquebench.graph.labels import OpenLabels
from cliquebench.problems.lookup import check_solution, checked_parameters, find_problem


@interruptible
def check_answer(
    problem: str,
    graph: Graph,
    labels: OpenLabels,
    answer: tuple[Groups, Sequence[int] | None],
    parameters: tuple[int | None, int],
    everyone: bool,
    flag: str,
) -> tuple[str | None, int]:
    """Returns what is wrong with an answer that was read with `labels`, or None, and its value.

    It is taken as teams for everyone if the user says so, by the option that `flag` spells, or if
    it states each team's edges. Placing all vertices is not enough, as a wrong packing may do so.
    """
    (groups, edges), (k, tau) = answer, parameters
    if everyone and problem != "pack":
        raise InputError(f"{flag} is for pack, not for {problem}")
    if problem == "pack" and (everyone or edges is not None):
        from cliquebench.problems.pack.verify import cliques_among, edges_within, verify_teams

        k = checked_parameters(problem, k, tau)[0]
        labels.name_all()
        whole = graph.with_named(labels)
        witness = verify_teams(whole, k, groups, edges)
        return witness, 0 if witness else cliques_among(groups, edges_within(whole, groups), k).size
    witness = check_solution(problem, graph.with_named(labels), groups, k, tau)
    if witness and problem == "pack" and len(np.unique(groups.members)) >= graph.n > 0:
        witness += f". If these are teams for everyone, give {flag}."
    return witness, find_problem(problem).value_of(groups)
