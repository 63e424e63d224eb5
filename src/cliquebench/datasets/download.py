"""Downloads files over an unreliable connection, with retries and resuming.

A file gets its final name only when it is complete.
"""

import re
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple, TypeVar
from urllib.parse import urlsplit

import requests
import urllib3

from cliquebench.base import progress
from cliquebench.base.disk import require_room
from cliquebench.base.files import write_text
from cliquebench.base.units import format_seconds
from cliquebench.base.version import VERSION
from cliquebench.datasets.hosts import Hosts, retry_after, trouble_of

Outcome = TypeVar("Outcome")

_PASSING_STATUSES = {408, 425, 429, 500, 502, 503, 504, *range(520, 525)}  # the last: Cloudflare's
_LONGEST_WAIT = 60
_HEADERS = {
    "Accept-Encoding": "identity",
    "User-Agent": f"Mozilla/5.0 (compatible; cliquebench/{VERSION})",  # some hosts want this form
}


class DownloadError(Exception):
    pass


class _TryAgain(DownloadError):
    def __init__(self, cause: str, wait: float = 0, silent_host: str = "") -> None:
        super().__init__(cause)
        self.wait, self.silent_host = wait, silent_host


class Offer(NamedTuple):
    size: int | None
    is_page: bool  # a web page, where a graph should be
    moved_to: str  # the host that answered, if it is another


@dataclass
class Downloader:
    attempts: int = 4
    connect_seconds: float = 5
    read_seconds: float = 30
    back_off_seconds: float = 1

    @cached_property
    def _hosts(self) -> Hosts:
        return Hosts(self.connect_seconds)

    def fetch(self, url: str, target: Path) -> None:
        part = target.with_name(target.name + ".part")
        target.parent.mkdir(parents=True, exist_ok=True)

        def attempt() -> None:
            self._ask("GET", url, _resuming(part), lambda response: _receive(response, part))

        self._retrying(url, attempt, self.attempts, lambda: _size(part))
        part.replace(target)
        _validator_file(part).unlink(missing_ok=True)

    def will_ask(self, url: str) -> bool:
        return not self._hosts.why_barred(_host_of(url))

    def ask_about(self, url: str) -> Offer:
        """Returns what the server offers at an address, without downloading the file.

        It sends a HEAD request. Many servers refuse that or give no length, and it then asks for
        one byte.
        """

        def attempt() -> Offer:
            offer = self._ask("HEAD", url, {}, _offer_if_whole)
            return offer or self._ask("GET", url, {"Range": "bytes=0-0"}, _offer)

        return self._retrying(url, attempt, min(self.attempts, 2), lambda: 0)

    def _retrying(
        self, url: str, attempt: Callable[[], Outcome], most: int, got: Callable[[], int]
    ) -> Outcome:
        host, failures, furthest = _host_of(url), 0, got()
        while not (barred := self._hosts.why_barred(host)):
            try:
                return attempt()
            except _TryAgain as trouble:
                failures = 1 if got() > furthest else failures + 1  # progress resets the count
                furthest = max(furthest, got())
                if trouble.wait > _LONGEST_WAIT:
                    cause = f"{trouble}, and {host} asks to wait {format_seconds(trouble.wait)}"
                    self._hosts.bar(host, cause, trouble.wait)
                elif failures >= most:
                    if trouble.silent_host:
                        self._hosts.bar(trouble.silent_host, str(trouble))
                    raise DownloadError(f"{trouble}, after {failures} attempts") from None
                else:
                    back_off = min(self.back_off_seconds * 2 ** (failures - 1), _LONGEST_WAIT)
                    time.sleep(max(trouble.wait, back_off))
        raise DownloadError(barred)

    def _ask(
        self,
        method: str,
        url: str,
        headers: dict[str, str],
        take: Callable[[requests.Response], Outcome],
    ) -> Outcome:
        send = requests.head if method == "HEAD" else requests.get
        timeout, started = (self._hosts.connect_timeout, self.read_seconds), time.monotonic()
        answered = False
        try:
            with send(
                url, headers=_HEADERS | headers, stream=True, timeout=timeout, allow_redirects=True
            ) as response:
                answered = self._hosts.has_network = True
                if response.status_code in _PASSING_STATUSES:
                    raise _TryAgain(f"HTTP {response.status_code}", retry_after(response))
                return take(response)
        except (requests.ConnectionError, requests.Timeout, urllib3.exceptions.HTTPError) as error:
            if answered:
                raise _TryAgain("the connection broke") from None
            request = getattr(error, "request", None)  # after a redirect, it names the new host
            host, trouble = _host_of(request.url if request else url), trouble_of(error)
            self._hosts.has_network |= host != _host_of(url)
            cause = f"{host} cannot be reached ({trouble.cause})"
            if self._hosts.is_worth_retrying(trouble, time.monotonic() - started):
                is_silent = not trouble.connected or trouble.cause.endswith("in time")
                raise _TryAgain(cause, silent_host=host if is_silent else "") from None
            self._hosts.bar(host, cause)
            raise DownloadError(cause) from None
        except requests.RequestException as error:
            raise DownloadError(str(error)) from None


