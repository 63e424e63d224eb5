"""What `best` and `exact` share: a time budget, the best answer and bound so far, and a solver that
runs in the background.

All work ends as soon as the best answer meets the bound, the budget is spent, or the user presses
Ctrl-C. `team.py` shares the threads between the searches and the bound.
"""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import perf_counter

from cliquebench.base import progress
from cliquebench.base.specs import Option
from cliquebench.graph.csr import Graph
from cliquebench.graph.groups import Groups
from cliquebench.kernels.threads import run_threads, stop, task_queue
from cliquebench.kernels.types import Int64s
from cliquebench.problems.mip import load_solver
from cliquebench.registry import Answer, Certificate, Request

BEST = {"seconds": Option(None, least=0, kind=float)}
EXACT = {"seconds": Option(120.0, least=0)}
_TRACE_STEP = 1.15  # points of the trace are this factor apart in time


class Race:
    def __init__(self, seconds: float, maximise: bool) -> None:
        self.seconds = seconds
        self.bound: int | None = None
        self.solution: Groups | None = None
        self.certificate: Certificate | None = None
        self._sign = -1 if maximise else 1
        self._started = perf_counter()
        self._interrupted = False
        self._trace: list[tuple[float, int]] = []
        self._turn = threading.Lock()

    @property
    def left(self) -> float:
        return 0 if self._interrupted else max(self._started + self.seconds - perf_counter(), 0)

    @property
    def best(self) -> Groups:
        assert self.solution is not None
        return self.solution

    @property
    def is_over(self) -> bool:
        return not self.left or (self.solution is not None and self.solution.size == self.bound)

    def interrupt(self, *signal_and_frame: object) -> None:
        """Ends the search. With no answer yet, or at a second Ctrl-C, it gives up at once."""
        if self._interrupted or self.solution is None:
            raise KeyboardInterrupt
        self._interrupted = True

    def lead_of(self, size: int) -> int:
        """Returns by how much an answer of this size would beat the best one, or 0 if it would
        not."""
        return max(self._sign * (self.best.size - size), 0)

    def offer(self, solution: Groups | None) -> None:
        assert solution is not None
        with self._turn:
            if self.solution is None or self._sign * (solution.size - self.solution.size) < 0:
                self.solution = solution
        self._note(solution.size)

    def prove(self, bound: int) -> None:
        with self._turn:
            if self.bound is None or self._sign * (bound - self.bound) > 0:
                self.bound = bound

    def certify(self, certificate: Certificate) -> None:
        with self._turn:
            if (
                not self.certificate
                or self._sign * (certificate.bound - self.certificate.bound) > 0
            ):
                self.certificate = certificate
        self.prove(certificate.bound)

    def _note(self, value: int) -> None:
        with self._turn:
            now, trace = perf_counter() - self._started, self._trace
            if not trace or self._sign * (value - trace[-1][1]) < 0:
                if len(trace) > 1 and now < _TRACE_STEP * trace[-2][0]:
                    trace.pop()
                trace.append((now, value))

    def until(
        self,
        seconds: float,
        work: Callable[[Int64s], None],
        threads: int = 1,
        value: Callable[[], int] | None = None,
    ) -> bool:
        """Runs `work` on threads for at most `seconds`, and returns whether it ended by itself.

        It is also stopped by Ctrl-C and, if `value` is given, as soon as the race is over.
        """
        queue, end, done = task_queue(0, 1), perf_counter() + seconds, threading.Event()
        cut: list[bool] = []

        def watch() -> None:
            while not done.wait(0.004):
                if value:
                    self._note(value())
                solved = value is not None and (self.is_over or value() == self.bound)
                if solved or self._interrupted or perf_counter() > end:
                    cut.append(True)
                    stop(queue)

        watcher = threading.Thread(target=watch, daemon=True)
        watcher.start()
        listener = progress.current_listener()
        try:
            with progress.listening(listener and (lambda *_: self._report(listener))):
                run_threads(lambda: work(queue), queue, threads)
        finally:
            done.set()
            watcher.join()
        return not cut

    def _report(self, listener: progress.Listener) -> None:
        best = f", at {self._trace[-1][1]:,}" if self._trace else ""
        listener(f"improving{best}", self.seconds - self.left, self.seconds)

    @contextmanager
    def beside(self, job: Callable[[], object]) -> Iterator[None]:
        """Runs a job on another thread during the `with` block, and then waits for it.

        The job must keep to the time budget by itself. If it is late, it is left behind.
        """
        failures: list[Exception] = []

        def attempt() -> None:
            try:
                job()
            except Exception as failure:
                failures.append(failure)

        thread = threading.Thread(target=attempt, daemon=True)
        thread.start()
        yield
        while thread.is_alive() and not self.is_over:
            progress.report("proving", self.seconds - self.left, self.seconds)
            thread.join(0.05)
        thread.join(0 if self._interrupted else min(0.03 * self.seconds, 0.1))
        if failures:
            raise failures[0]

    def answer(self) -> Answer:
        trace = [[round(seconds, 4), value] for seconds, value in self._trace]
        metrics = {"trace": trace, "interrupted": self._interrupted}
        return Answer(self.best.size, self.best, self.bound, metrics, certificate=self.certificate)


def default_seconds(graph: Graph) -> float:
    return min(0.2 + graph.m / 100_000, 60)


@contextmanager
def racing(graph: Graph, request: Request, maximise: bool = False) -> Iterator[Race]:
    load_solver()
    seconds = request.options["seconds"]
    race = Race(default_seconds(graph) if seconds is None else seconds, maximise)
    if threading.current_thread() is not threading.main_thread():
        yield race
        return
    before = signal.signal(signal.SIGINT, race.interrupt)
    try:
        yield race
    finally:
        signal.signal(signal.SIGINT, before)


def tiny_answer(solution: Groups, bound: int, certificate: Certificate) -> Answer:
    metrics = {"trace": [[0.0, solution.size]], "interrupted": False}
    return Answer(solution.size, solution, bound, metrics, certificate=certificate)
