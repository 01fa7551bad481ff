"""A page in headless Chromium, seen as its reader sees it."""

import io
import os
import shutil

import numpy as np
import pytest
from PIL import Image

FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
    "--disable-gpu",
    "--enable-unsafe-swiftshader",
]
DESKTOP = {"viewport": {"width": 900, "height": 640}}
WIDE = {"viewport": {"width": 1280, "height": 800}}
SMALL = {"viewport": {"width": 700, "height": 450}}
PHONE = {"viewport": {"width": 360, "height": 700}, "is_mobile": True, "has_touch": True}


def program(*names, package=None):
    """Return the path of a program. Without it a test is skipped, or in CI fails."""
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        stop = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        stop(f"needs {names[0]} on PATH (on Debian: apt install {package or names[0]})")
    return path


class Visit:
    def __init__(self, browser, result, device):
        self.result = result
        self.problems = []
        context = browser.new_context(offline=True, reduced_motion="reduce", **device)
        self.page = context.new_page()
        self.page.on("console", lambda m: m.type == "error" and self.problems.append(m.text))
        self.page.on("pageerror", lambda error: self.problems.append(error.message))
        self.page.on("dialog", lambda dialog: self.problems.append(dialog.message))

    def open(self, address, ready="body[data-state]"):
        """Go to a file or to a server of the test's. Any other request is a problem."""
        own = address.rpartition("/")[0] if address.startswith("http") else address.split("#")[0]

        def note(request):
            if not request.url.startswith((own, "data:", "blob:")):
                self.problems.append(request.url)

        self.page.context.on("request", note)
        self.page.context.set_offline(not address.startswith("http"))
        self.page.goto(address)
        state = self.page.wait_for_selector(ready).get_attribute("data-state")
        assert state != "failed", self.problems
        if state:
            assert self.boxes("#map canvas")[0] == pytest.approx(self.boxes("#overlay")[0], abs=1)

    def settle(self):
        self.page.evaluate(
            """() => new Promise((done, fail) => {
                explorer.map.once("idle", () => done()).triggerRepaint();
                setTimeout(fail, 60000, "The map did not come to rest.");
            })"""
        )

    def zoom_by(self, steps):
        self.page.evaluate("(by) => { explorer.map.setZoom(explorer.map.getZoom() + by); }", steps)
        self.settle()

    def search(self, text):
        self.page.fill("#search", text)
        self.page.keyboard.press("Enter")
        self.settle()

    def where(self, name):
        """Return where MapLibre, and not the page's own drawing, puts a point in the window."""
        return np.array(
            self.page.evaluate(
                """(name) => {
                    const { map, camera, data: { points } } = explorer;
                    const row = points.name.indexOf(name);
                    const { x, y } = map.project(camera.toMap([points.x[row], points.y[row]]));
                    return [x, y + map.getContainer().getBoundingClientRect().top];
                }""",
                name,
            )
        )

    def disks(self):
        """Return the disks in view as rows of x, y, radius and count."""
        return np.array(
            self.page.evaluate(
                """() => explorer.scene.shown.map((disk) =>
                    [...Object.values(explorer.scene.place(disk)), explorer.disks.count[disk]])"""
            )
        )

    def notes(self):
        return self.page.text_content("#method")

    def text(self, selector):
        return self.page.inner_text(selector)

    def members(self):
        return self.page.locator("#members button > bdi").all_inner_texts()

    def boxes(self, selector):
        return self.page.eval_on_selector_all(
            selector,
            "(all) => all.map((one) => one.getBoundingClientRect())"
            ".map(({ left, top, right, bottom }) => [left, top, right, bottom])",
        )

    def colours(self, settle=True):
        """Return a function that gives the colour now at a position in the window."""
        if settle:
            self.settle()
        pixels = np.array(Image.open(io.BytesIO(self.page.screenshot())).convert("RGB"), float)
        return lambda position: pixels[int(position[1]), int(position[0])]


def resembles(pixel, colour):
    """Say whether a pixel has a colour, allowing for the ground that shows through a disk."""
    return bool(np.abs(pixel - list(bytes.fromhex(colour[1:]))).max() < 32)


def least_gap(disks):
    """Return the least distance between the rims of disks, given as rows of x, y and radius."""
    one, other = np.triu_indices(len(disks), 1)
    apart = np.hypot(*(disks[one, :2] - disks[other, :2]).T)
    return (apart - disks[one, 2] - disks[other, 2]).min(initial=np.inf)
