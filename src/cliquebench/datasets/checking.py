"""Asks whether the catalog's addresses answer, and downloads nothing."""

import time
from collections.abc import Iterable, Iterator
from typing import NamedTuple
from urllib.parse import urlsplit

from cliquebench.base import progress
from cliquebench.datasets.store import Store

_PAUSE = 0.5  # the wait between two requests to one host, as a share of the back-off time


class Reply(NamedTuple):
    name: str
    url: str
    ok: bool
    said: str
    size: int | None = None


def check_addresses(store: Store, names: Iterable[str]) -> Iterator[Reply]:
    """Yields a reply for each address of the named graphs. It sends one request at a time."""
    entries = [store.catalog[name] for name in names]
    asked: dict[str, float] = {}
    for done, entry in enumerate(entries):
        if not entry.urls:
            yield Reply(entry.name, "", False, "no address is known")
        for url in entry.urls:
            progress.report("asking", done, len(entries))
            if store.offline:
                yield Reply(entry.name, url, False, "not asked: downloads are off")
                continue
            host, pause = urlsplit(url).netloc, _PAUSE * store.downloader.back_off_seconds
            if host in asked and store.downloader.will_ask(url):
                time.sleep(max(asked[host] + pause - time.monotonic(), 0))
            yield _ask(store, entry.name, url)
            asked[host] = time.monotonic()


def _ask(store: Store, name: str, url: str) -> Reply:
    from cliquebench.datasets.download import DownloadError

    try:
        offer = store.downloader.ask_about(url)
    except DownloadError as error:
        return Reply(name, url, False, str(error))
    said = "a web page" if offer.is_page else "ok"
    if offer.moved_to:
        said += f", from {offer.moved_to}"
    return Reply(name, url, not offer.is_page, said, offer.size)
