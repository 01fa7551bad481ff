"""The solver process: it answers requests on standard input until that is closed."""

import os
import pickle
import queue
import signal
import sys
import threading
from importlib import import_module

from mcmd_geo.merge.ilp.backends import Request, run


def main() -> None:
    """Serve requests; each answer is (whether it is the last, a reply or an error's text)."""
    # Solvers write to standard output, so the answers get a descriptor of their own.
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    requests: queue.Queue[Request] = queue.Queue()
    threading.Thread(target=_listen, args=(requests,), daemon=True).start()

    def send(last: bool, content: object) -> None:
        answers.write(pickle.dumps((last, content)))
        answers.flush()

    for module in sys.argv[1:]:
        import_module(module)
    while True:
        try:
            send(True, run(requests.get(), lambda reply: send(False, reply)))
        except Exception as error:  # noqa: BLE001 - the parent reports any failure of a solver.
            send(True, f"{type(error).__name__}: {error}")


def _listen(requests: "queue.Queue[Request]") -> None:
    """End this process and the solver's own children once the parent is gone, however it went."""
    try:
        while True:
            requests.put(pickle.load(sys.stdin.buffer))
    finally:
        if hasattr(os, "killpg"):
            os.killpg(0, signal.SIGKILL)
        os._exit(0)


if __name__ == "__main__":
    main()
