"""Times the Graph view in sixel over a simulated link, and the report's map in Chromium.

Usage: pixels_speed.py NETSPINE NETWORK [FLAG ...]

The terminal has 200 by 50 cells of 9 by 18 pixels, and the link takes 10 Mbit/s. A key is pressed
just as a picture begins to arrive, which is the worst moment.
"""

import fcntl
import os
import pty
import select
import shutil
import statistics
import struct
import subprocess
import sys
import tempfile
import termios
import time
from collections import deque
from pathlib import Path

from playwright.sync_api import sync_playwright

BYTES_A_SECOND = 10e6 / 8
QUESTION = b"\x1b[c"
TILE = b"\x1bP0;1q"

# The longest time between two frames, in milliseconds, while the map is moved for a second.
LONGEST_FRAME = """async () => {
    const frame = () => new Promise(requestAnimationFrame);
    let [last, longest] = [await frame(), 0];
    for (let step = 0; step < 60; step++) {
        networkMap.stage.pan([2, 1]);
        const now = await frame();
        [last, longest] = [now, Math.max(longest, now - last)];
    }
    return longest;
}"""
PAINTING = """() => {
    const start = performance.now();
    networkMap.stage.paint(1);
    networkMap.stage.canvas.getContext("2d").getImageData(0, 0, 1, 1);
    return performance.now() - start;
}"""


class Link:
    """The workbench behind a link that holds any number of bytes, as SSH's buffers do."""

    def __init__(self, command: list[str]) -> None:
        self.terminal, far_end = pty.openpty()
        fcntl.ioctl(far_end, termios.TIOCSWINSZ, struct.pack("HHHH", 50, 200, 1800, 900))
        environment = {"TERM": "xterm", "LC_ALL": "C.UTF-8", "NETSPINE_CACHE": "off"}
        self.process = subprocess.Popen(command, stdin=far_end, stdout=far_end, env=environment)
        self.underway: deque[tuple[float, bytes]] = deque()
        self.arrived = b""
        self.last_arrival = time.monotonic()

    def press(self, keys: bytes) -> float:
        self.arrived = self.arrived[-2:]
        os.write(self.terminal, keys)
        return time.monotonic()

    def step(self) -> None:
        if select.select([self.terminal], [], [], 0.0005)[0]:
            chunk = os.read(self.terminal, 1500)
            free = max(self.underway[-1][0] if self.underway else 0, time.monotonic())
            self.underway.append((free + len(chunk) / BYTES_A_SECOND, chunk))
        while self.underway and self.underway[0][0] <= time.monotonic():
            self.last_arrival, chunk = self.underway.popleft()
            os.write(self.terminal, b"\x1b[?62;4c" * (self.arrived[-2:] + chunk).count(QUESTION))
            self.arrived += chunk

    def wait_for(self, text: bytes) -> float:
        while text not in self.arrived:
            self.step()
        return time.monotonic()

    def wait_for_silence(self) -> float:
        while self.underway or time.monotonic() < self.last_arrival + 1:
            self.step()
        return self.last_arrival


def time_terminal(command: list[str]) -> None:
    link = Link(command)
    link.press(b"3")
    link.wait_for(TILE)
    link.wait_for_silence()
    keys, pictures, sizes = [], [], []
    for zoom, back in [(b"+", b"-"), (b"++", b"--"), (b"+++", b"---")]:
        start = link.press(zoom)
        link.wait_for(TILE)
        pictures.append(link.wait_for_silence() - start)
        sizes.append(len(link.arrived))
        link.press(back)
        link.wait_for(TILE)
        start = link.press(b"?")
        keys.append(link.wait_for(b"Keys") - start)
        link.press(b"\x1b")
        link.wait_for(TILE)
        link.wait_for_silence()
    link.process.kill()
    print(f"A key is answered within {1000 * max(keys):.0f} ms.")
    print(
        f"A picture takes {statistics.median(pictures):.2f} s, and {max(sizes) // 1000} kB or less."
    )


def time_page(netspine: str, arguments: list[str]) -> None:
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        report = Path(folder) / "report.html"
        command = [netspine, "report", *arguments, "--no-advice", "-o", str(report)]
        subprocess.run(command, check=True, capture_output=True)
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.goto(report.as_uri())
        page.get_by_label("Zoom in").click()
        page.wait_for_timeout(1000)
        print(f"The page has {report.stat().st_size // 1000} kB: {page.inner_text('.caption')}")
        print(f"While it is dragged, the longest frame is {page.evaluate(LONGEST_FRAME):.0f} ms.")
        page.get_by_text("Fit", exact=True).click()
        print(f"Painting it afresh takes {page.evaluate(PAINTING):.0f} ms.")


if __name__ == "__main__":
    time_terminal(sys.argv[1:])
    time_page(sys.argv[1], sys.argv[2:])
