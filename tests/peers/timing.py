"""The time and the memory of a whole process."""

import os
import subprocess
import sys
import time


def report(name: str, command: list[str], runs: int = 3) -> None:
    """Print the least time of some runs, and their peak memory."""
    seconds, peaks = [], []
    for _ in range(runs):
        start = time.perf_counter()
        child = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
        if status != 0:
            sys.exit(f"{name} failed")
        seconds.append(time.perf_counter() - start)
        peaks.append(usage.ru_maxrss / 1024)
    print(f"{name:44} {min(seconds):6.2f} s {max(peaks):6.0f} MB", flush=True)
