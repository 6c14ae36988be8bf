"""The installed command, its workbench, and the code in the docs."""

import json
import os
import pty
import re
import select
import subprocess
import termios
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pyte

ROOT = Path(__file__).parents[2]

#: Only a hang takes this many seconds.
PATIENCE = 120


def run(arguments: str) -> subprocess.CompletedProcess[str]:
    words = ["netspine", *arguments.split()]
    return subprocess.run(words, check=False, capture_output=True, text=True, timeout=PATIENCE)


def run_json(arguments: str) -> Any:
    outcome = run(f"{arguments} --json")
    assert outcome.returncode == 0, outcome.stderr
    return json.loads(outcome.stdout)


def code_blocks(page: str) -> list[str]:
    return re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)


def wait_until(holds: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def has_ended(process: int) -> bool:
    state = subprocess.run(
        ["/bin/ps", "-o", "stat=", "-p", str(process)], check=False, capture_output=True, text=True
    )
    return state.stdout.strip()[:1] in ("", "Z")


class Terminal:
    def __init__(self, side: int) -> None:
        self.side = side
        self.screen = pyte.Screen(80, 24)
        self.stream = pyte.ByteStream(self.screen)

    def press(self, keys: str) -> None:
        os.write(self.side, keys.encode())

    def expect(self, pattern: str) -> None:
        deadline = time.monotonic() + PATIENCE
        while not re.search(pattern, "\n".join(self.screen.display)):
            assert time.monotonic() < deadline, "\n".join(self.screen.display)
            if select.select([self.side], [], [], 0.1)[0]:
                self.stream.feed(os.read(self.side, 1 << 16))


@contextmanager
def terminal(*words: str) -> Iterator[Terminal]:
    near, far = pty.openpty()
    termios.tcsetwinsize(far, (24, 80))
    environment = {**os.environ, "TERM": "xterm", "LC_ALL": "C.UTF-8"}
    with subprocess.Popen(words, stdin=far, stdout=far, stderr=far, env=environment) as process:
        try:
            yield Terminal(near)
        finally:
            process.kill()
            os.close(near)
            os.close(far)
