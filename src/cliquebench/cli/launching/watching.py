"""The one progress display of a campaign, fed by the events of all its jobs."""

import sys
import time

from cliquebench.base.units import format_seconds
from cliquebench.cli.console import new_display, say
from cliquebench.harness.events import Event, EventReader

_LOG_EVERY = 15.0
_TRUST = 30.0  # the estimate weighs as much as this many seconds of the real pace


class CampaignDisplay:
    """Shows a campaign's progress, as a bar on a terminal.

    In a log, it prints a line for each stage and one every few seconds.
    """

    def __init__(self, events: EventReader) -> None:
        self.finished = 0
        self.summaries: set[str] = set()  # those of the graphs, once they have been shown
        self._events = events
        self._total: int | None = None
        self._stage, self._detail = "Starting", ""
        self._logged = self._began = time.monotonic()
        self._likely_left = self._likely_done = 0.0
        self._bar = new_display() if sys.stderr.isatty() else None

    def __enter__(self) -> "CampaignDisplay":
        if self._bar:
            self._bar.add_task(self._stage, total=None)
            self._bar.start()
        return self

    def __exit__(self, *exception: object) -> None:
        if self._bar:
            self._bar.stop()

    def update(self) -> None:
        stage = self._stage
        for event in self._events.new_events():
            self._apply(event)
        count = (
            f" {self.finished}/{self._total}, about {self._left()} left"
            if self._stage == "Running"
            else ""
        )
        text = f"{self._stage}{count}  {self._detail}"
        if self._bar:
            shown = f"{text:<64.64}"
            task = self._bar.task_ids[0]
            self._bar.update(
                task, description=shown, completed=self.finished, total=self._total, refresh=True
            )
        elif stage != self._stage or time.monotonic() - self._logged > _LOG_EVERY:
            self._logged = time.monotonic()
            say(text.strip())

    def _left(self) -> str:
        """Returns the estimated time that is left, corrected by the pace of the runs so far."""
        pace = (time.monotonic() - self._began + _TRUST) / (self._likely_done + _TRUST)
        return format_seconds(max(round(pace * self._likely_left), 1))

    def _apply(self, event: Event) -> None:
        if event["kind"] in ("spared", "record"):
            self._likely_left -= event["likely"]
            self._likely_done += event["likely"]
        match event["kind"]:
            case "stage" if event["name"] != "Compiling" or not self.finished:
                self._stage, self._detail = event["name"], event.get("detail", "")
            case "graph":
                self._stage, self._detail = "Getting graphs", event["name"]
            case "progress":
                share = f" {event['done'] / event['total']:.0%}" if event["total"] else ""
                self._detail = f"{event['name']}: {event['activity']}{share}"
            case "summary":
                say(event["message"])
                self.summaries.add(event["message"])
            case "warning":
                say(f"Warning: {event['message']}")
            case "plan":
                self._total, self._likely_left = event["runs"], event["likely"]
            case "run":
                if not self.finished:
                    self._began = time.monotonic()
                k = f" k={event['k']}" if event["k"] else ""
                self._stage, self._detail = "Running", f"{event['graph']} {event['variant']}{k}"
            case "spared" if self._total:
                self._total -= 1
            case "record":
                self.finished += 1
