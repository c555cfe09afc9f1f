"""Real Chromium, for the tests of web pages."""

import json
import os
import shutil
import time
from pathlib import Path

import numpy as np
import pytest
from support import program, read_rgba

# Chromium does not start as root with its sandbox.
AS_THIS_USER = ["--no-sandbox"] if os.geteuid() == 0 else []
# Pages are on this machine, and the browser is to reach nothing else.
FLAGS = ["--headless=new", *AS_THIS_USER, "--disable-gpu", "--disable-background-networking"]
FLAGS += ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND"]


class Browser:
    def __init__(self):
        webdriver = pytest.importorskip("selenium.webdriver")
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which(program("chromium"))
        options.arguments.extend(FLAGS)
        options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
        service = webdriver.chrome.service.Service(shutil.which(program("chromedriver")))
        self.driver = webdriver.Chrome(service=service, options=options)

    def send(self, command, **parameters):
        return self.driver.execute_cdp_cmd(command, parameters)

    def open(self, file, width=1000, height=600):
        size = {"width": width, "height": height, "deviceScaleFactor": 1}
        self.send("Emulation.setDeviceMetricsOverride", mobile=width < 500, **size)
        self.send("Emulation.setTouchEmulationEnabled", enabled=False)
        self.point(0, 0)
        self.send("Emulation.setTouchEmulationEnabled", enabled=width < 500)
        self.requests()
        self.driver.get_log("browser")
        self.driver.get(Path(file).absolute().as_uri())
        self.wait(lambda: not self.find("body").get_attribute("aria-busy"))
        return self

    def wait(self, condition):
        deadline = time.monotonic() + 20
        while not condition():
            assert time.monotonic() < deadline, self.errors()
            time.sleep(0.02)

    def errors(self):
        return [entry["message"] for entry in self.driver.get_log("browser")]

    def requests(self):
        """Those since the last call, but for data: addresses."""
        events = [json.loads(e["message"])["message"] for e in self.driver.get_log("performance")]
        sent = [e["params"] for e in events if e["method"] == "Network.requestWillBeSent"]
        return [r["request"]["url"] for r in sent if r["request"]["url"][:5] != "data:"]

    def find(self, selector):
        return self.driver.find_element("css selector", selector)

    def texts(self, selector):
        script = "return Array.from(document.querySelectorAll(arguments[0]), e => e.textContent)"
        return self.driver.execute_script(script, selector)

    def readout(self):
        return self.texts("#readout > *")

    def mouse(self, kind, x, y, **more):
        self.send("Input.dispatchMouseEvent", type=kind, x=float(x), y=float(y), **more)

    def point(self, x, y):
        self.mouse("mouseMoved", x, y)

    def point_at(self, selector, across=0.5, down=0.5):
        box = self.find(selector).rect
        self.point(box["x"] + across * box["width"], box["y"] + down * box["height"])

    def drag(self, start, end):
        self.mouse("mousePressed", *start, button="left", clickCount=1)
        for place in np.linspace(start, end, 20)[1:]:
            self.mouse("mouseMoved", *place, button="left", buttons=1)
        # A map that is let go while it moves glides on.
        time.sleep(0.2)
        self.mouse("mouseMoved", *end, button="left", buttons=1)
        self.mouse("mouseReleased", *end, button="left", clickCount=1)

    def tap(self, x, y):
        finger = [{"x": float(x), "y": float(y)}]
        self.send("Input.dispatchTouchEvent", type="touchStart", touchPoints=finger)
        self.send("Input.dispatchTouchEvent", type="touchEnd", touchPoints=[])

    def screen(self):
        self.driver.save_screenshot("screen.png")
        return read_rgba("screen.png")[..., :3]

    def places(self, columns, rows=1):
        """The middles of a grid that fills the map as it opens, as rows × columns × (x, y)."""
        box = self.find("#map").rect
        cell = min((box["width"] - 24) / columns, (box["height"] - 24) / rows)
        xs = box["x"] + box["width"] / 2 + cell * (np.arange(columns) - (columns - 1) / 2)
        ys = box["y"] + box["height"] / 2 + cell * (np.arange(rows) - (rows - 1) / 2)
        return np.stack(np.meshgrid(xs, ys), axis=-1).astype(int)

    def colors_at(self, places):
        return self.screen()[places[..., 1], places[..., 0]]
