"""A page in headless Chromium, seen as its reader sees it."""

import io

import numpy as np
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
PHONE = {"viewport": {"width": 360, "height": 700}, "is_mobile": True, "has_touch": True}


class Visit:
    def __init__(self, browser, result, device):
        self.result = result
        self.problems = []
        context = browser.new_context(offline=True, reduced_motion="reduce", **device)
        self.page = context.new_page()
        self.page.on("console", lambda m: m.type == "error" and self.problems.append(m.text))
        self.page.on("pageerror", lambda error: self.problems.append(error.message))
        self.page.on("dialog", lambda dialog: self.problems.append(dialog.message))

    def open(self, path):
        def note(request):
            if request.url != path.as_uri() and not request.url.startswith(("data:", "blob:")):
                self.problems.append(request.url)

        self.page.context.on("request", note)
        self.page.goto(path.as_uri())
        state = self.page.wait_for_selector("body[data-state]").get_attribute("data-state")
        assert state == "ready", self.problems

    def settle(self):
        self.page.evaluate(
            "async () => { explorer.map.triggerRepaint(); await explorer.map.once('idle'); }"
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

    def text(self, selector):
        return self.page.inner_text(selector)

    def members(self):
        return self.page.locator("#members bdi").all_inner_texts()

    def boxes(self, selector):
        return self.page.eval_on_selector_all(
            selector,
            "(all) => all.map((one) => one.getBoundingClientRect())"
            ".map(({ left, top, right, bottom }) => [left, top, right, bottom])",
        )

    def colours(self):
        """Return a function that gives the colour now at a position in the window."""
        self.settle()
        pixels = np.array(Image.open(io.BytesIO(self.page.screenshot())).convert("RGB"), float)
        return lambda position: pixels[int(position[1]), int(position[0])]


def resembles(pixel, colour):
    """Say whether a pixel has a colour, allowing for the ground that shows through a disk."""
    return bool(np.abs(pixel - list(bytes.fromhex(colour[1:]))).max() < 32)
