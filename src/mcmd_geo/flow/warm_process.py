"""Load the libraries once, and fork a copy for each script that `warm.hand_over` sends."""

import gc
import json
import os
import runpy
import select
import signal
import socket
import sys
import tempfile
import threading
import traceback
from contextlib import suppress
from importlib import import_module
from typing import Any, NoReturn

from mcmd_geo.flow.warm import HANDED_OVER

_EVERY_JOB = ".model.instance .config.maps .flow.jobs snakemake.iocontainers snakemake.logging"
_SOLVER = ".stages.tiles .merge.paper.solver .merge.spaced.selection scipy.sparse.csgraph"
_FORMATS = " ".join(f"matplotlib.backends.backend_{name}" for name in ("agg", "pdf", "svg"))
NEEDS = {
    "download": f"{_EVERY_JOB} filelock pyarrow.pandas_compat .sources.load .flow.freshness",
    "project": ".stages.project",
    "radii": ".stages.radii",
    "solve": _SOLVER,
    "assemble": ".stages.assemble .stages.attributes",
    "sweep": f"{_SOLVER} .stages.sweep",
    "render": f"{_EVERY_JOB} .stages.publish .render.figure .web.page {_FORMATS} pyogrio",
    "index": ".web.index",
}
"""The modules to load before a stage's job is forked. Any other is loaded by the job itself."""


def serve(listener: socket.socket) -> None:
    """Take jobs until standard input closes, and between them load what later stages will need."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.disable()
    ahead = NEEDS["render"].split()  # Every run draws, and after a new title it does no more.
    while True:
        ready = select.select([listener, sys.stdin], [], [], 0 if ahead else 0.2)[0]
        with suppress(ChildProcessError):
            while os.waitpid(-1, os.WNOHANG)[0]:
                pass
        if sys.stdin in ready:
            return
        if ready:
            with listener.accept()[0] as line, suppress(OSError, ValueError):
                stage = _take(line, listener)
                ahead = " ".join([*NEEDS.values()][[*NEEDS].index(stage) + 1 :]).split()
        elif ahead:
            load(ahead.pop(0))


def load(module: str) -> None:
    """Import a module, for all later copies."""
    import_module(module, "mcmd_geo")
    gc.freeze()  # The copies then share these pages, since their collectors leave them alone.


def _take(line: socket.socket, listener: socket.socket) -> str:
    """Start the job that is asked for on a line, and return its stage."""
    streams = socket.recv_fds(line, 1, 2)[1]
    try:
        with line.makefile("rb") as text:
            request = json.loads(text.readline())
        for module in NEEDS[request["stage"]].split():
            load(module)
        if not os.fork():
            listener.close()
            _run(request, line, streams)
    finally:
        for stream in streams:
            os.close(stream)
    return str(request["stage"])


def _run(request: dict[str, Any], line: socket.socket, streams: list[int]) -> NoReturn:
    """Be the script's process: take over its folder, environment and streams, and run it."""
    status = 1
    try:
        for number, stream in enumerate([os.open(os.devnull, os.O_RDONLY), *streams]):
            os.dup2(stream, number)
        os.chdir(request["cwd"])
        os.environ.clear()
        os.environ.update(request["env"] | {HANDED_OVER: "1"})
        tempfile.tempdir = None
        gc.enable()
        signal.signal(signal.SIGINT, signal.default_int_handler)
        line.sendall(b".")
        threading.Thread(target=_end_with, args=[line], daemon=True).start()
        runpy.run_path(request["script"], run_name="__main__")
        status = 0
    except SystemExit as end:
        status = end.code if isinstance(end.code, int) else int(end.code is not None)
    except BaseException:  # noqa: BLE001 - nothing may return into the loop of `serve`
        traceback.print_exc()
    finally:
        with suppress(OSError):
            sys.stdout.flush()
            sys.stderr.flush()
            line.sendall(bytes([status % 256]))
        os._exit(status)


def _end_with(line: socket.socket) -> None:
    """End this copy if the job that it stands in for is killed."""
    with suppress(OSError):
        line.recv(1)
    os._exit(1)


if __name__ == "__main__":
    serve(socket.socket(fileno=int(sys.argv[1])))
