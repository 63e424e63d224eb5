"""Decides which hosts are worth asking for a download.

If there is no network, a campaign must find that out within seconds. If there is one, a short
outage of a host must not make the campaign give up all the graphs of that host.
"""

import socket
import time
from dataclasses import dataclass, field
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from typing import NamedTuple

import requests
import urllib3

PARDON_SECONDS = 120


class Trouble(NamedTuple):
    cause: str
    connected: bool = False  # the host is there, and slow or cut off
    may_pass: bool = True


def _chain(error: BaseException) -> list[BaseException]:
    """Returns an error together with all the errors that it wraps.

    An error of requests wraps one of urllib3, which wraps one of the system.
    """
    found = [error]
    for each in found:
        inner = (each.__cause__, each.__context__, getattr(each, "reason", None), *each.args)
        found += {e: e for e in inner if isinstance(e, BaseException) and e not in found}
    return found


def trouble_of(error: Exception) -> Trouble:
    def has(*kinds: type) -> bool:
        return any(isinstance(each, kinds) for each in _chain(error))

    if isinstance(error, requests.exceptions.SSLError) and "CERTIFICATE" in str(error):
        return Trouble("its certificate is not trusted", may_pass=False)
    if isinstance(error, requests.exceptions.ProxyError):
        return Trouble("the proxy does not answer")
    if has(urllib3.exceptions.ReadTimeoutError):
        return Trouble("no answer in time", connected=True)
    if has(urllib3.exceptions.ProtocolError, urllib3.exceptions.SSLError):
        return Trouble("the connection broke", connected=True)
    if isinstance(error, requests.Timeout):
        return Trouble("no connection in time")
    names = [each for each in _chain(error) if isinstance(each, socket.gaierror)]
    if names:
        return Trouble("unknown host", may_pass=names[0].errno == socket.EAI_AGAIN)
    return Trouble("no connection")


def retry_after(response: requests.Response) -> float:
    """Returns the seconds to wait that the Retry-After header asks for, or 0.

    If the header gives a date, that is compared with the server's own clock.
    """

    def moment(text: str) -> datetime:
        found = parsedate_to_datetime(text)
        return found if found.tzinfo else found.replace(tzinfo=UTC)

    text, now = response.headers.get("Retry-After", "").strip(), response.headers.get("Date")
    if text.isascii() and text.isdecimal():
        return float(text[:12])
    try:
        return max((moment(text) - (moment(now) if now else datetime.now(UTC))).total_seconds(), 0)
    except (ValueError, OverflowError):
        return 0


@dataclass
class Hosts:
    connect_seconds: float
    has_network: bool = False  # some host has answered
    _lost: float = 0  # seconds spent on hosts that gave no connection
    _barred: dict[str, tuple[float, str]] = field(default_factory=dict)

    @property
    def _is_patient(self) -> bool:
        return self.has_network or self._lost < 1.5 * self.connect_seconds

    @property
    def connect_timeout(self) -> float:
        return self.connect_seconds if self._is_patient else self.connect_seconds / 5

    def is_worth_retrying(self, trouble: Trouble, seconds: float) -> bool:
        """Notes a failed request, and tells whether to try it again.

        Until some host has answered, only the first time-out is retried.
        """
        self.has_network |= trouble.connected
        self._lost += seconds
        timed_out = trouble.cause.endswith("in time")
        return trouble.may_pass and (self.has_network or (timed_out and self._is_patient))

    def bar(self, host: str, cause: str, seconds: float = PARDON_SECONDS) -> None:
        self._barred[host] = time.monotonic() + seconds, cause

    def why_barred(self, host: str) -> str | None:
        until, cause = self._barred.get(host, (0, ""))
        return cause if time.monotonic() < until else None