def _host_of(url: str) -> str:
    return urlsplit(url).netloc


def _length(response: requests.Response) -> int | None:
    """Returns the Content-Length, or None if it is missing or invalid, as for a chunked body."""
    length = response.headers.get("Content-Length", "")
    is_sound = re.fullmatch(r"[0-9]{1,18}", length) and "Transfer-Encoding" not in response.headers
    return int(length) if is_sound else None


def _offer(response: requests.Response) -> Offer:
    if response.status_code not in (200, 206):
        raise DownloadError(f"HTTP {response.status_code}")
    size = _length(response)
    if response.status_code == 206:
        total = re.search(r"/([0-9]{1,18})$", response.headers.get("Content-Range", ""))
        size = int(total[1]) if total else None
    hosts = [_host_of(each.url) for each in (*response.history, response)]
    is_page = response.headers.get("Content-Type", "").startswith("text/html")
    return Offer(size, is_page, hosts[-1] if hosts[-1] != hosts[0] else "")


def _offer_if_whole(response: requests.Response) -> Offer | None:
    return _offer(response) if response.status_code == 200 and _length(response) else None


def _size(path: Path) -> int:
    return path.stat().st_size if path.exists() else 0


def _validator_file(part: Path) -> Path:
    return part.with_name(part.name + ".version")


def _resuming(part: Path) -> dict[str, str]:
    """Returns the headers that ask for the rest of a partial download.

    With If-Range, a server whose file has changed sends the whole new file.
    """
    if not _size(part) or not _validator_file(part).exists():
        return {}
    headers = {"Range": f"bytes={_size(part)}-"}
    if validator := _validator_file(part).read_text().partition("\n")[0]:
        headers["If-Range"] = validator
    return headers


def _version(response: requests.Response, total: int | None) -> str:
    tag = response.headers.get("ETag", "")
    strong = tag if not tag.startswith("W/") else ""  # If-Range takes no weak tag
    return f"{strong or response.headers.get('Last-Modified', '')}\n{total}"


def _start_and_total(response: requests.Response, part: Path) -> tuple[int, int | None]:
    status, headers = response.status_code, response.headers
    if status == 200:
        return 0, _length(response)
    if status not in (206, 416):
        raise DownloadError(f"HTTP {status}")
    span = re.fullmatch(r"bytes (\d{1,18})-\d+/(\d{1,18})", headers.get("Content-Range", ""))
    known = _validator_file(part).read_text() if _validator_file(part).exists() else None
    if not span or int(span[1]) != _size(part) or _version(response, int(span[2])) != known:
        part.unlink(missing_ok=True)
        raise _TryAgain("the file changed at its origin")
    return int(span[1]), int(span[2])


def _receive(response: requests.Response, part: Path) -> None:
    done, total = _start_and_total(response, part)
    require_room(part.parent, (total or 0) - done, "the download")
    with part.open("ab" if done else "wb") as file:
        write_text(_validator_file(part), _version(response, total))
        # Raw bytes: a .gz that is served with `Content-Encoding: gzip` must stay as it is.
        while piece := response.raw.read1(1 << 20, decode_content=False):
            done += file.write(piece)
            progress.report("downloading", done, total)
    if total is not None and done != total:
        raise _TryAgain("the connection broke")
