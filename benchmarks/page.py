"""The web page's size and opening time."""

import shutil
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd

from benchmarks import inputs
from benchmarks.measure import MCMD_GEO, run, time_calls
from benchmarks.table import Row, Table, duration
from tests.web.browser import FLAGS

_PAPER = ("--growth", "area", "--radius", "200")


def page() -> Iterator[Row]:
    """Open the pages of the world's places in headless Chromium, until the map is drawn."""
    from playwright.sync_api import sync_playwright

    chromium = shutil.which("chromium") or sys.exit("The page's benchmark needs Chromium on PATH.")
    points = inputs.WORLD.load()
    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright:
        folder = Path(name)
        table = inputs.REAL / inputs.WORLD.file
        if not table.exists():
            table = folder / "points.csv"
            pd.DataFrame(points.xy, columns=["lon", "lat"]).to_csv(table, index_label="name")
        commands = {
            "spaced, with all zoom levels": [MCMD_GEO, "map", table],
            "`area`, 200 m": [MCMD_GEO, "map", table, *_PAPER],
        }
        pages = [folder / str(number) / "map.html" for number in range(len(commands))]
        for command, path in zip(commands.values(), pages, strict=True):
            run([*command, "--out", path.parent])
        browser = playwright.chromium.launch(executable_path=chromium, args=FLAGS)
        seconds = time_calls(*(partial(_open, browser, path) for path in pages))
        browser.close()
        for kind, taken, path in zip(commands, seconds, pages, strict=True):
            yield f"{points.name}, {kind}", f"{path.stat().st_size / 1e6:.1f} MB", duration(taken)


def _open(browser: Any, path: Path) -> None:
    with browser.new_context(offline=True, viewport={"width": 1280, "height": 800}) as context:
        tab = context.new_page()
        tab.goto(path.as_uri())
        tab.wait_for_selector("body[data-state=ready]", timeout=120_000)


TABLE = Table(("Page", "Size", "Time to open"), {"page": page})
