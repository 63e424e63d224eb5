"""Downloads that survive a bad line: retries, resuming, and no half file under the final name."""

import re
import time
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import urlsplit

import requests
import urllib3

from cliquebench.base import progress
from cliquebench.base.disk import require_room
from cliquebench.base.files import write_text

_PASSING_STATUSES = {408, 425, 429, 500, 502, 503, 504}
_LONGEST_WAIT = 60


class DownloadError(Exception):
    pass


class _TryAgain(DownloadError):
    def __init__(self, cause: str, wait: float = 0) -> None:
        super().__init__(cause)
        self.wait = wait


@dataclass
class Downloader:
    """Remembers which hosts are out of reach, so that each costs its time-out only once."""

    attempts: int = 4
    connect_seconds: float = 5
    read_seconds: float = 30
    back_off_seconds: float = 1
    _unreachable: dict[str, str] = field(default_factory=dict)
    _reached: set[str] = field(default_factory=set)

    def fetch(self, url: str, target: Path) -> None:
        host = urlsplit(url).netloc
        part = target.with_name(target.name + ".part")
        target.parent.mkdir(parents=True, exist_ok=True)
        failures, furthest = 0, _size(part)
        while True:
            if host in self._unreachable:
                raise DownloadError(self._unreachable[host])
            try:
                self._attempt(url, host, part)
                break
            except _TryAgain as trouble:
                failures = 1 if _size(part) > furthest else failures + 1  # progress is no failure
                furthest = max(furthest, _size(part))
                if failures >= self.attempts:
                    raise DownloadError(f"{trouble}, after {failures} attempts") from None
                wait = max(trouble.wait, self.back_off_seconds * 2 ** (failures - 1))
                time.sleep(min(wait, _LONGEST_WAIT))
        part.replace(target)
        _validator_file(part).unlink(missing_ok=True)

    def _attempt(self, url: str, host: str, part: Path) -> None:
        headers = {"Accept-Encoding": "identity", "User-Agent": "cliquebench", **_resuming(part)}
        timeout = (self.connect_seconds, self.read_seconds)
        try:
            with requests.get(url, headers=headers, stream=True, timeout=timeout) as response:
                self._reached.add(host)
                _receive(response, part)
        except (requests.ConnectionError, requests.Timeout, urllib3.exceptions.HTTPError) as error:
            if host in self._reached:
                raise _TryAgain("the connection broke") from None
            if _was_cut(error):
                self._reached.add(host)
                raise _TryAgain("the connection broke") from None
            self._unreachable[host] = f"{host} cannot be reached ({_why(error)})"
            raise DownloadError(self._unreachable[host]) from None
        except requests.RequestException as error:
            raise DownloadError(str(error)) from None


def _was_cut(error: Exception) -> bool:
    return bool(error.args) and isinstance(error.args[0], urllib3.exceptions.ProtocolError)


def _why(error: Exception) -> str:
    if isinstance(error, requests.Timeout):
        return "no answer in time"
    if isinstance(error, requests.exceptions.SSLError):
        return "its certificate is not trusted"
    return "unknown host" if "NameResolution" in str(error) else "no connection"


def _size(path: Path) -> int:
    return path.stat().st_size if path.exists() else 0


def _validator_file(part: Path) -> Path:
    return part.with_name(part.name + ".version")


def _resuming(part: Path) -> dict[str, str]:
    """With If-Range, a server whose file has changed sends all of it, and not the wrong rest."""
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
    if status in _PASSING_STATUSES:
        wait = headers.get("Retry-After", "")
        raise _TryAgain(f"HTTP {status}", int(wait) if wait.isdecimal() else 0)
    if status == 200:
        length = headers.get("Content-Length", "")
        return 0, int(length) if length.isdecimal() else None
    if status not in (206, 416):
        raise DownloadError(f"HTTP {status}")
    span = re.fullmatch(r"bytes (\d+)-\d+/(\d+)", headers.get("Content-Range", ""))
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
