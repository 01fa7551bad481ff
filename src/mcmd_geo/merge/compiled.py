"""Compile the hot loops with numba when they are first called, and keep the machine code."""

import getpass
import hashlib
import logging
import os
import pickle
import re
import sys
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
import platformdirs
from numba.core import caching, event
from numba.core.runtime.nrt import rtsys
from numpy.typing import NDArray

from mcmd_geo.merge.deadline import clock

log = logging.getLogger(__name__)

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]

Function = TypeVar("Function", bound=Callable[..., Any])

HERE = Path(__file__).parent
_IMPORT = re.compile(r"^from mcmd_geo\.merge\.([\w.]+) import", re.MULTILINE)
_COMPILED = re.compile(r"^@(kernel|leaf)$", re.MULTILINE)


@cache
def _folder(name: str) -> Path:
    """Return a writable folder outside the package, which may be read-only.

    Another user, such as root under `sudo`, may have made the usual one.
    """
    base = Path(os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("mcmd-geo"))
    user = os.getuid() if hasattr(os, "getuid") else getpass.getuser()
    for folder in base / name, base / f"{name}-{user}":
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
            # A file that is gone since the listing was another job's, on its way into place.
            if all(os.access(p, os.R_OK | os.W_OK) or not p.exists() for p in folder.iterdir()):
                return folder
    folder = _passing_folder() / name
    folder.mkdir(exist_ok=True)
    return folder


@cache
def _passing_folder() -> Path:
    return Path(tempfile.mkdtemp(prefix="mcmd-geo-"))


@cache
def _fingerprint(source: Path) -> str:
    """Hash a module of compiled loops with those that it imports; any other module gives ''.

    Numba notices a change only in a function's own file, not in those that it calls. A loop may
    therefore use functions, constants and tuples only from modules that have loops themselves.
    """
    text = source.read_text("utf-8") if source.exists() else ""
    if not _COMPILED.search(text):
        return ""
    imported = (HERE / f"{name.replace('.', '/')}.py" for name in _IMPORT.findall(text))
    return _digest(text, *map(_fingerprint, imported))


def _digest(*texts: str) -> str:
    versions = f"{numba.__version__} {sys.version} "
    return hashlib.sha256((versions + "".join(texts)).encode()).hexdigest()[:16]


@cache
def cache_folder() -> Path:
    """Return a folder for marks and locks that belong to this version of the paper's loops."""
    sources = (path for path in HERE.rglob("*.py") if path.parent.name != "spaced")
    return _folder(_digest(*map(_fingerprint, sorted(sources))))


class Locator(caching.UserWideCacheLocator):
    """Files machine code by its source's content, so that it outlasts a new install."""

    def __init__(self, py_func: Callable[..., Any], py_file: str) -> None:
        super().__init__(py_func, py_file)
        self._source = Path(py_file)
        self._module = py_func.__module__.removeprefix("mcmd_geo.merge.")

    def get_cache_path(self) -> str:
        """Return the folder of the function's module, by its whole name.

        The files name the module's types, so a release that keeps it elsewhere cannot load them.
        """
        return str(_folder(f"{self._module}-{self.get_source_stamp()}"))

    def get_source_stamp(self) -> str:
        """Return what changes whenever the machine code must."""
        return _fingerprint(self._source)


class _Cache(caching.FunctionCache):
    """Compiles again where a file of the cache is damaged, and runs on where none can be saved."""

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            # Numba would first load all that it needs to compile, which takes ten times as long.
            rtsys.initialize(target_context)
            return self._load_overload(sig, target_context)
        except Exception:  # noqa: BLE001 - a damaged pickle can raise any error
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(OSError, EOFError, pickle.UnpicklingError):
            super().save_overload(sig, data)


class _Compiling(event.Listener):
    """Stops the solver's clock while one of its loops is compiled."""

    announced = False

    def on_start(self, event: Any) -> None:
        if event.data["dispatcher"].py_func.__module__.startswith("mcmd_geo."):
            if not self.announced:
                self.announced = True
                log.info(
                    "Compiling the parts of the solver that this run needs. This happens once."
                )
            clock.pause()

    def on_end(self, event: Any) -> None:
        if event.data["dispatcher"].py_func.__module__.startswith("mcmd_geo."):
            clock.resume()


event.register("numba:compile", _Compiling())


def _compile(function: Function, **options: bool) -> Function:
    config: Any = numba.config
    before, config.CACHE_LOCATOR_CLASSES = config.CACHE_LOCATOR_CLASSES, f"{__name__}.Locator"
    try:
        jit = numba.njit(nogil=True, error_model="numpy", **options)  # type: ignore[call-overload]
        dispatcher = jit(function)
        if not config.DISABLE_JIT:
            dispatcher._cache = _Cache(function)
        return cast("Function", dispatcher)
    finally:
        config.CACHE_LOCATOR_CLASSES = before


def kernel(function: Function) -> Function:
    """Compile a function that may allocate arrays."""
    return _compile(function, _nrt=True, no_cfunc_wrapper=True)


def leaf(function: Function) -> Function:
    """Compile a function that allocates nothing, and so needs no reference counting."""
    return _compile(function, _nrt=False, no_cfunc_wrapper=True)


def is_kept(loop: Any) -> bool:
    """Say whether the machine code of a `kernel` or `leaf` has been made before."""
    config: Any = numba.config
    return bool(config.DISABLE_JIT or any(Path(loop.stats.cache_path).glob("*.nbc")))
