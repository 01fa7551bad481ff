"""Guard one HTTP request, osmnx's or our own: to the given host alone, and within a deadline."""

import os
import threading
import time
from collections.abc import Callable, Mapping
from concurrent.futures import Future
from dataclasses import dataclass
from typing import Any, NoReturn
from urllib.parse import urlsplit

import requests
import urllib3

from mcmd_geo import __version__
from mcmd_geo.config.services import OsmOptions

MAX_REPLY_BYTES = 60 * 10**6
"""Parsing a reply takes about eight times its size in memory."""

LANGUAGE = "en"
_CONNECT_SECONDS = 30.0
_FLOWING_BYTES = 10**6  # A reply that has brought this much is long, and not stalled.


class RequestError(Exception):
    """One request brought no usable answer.

    Attributes
    ----------
    lasting
        Whether asking again would only fail in the same way.
    wait
        The seconds for which the server asked to be left alone.
    too_large
        Whether a smaller request might succeed where this one took too much time or memory.
    """

    def __init__(
        self, cause: str, *, lasting: bool = False, wait: float = 0, too_large: bool = False
    ) -> None:
        super().__init__(cause)
        self.lasting = lasting
        self.wait = wait
        self.too_large = too_large


@dataclass(frozen=True)
class Reply:
    """A reply that arrived whole, whatever its status."""

    status: int
    headers: Mapping[str, str]
    body: bytes


class _Taken(Exception):  # noqa: N818 - no error: it ends the sender's work
    """The reply has been read, so the sender must not parse it, follow it or try again."""


class Guard:
    """The terms of one request, and the hooks by which `requests` keeps them.

    Attributes
    ----------
    url
        The address without its user and password, which are added as the request leaves.
    on_leaving
        Called when the request is written, and before any connection is made.
    """

    def __init__(self, url: str, osm: OsmOptions) -> None:
        parts = urlsplit(url)
        self.url = parts._replace(netloc=parts.netloc.rpartition("@")[2]).geturl()
        self.agent = f"mcmd-geo/{__version__} (makes distribution maps from OpenStreetMap data)"
        self.agent += f" ({osm.contact})" if osm.contact else ""
        self.timeouts = min(osm.timeout / 2, _CONNECT_SECONDS), osm.timeout
        self.on_leaving: Callable[[], object] = lambda: None
        self._osm = osm
        self._login = requests.utils.get_auth_from_url(url)
        self._body = bytearray()
        self._deadline = 0.0
        self._left = threading.Event()

    @property
    def keywords(self) -> dict[str, Any]:
        """The arguments for `requests`."""
        return {
            # None overrules a proxy in the environment, which is a host that no config names.
            "proxies": dict.fromkeys(("http", "https", "all"), self._osm.proxy),
            "verify": os.environ.get("REQUESTS_CA_BUNDLE") or True,
            "allow_redirects": False,
            "stream": True,
            "auth": self._leave,
            "hooks": {"response": self._take},
        }

    def reply_to(self, send: Callable[[], object]) -> Reply:
        """Run `send`, which makes a request with `keywords`, until its reply has arrived."""
        # Socket timeouts bound neither a name lookup nor a reply that trickles in; a thread does.
        outcome: Future[Reply] = Future()
        threading.Thread(target=self._work, args=(send, outcome), daemon=True).start()
        try:
            if not self._left.wait(_CONNECT_SECONDS):
                raise requests.ConnectTimeout
            return outcome.result(self._osm.timeout)
        except requests.ConnectTimeout as error:
            raise RequestError("no connection (it timed out)") from error
        except (TimeoutError, requests.Timeout, urllib3.exceptions.ReadTimeoutError):
            # Overpass says so when a query takes too long. Its silence says nothing of the query.
            flowing = len(self._body) >= _FLOWING_BYTES
            cause = f"no whole reply within {self._osm.timeout:g} s"
            raise RequestError(cause, too_large=flowing) from None
        except requests.exceptions.SSLError as error:
            raise RequestError(f"no secure connection ({_root(error)})", lasting=True) from error
        except (OSError, UnicodeError) as error:
            raise RequestError(f"no connection ({_root(error)})") from error
        except urllib3.exceptions.HTTPError as error:
            raise RequestError("the reply was cut off") from error
        finally:
            self._left.set()

    def _work(self, send: Callable[[], object], outcome: Future[Reply]) -> None:
        try:
            send()
        except _Taken as taken:
            outcome.set_result(taken.args[0])
        except Exception as error:  # noqa: BLE001 - raised again in the calling thread
            outcome.set_exception(error)
        finally:
            self._left.set()

    def _leave(self, request: requests.PreparedRequest) -> requests.PreparedRequest:
        self.on_leaving()
        if self._left.is_set():  # Nobody waits for the reply any more.
            raise TimeoutError
        self._deadline = time.monotonic() + self._osm.timeout
        self._left.set()
        return requests.auth.HTTPBasicAuth(*self._login)(request) if any(self._login) else request

    def _take(self, response: requests.Response, **_: object) -> NoReturn:
        with response:
            while chunk := response.raw.read1(1 << 16, decode_content=True):
                self._body += chunk
                if time.monotonic() > self._deadline:
                    raise TimeoutError
                if len(self._body) > MAX_REPLY_BYTES:
                    limit = f"{MAX_REPLY_BYTES / 1e6:g} MB"
                    raise RequestError(f"the reply is over the limit of {limit}", too_large=True)
        body, self._body = bytes(self._body), bytearray()
        raise _Taken(Reply(response.status_code, response.headers, body))


def fetch(url: str, osm: OsmOptions, form: Mapping[str, str] | None = None) -> Reply:
    """GET `url`, or POST `form` to it, for what osmnx cannot ask."""
    guard = Guard(url, osm)
    return guard.reply_to(
        lambda: requests.request(
            "POST" if form else "GET",
            guard.url,
            data=form,
            headers={"User-Agent": guard.agent, "Accept-Language": LANGUAGE},
            timeout=guard.timeouts,
            **guard.keywords,
        )
    )


def _root(error: BaseException) -> str:
    while deeper := error.__cause__ or error.__context__:
        error = deeper
    return str(getattr(error, "strerror", None) or error)
