"""Spare small jobs their start-up, by running them in copies of one process that has had it.

Loading the libraries takes longer than most jobs on a city's points. The Snakefile therefore starts
`warm_process.py`, and each job's script hands itself over. Wherever that cannot be done, such as on
a cluster's node or in a conda environment of its own, the script simply goes on by itself.
"""

import atexit
import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any

HANDED_OVER = "MCMD_GEO_HANDED_OVER"
# A larger job gains little, and Snakemake can measure its memory only in a process of its own.
SMALL_BYTES = 10**7


def start_warm_process() -> dict[str, str] | None:
    """Start the process, which ends with this one, and return what `hand_over` needs to find it."""
    if sys.platform != "linux":  # Elsewhere, system libraries do not survive a fork.
        return None
    folder = tempfile.mkdtemp(prefix="mcmd-geo-")  # Only this user can enter it.
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    address = str(Path(folder, "jobs"))
    with suppress(OSError), socket.socket(socket.AF_UNIX) as listener:
        listener.bind(address)
        listener.listen(socket.SOMAXCONN)
        process = subprocess.Popen(
            [sys.executable, "-P", "-m", "mcmd_geo.flow.warm_process", str(listener.fileno())],
            stdin=subprocess.PIPE,
            pass_fds=[listener.fileno()],
            env=os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"},
        )
        atexit.register(process.communicate)
        atexit.register(process.kill)
        return {"address": address, "python": sys.executable}
    return None


def hand_over(snakemake: Any, stage: str) -> None:
    """Have the warm process run the calling script and then exit, or return if it is not to."""
    warm = snakemake.config.get("warm_process")
    if not warm or warm["python"] != sys.executable or HANDED_OVER in os.environ:
        return
    if snakemake.threads > 1 or sum(map(input_bytes, snakemake.input)) > SMALL_BYTES:
        return
    request = {"stage": stage, "script": sys.argv[0], "cwd": str(Path.cwd()), "env": {**os.environ}}
    with socket.socket(socket.AF_UNIX) as line:
        try:
            line.connect(warm["address"])
            socket.send_fds(line, [b"."], [sys.stdout.fileno(), sys.stderr.fileno()])
            line.sendall(json.dumps(request).encode() + b"\n")
            if not line.recv(1):
                return
        except OSError:
            return
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches the copy, which answers it.
        status = line.recv(1)
    if not status:
        sys.exit("error: The job was killed, perhaps for want of memory.")
    os._exit(status[0])  # This process has written nothing, and so has nothing to tidy.


def input_bytes(path: str) -> int:
    """Return the size of a file, or of the files in a folder."""
    files = Path(path).rglob("*") if Path(path).is_dir() else [Path(path)]
    return sum(file.stat().st_size for file in files)
