"""Choosing sets by HiGHS: the one model behind every `exact`.

A packing takes the most sets that share no element. A cover takes the fewest sets such that each
element lies in as many of them as its `demand`.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from cliquebench.graph.groups import Groups
from cliquebench.kernels.threads import run_threads, task_queue
from cliquebench.kernels.types import Flags, Floats

_TINY_SECONDS = 60
_SLACK = 1e-6  # the solver's bound is a float, and may miss a whole number by its tolerance


class Choice(NamedTuple):
    chosen: Flags
    bound: int  # proven; the choice is optimal exactly if its size equals this


def load_solver() -> Any:
    """Imports HiGHS and returns its module. An algorithm must call this on every path, so that the
    import happens in the warm-up, and is not timed."""
    import highspy

    return highspy


def choose_sets(
    sets: Groups,
    elements: int,
    start: Flags,
    seconds: float,
    demand: np.ndarray | None = None,
    seed: int = 0,
) -> Choice:
    """Returns the best choice of sets that HiGHS finds within `seconds`, with a proven bound.

    It finds a cover if there is a `demand`, and else a packing. `start` must be feasible, and the
    answer is never worse than it.
    """
    highspy, packing = load_solver(), demand is None
    if not sets.size or not elements or seconds <= 0:
        return Choice(start & (packing or elements > 0), sets.size if packing else 0)
    solver = _solver_for(sets, elements, demand, seconds, seed, whole=True)
    columns = np.arange(sets.size, dtype=np.int32)
    _expect_success(solver.setSolution(sets.size, columns, start.astype(float)), "the first answer")
    _run(solver, ("kOptimal", "kTimeLimit"))

    info, best = solver.getInfo(), start
    if info.primal_solution_status == int(highspy.SolutionStatus.kSolutionStatusFeasible):
        found = np.array(solver.getSolution().col_value) > 0.5
        if found.sum() > start.sum() if packing else found.sum() < start.sum():
            best = found
    if not info.valid or not math.isfinite(info.mip_dual_bound):
        return Choice(best, sets.size if packing else 0)
    least_cost = math.ceil(info.mip_dual_bound - _SLACK)
    return Choice(best, -least_cost if packing else max(least_cost, 0))


def choose_with_prices(
    sets: Groups, elements: int, demand: np.ndarray | None = None
) -> tuple[Choice, Floats]:
    """Returns the best choice for a tiny model, and the elements' dual values in its relaxation."""
    choice = choose_sets(
        sets, elements, np.full(sets.size, demand is not None), _TINY_SECONDS, demand
    )
    if not sets.size or not elements:
        return choice, np.zeros(elements)
    solver = _solver_for(sets, elements, demand, _TINY_SECONDS, 0, whole=False)
    _run(solver, ("kOptimal",))
    return choice, np.abs(solver.getSolution().row_dual)


def _expect_success(status: Any, what: str) -> None:
    if status.name == "kError":
        raise RuntimeError(f"the solver HiGHS has refused {what}")


def _run(solver: Any, wanted: tuple[str, ...]) -> None:
    """Solves, and raises an error unless the solver ends in one of the wanted states.

    HiGHS gives each calling thread one pool of workers, and refuses a later call that asks for
    another size of pool. On a new thread, our call neither meets the user's pool nor leaves one.
    """
    (status,) = run_threads(solver.run, task_queue(0, 1), 1)
    state = solver.getModelStatus()
    if state.name == "kMemoryLimit":
        raise MemoryError("the solver HiGHS has run out of memory")
    if status.name == "kError" or state.name not in wanted:
        raise RuntimeError(f"the solver HiGHS has failed: {solver.modelStatusToString(state)}")


def _solver_for(
    sets: Groups, elements: int, demand: np.ndarray | None, seconds: float, seed: int, whole: bool
) -> Any:
    highspy, packing = load_solver(), demand is None
    model = highspy.HighsLp()
    model.num_col_, model.num_row_ = sets.size, elements
    model.col_cost_ = np.full(sets.size, -1.0 if packing else 1.0)
    model.col_lower_, model.col_upper_ = np.zeros(sets.size), np.ones(sets.size)
    model.row_lower_ = np.full(elements, -np.inf) if demand is None else demand.astype(float)
    model.row_upper_ = np.full(elements, 1.0 if packing else np.inf)
    if whole:
        model.integrality_ = [highspy.HighsVarType.kInteger] * sets.size
    elif demand is None or demand.max() == 1:  # no set is then wanted twice, and no price is lost
        model.col_upper_ = np.full(sets.size, np.inf)
    model.a_matrix_.start_, model.a_matrix_.index_ = sets.offsets, sets.members
    model.a_matrix_.value_ = np.ones(len(sets.members))

    solver = highspy.Highs()
    options = {
        "output_flag": False,
        "threads": 1,  # its search is serial, and a pool of threads would not survive a fork
        "time_limit": float(seconds),
        "mip_rel_gap": 0.0,
        "mip_abs_gap": 1 - 1e-3,
        "random_seed": seed % 2**31,
    }
    for name, value in options.items():
        _expect_success(solver.setOptionValue(name, value), f"its option {name}")
    _expect_success(solver.passModel(model), "our model")
    return solver
