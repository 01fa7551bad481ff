"""Firefox, driven over its own Marionette protocol, which Playwright does not speak."""

import json
import os
import signal
import socket
import subprocess
import time
from contextlib import contextmanager

PREFERENCES = {
    "marionette.port": 0,
    "webgl.force-enabled": True,
    "ui.prefersReducedMotion": 1,
    "network.dns.disabled": True,
    "browser.startup.page": 0,
    "browser.newtab.preload": False,
    "dom.ipc.processPrelaunch.enabled": False,
    "fission.autostart": False,
}
WAIT = "const [done] = arguments, poll = () => (%s) ? done() : setTimeout(poll, 50); poll();"


class Firefox:
    def __init__(self, connection):
        self.stream = connection.makefile("rwb")
        self._read()
        self.call("NewSession", timeouts={"script": 120_000})

    def _read(self):
        length = b"".join(iter(lambda: self.stream.read(1) or b":", b":"))
        return json.loads(self.stream.read(int(length)))

    def call(self, command, **values):
        message = json.dumps([0, 0, f"WebDriver:{command}", values]).encode()
        self.stream.write(b"%d:%s" % (len(message), message))
        self.stream.flush()
        *_, error, reply = self._read()
        assert not error, error
        return reply.get("value") if isinstance(reply, dict) else reply

    def _find(self, selector):
        return next(iter(self.call("FindElement", using="css selector", value=selector).values()))

    def wait_for(self, condition):
        self.call("ExecuteAsyncScript", script=WAIT % condition, args=[])

    def evaluate(self, expression):
        return self.call("ExecuteScript", script=f"return {expression}", args=[])

    def click(self, selector):
        self.call("ElementClick", id=self._find(selector))

    def type(self, selector, text):
        self.call("ElementSendKeys", id=self._find(selector), text=text)

    def text(self, selector):
        return self.call("GetElementText", id=self._find(selector))


@contextmanager
def firefox(program, profile):
    """Start Firefox offline on a virtual screen, since a headless one has no WebGL."""
    lines = (f"user_pref({json.dumps(k)}, {json.dumps(v)});" for k, v in PREFERENCES.items())
    (profile / "user.js").write_text("\n".join(lines))
    flags = ["--marionette", "--offline", "--no-remote", "--width=900", "--height=700"]
    process = subprocess.Popen(
        ["xvfb-run", "--auto-servernum", program, *flags, "--profile", profile, "about:blank"],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    )
    try:
        port, deadline = profile / "MarionetteActivePort", time.monotonic() + 120
        while not (port.exists() and port.read_text()):
            assert process.poll() is None, "Firefox has stopped."
            assert time.monotonic() < deadline, "Firefox has not started."
            time.sleep(0.1)
        with socket.create_connection(("127.0.0.1", int(port.read_text())), 180) as connection:
            driver = Firefox(connection)
            with driver.stream:
                yield driver
    finally:
        os.killpg(process.pid, signal.SIGTERM)
        process.wait()
