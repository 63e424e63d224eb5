"""What a problem declares. Each of ours does so in the `__init__.py` of its package."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import Enum

import numpy as np

from cliquebench.graph.csr import Graph
from cliquebench.graph.groups import Groups
from cliquebench.registry import Answer, Certificate, Request


class Shape(Enum):
    """The form of an answer. Each value says what a user's function must return."""

    COUNT = "a whole number"
    VERTICES = "vertices"
    CLIQUES = "sets of vertices"


@dataclass(frozen=True)
class Problem:
    """A question about a graph, with all that the harness needs to know about its answers.

    `verify` and `check_certificate` return a sentence that says what is wrong, or None.
    """

    name: str
    shape: Shape
    unit: str  # what the value of an answer counts
    verify: Callable[[Graph, Request, Answer], str | None]
    maximise: bool = False
    size_label: str = "Size"  # for the axis of a figure
    parameters: tuple[str, ...] = ()  # which of k and tau it takes
    default_k: int | None = None  # None if the user must give k
    unit_at_k: str = ""  # replaces `unit` at any other k, which is filled in for {k}
    takes_omega: bool = False  # whether k may be the size of the largest cliques
    check_certificate: Callable[[Graph, Request, Certificate], str | None] | None = None
    measure: Callable[[Graph, Groups], Mapping[str, object]] | None = None  # describes a solution
    package: str = ""  # all its modules are imported, so that their algorithms register
    updates: str = ""  # the module whose `EXPERIMENT` a user's dynamic algorithm runs
    warm_up: str = ""  # a quick algorithm, whose answer to a sample loads the verifier's kernels
    # Jobs that compile parts of `best` in other processes. They are listed from the last part that
    # `best` needs to the first, so that the two seldom compile the same one.
    parts_of_best: tuple[str, ...] = ()

    @property
    def is_count(self) -> bool:
        """Tells whether all right answers are equal, so that one check serves every algorithm."""
        return self.shape is Shape.COUNT

    @property
    def chooses_vertices(self) -> bool:
        return self.shape is Shape.VERTICES

    def value_of(self, solution: Groups) -> int:
        return len(np.unique(solution.members)) if self.chooses_vertices else solution.size

    def parameters_of(self, request: Request) -> dict[str, int | None]:
        given = {"k": request.k or None, "tau": request.tau}
        return {name: given[name] for name in self.parameters}

    def describe(self, value: int, k: object) -> str:
        """Returns a value with its unit, such as "12 disjoint cliques"."""
        has_own_unit = self.unit_at_k and k and k != self.default_k
        return f"{value:,} {self.unit_at_k.format(k=k) if has_own_unit else self.unit}"

    def fault_of_bound(self, graph: Graph, request: Request, answer: Answer) -> str | None:
        """Returns why the answer's certificate does not prove its bound, or None."""
        if answer.certificate is None or self.check_certificate is None:
            return None
        fault = self.check_certificate(graph, request, answer.certificate)
        return fault and f"its certificate does not hold: {fault}"

    def measures_of(self, graph: Graph, answer: Answer) -> Mapping[str, object]:
        if self.measure is None or answer.solution is None:
            return {}
        return self.measure(graph, answer.solution)
