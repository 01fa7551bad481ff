"""A loopback server that plays Nominatim and Overpass.

    with OsmServer() as server:
        server.serve_town()                        # or server.serve_vienna(shared)
        server.script("points", Reply(status=504), overpass(node(1, 10.01, 50.01, shop="bakery")))
        config = {"osm": server.config()}

The routes are search, lookup and status, and for Overpass's queries: points (osmnx's), lists
(values among several), boundaries, basemap and relation (a large one of a base map). Each gives its
scripted replies in turn, and then repeats the last. A reply may be a function from the `Request`
to a `Reply`. `serve_data` answers each query with just what it asks for, also at a past date.
"""

import json
import re
import threading
import time
from contextlib import suppress
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

import shapely

from tests.osm import database, town

_MARKS = {
    'way["natural"="coastline"]': "basemap",
    "];relation(": "relation",
    "(nwr[": "lists",
    "['admin_level'=": "boundaries",
}


@dataclass(frozen=True)
class Reply:
    body: bytes | str | dict | list = b""
    status: int = 200
    headers: dict = field(default_factory=dict)
    delay: float = 0  # Seconds before the reply starts; the server's end cuts it short.
    drip: float = 0  # Seconds between the bytes of the body.
    cut: bool = False  # Announce the whole body, send half, and hang up.

    def content(self):
        body = self.body if isinstance(self.body, bytes | str) else json.dumps(self.body)
        return body.encode() if isinstance(body, str) else body


@dataclass(frozen=True)
class Request:
    route: str
    fields: dict
    headers: dict
    time: float

    @property
    def query(self):
        return self.fields.get("data", "")

    @property
    def boxes(self):
        """The boxes and polygons that the query names, in order."""
        return database.areas(self.query)

    @property
    def date(self):
        """The past day that the query asks for, if any."""
        found = re.search(r'\[date:"(.{10})T', self.query)
        return found and found[1]

    @property
    def box(self):
        return self.boxes[0]


def overpass(*elements, **more):
    """An Overpass answer; `remark=...` makes it one that broke off."""
    stamp = {"timestamp_osm_base": "2024-05-06T07:08:09Z"}
    return Reply({"version": 0.6, "osm3s": stamp, "elements": list(elements), **more})


def nominatim(*results):
    return Reply(list(results))


class OsmServer:
    def __init__(self):
        self.requests = []
        self.most_at_once = 0
        self._open = 0
        self._lock = threading.Lock()
        self._closing = threading.Event()
        self._scripts = {
            "search": [nominatim()],
            "lookup": [nominatim()],
            "status": [Reply("Rate limit: 2\n2 slots available now.\n")],
            "points": [overpass()],
            "lists": [overpass()],
            "boundaries": [overpass()],
            "basemap": [overpass()],
            "relation": [overpass()],
        }
        self._http = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._http.owner = self
        self.url = f"http://127.0.0.1:{self._http.server_port}"

    def __enter__(self):
        threading.Thread(target=self._http.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *error):
        self._closing.set()
        self._http.shutdown()
        self._http.server_close()

    def config(self, **more):
        """The config's `osm` section for this server."""
        return {"overpass_url": f"{self.url}/api", "nominatim_url": self.url, **more}

    def script(self, route, *replies):
        assert route in self._scripts
        self._scripts[route] = list(replies)

    def asked(self, route):
        return [request for request in self.requests if request.route == route]

    def serve_town(self):
        """Answer with the made-up town of `tests.osm.town`: four schools and two cafes."""
        self.script("search", nominatim(town.place()))
        self.script("lookup", nominatim(town.place()))
        self.script("points", overpass(*town.POINTS))
        self.script("basemap", overpass(*town.BASEMAP))

    def serve_data(self, elements, past=None):
        """Answer for points and boundaries from some elements, or from `past`: those by day."""

        def answer(request):
            days = [day for day in past or () if request.date and day <= request.date]
            held = past[max(days)] if days else [] if request.date else elements
            return overpass(*database.answer(request.query, held))

        for route in ("points", "lists", "boundaries"):
            self.script(route, answer)

    def serve_vienna(self, shared):
        """Replay Vienna: its schools, cafes or hospitals as asked, and its water."""

        def recorded(name):
            return Reply((shared / "replay" / f"{name}.json").read_bytes())

        def points(request):
            kinds = [kind for kind in ("school", "cafe", "hospital") if kind in request.query]
            return recorded(f"overpass_vienna_{kinds[0]}" if kinds else "overpass_empty")

        def water(request):
            central = shapely.intersects_xy(request.box, 16.373, 48.208)
            return recorded("overpass_vienna_water" if central else "overpass_empty")

        self.script("search", recorded("nominatim_vienna"))
        self.script("lookup", recorded("nominatim_vienna"))
        self.script("points", points)
        self.script("basemap", water)

    def _reply_to(self, request):
        with self._lock:
            self.requests.append(request)
            self._open += 1
            self.most_at_once = max(self.most_at_once, self._open)
            script = self._scripts.get(request.route, [Reply(status=404)])
            reply = script.pop(0) if len(script) > 1 else script[0]
        reply = reply(request) if callable(reply) else reply
        self._closing.wait(reply.delay)
        with self._lock:
            self._open -= 1
        return reply


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        url = urlsplit(self.path)
        form = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
        fields = dict(parse_qsl(url.query) + parse_qsl(form))
        route = url.path.rpartition("/")[2]
        if route == "interpreter":
            route = next(
                (name for mark, name in _MARKS.items() if mark in fields["data"]), "points"
            )
        owner = self.server.owner
        reply = owner._reply_to(Request(route, fields, dict(self.headers), time.monotonic()))
        with suppress(ConnectionError):  # The client gives up on slow replies.
            self._send(reply, owner._closing)

    do_POST = do_GET  # noqa: N815

    def _send(self, reply, closing):
        body = reply.content()
        self.send_response(reply.status)
        for name, value in {"Content-Length": len(body), **reply.headers}.items():
            self.send_header(name, value)
        self.end_headers()
        while reply.drip and body and not closing.wait(reply.drip):
            self.wfile.write(body[:1])
            body = body[1:]
        self.wfile.write(body[: len(body) // 2] if reply.cut else body)

    def log_message(self, *args):
        pass
