"""Runs whole processes, and reports their time and peak memory."""

import os
import re
import subprocess
import tempfile
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    output: str
    timed_out: bool

    def __str__(self) -> str:
        if self.timed_out:
            return f"over {self.seconds:.0f} s"
        shown = f"{self.seconds:.2f}" if self.seconds >= 0.1 else f"{self.seconds:.3f}"
        return f"{shown} s, {self.megabytes:,.0f} MB"

    def number(self, pattern: str) -> int:
        found = re.search(pattern, self.output)
        if found is None:
            raise SystemExit(f"expected {pattern!r} in:\n{self.output}")
        return int(found.group(1).replace(",", ""))


def run_once(command: Sequence[object], folder: Path, timeout: float, status: int) -> Run:
    words = [str(word) for word in command]
    with tempfile.TemporaryFile("w+") as output:
        start = time.perf_counter()
        child = subprocess.Popen(words, cwd=folder, stdout=output, stderr=output)
        alarm = threading.Timer(timeout, child.kill)
        alarm.start()
        _, raw, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        alarm.cancel()
        child.returncode = os.waitstatus_to_exitcode(raw)
        output.seek(0)
        run = Run(seconds, usage.ru_maxrss / 1024, output.read(), seconds >= timeout)
    if child.returncode != status and not run.timed_out:
        raise SystemExit(f"{' '.join(words)} ended with status {child.returncode}:\n{run.output}")
    return run


def measure(command: Sequence[object], folder: Path, timeout: float = 3600, status: int = 0,
            repeats: int = 5) -> Run:
    """The fastest of several runs, or of as many as start within five seconds."""
    runs: list[Run] = []
    while len(runs) < repeats and sum(run.seconds for run in runs) < 5:
        runs.append(run_once(command, folder, timeout, status))
    return min(runs, key=lambda run: run.seconds)


def ratio(slower: Run | None, faster: Run) -> str:
    if slower is None:
        return "-"
    return f"{'over ' if slower.timed_out else ''}{slower.seconds / faster.seconds:.1f}"


def heading(title: str, *columns: str) -> None:
    print(f"\n### {title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def row(*cells: object) -> None:
    shown = ("-" if cell is None else f"{cell:,}" if isinstance(cell, int) else str(cell) for cell in cells)
    print("| " + " | ".join(shown) + " |", flush=True)
