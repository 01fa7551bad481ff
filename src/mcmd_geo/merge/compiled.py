"""Compile the hot loops with numba when they are first called, and keep the machine code."""

import hashlib
import logging
import os
import re
import sys
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
import platformdirs
from numba.core import caching, event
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
def _base_folder() -> Path:
    """Return a writable folder outside the package, which may be read-only."""
    base = Path(os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("mcmd-geo"))
    try:
        base.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=base).close()
    except OSError:
        return Path(tempfile.mkdtemp(prefix="mcmd-geo-"))
    return base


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
    folder = _base_folder() / _digest(*map(_fingerprint, sorted(sources)))
    folder.mkdir(exist_ok=True)
    return folder


class Locator(caching.UserWideCacheLocator):
    """Files machine code by its source's content, so that it outlasts a new install."""

    def __init__(self, py_func: Callable[..., Any], py_file: str) -> None:
        super().__init__(py_func, py_file)
        self._source = Path(py_file)

    def get_cache_path(self) -> str:
        """Return the folder of the function's module."""
        return str(_base_folder() / f"{self._source.stem}-{self.get_source_stamp()}")

    def get_source_stamp(self) -> str:
        """Return what changes whenever the machine code must."""
        return _fingerprint(self._source)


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
        jit = numba.njit(cache=True, nogil=True, error_model="numpy", **options)  # type: ignore[call-overload]
        return cast("Function", jit(function))
    finally:
        config.CACHE_LOCATOR_CLASSES = before


def kernel(function: Function) -> Function:
    """Compile a function that may allocate arrays."""
    return _compile(function, _nrt=True, no_cfunc_wrapper=True)


def leaf(function: Function) -> Function:
    """Compile a function that allocates nothing, and so needs no reference counting."""
    return _compile(function, _nrt=False, no_cfunc_wrapper=True)
