"""Protocols that cannot be enumerated, beside SPIN with its reductions on."""

import re
import shutil
from dataclasses import dataclass
from pathlib import Path

from measure import Run, heading, measure, ratio, row

MODELS = Path(__file__).resolve().parent / "models"
# The targets are for a machine on which SPIN enumerates the twin of Scheduler 16 in this time.
REFERENCE_SECONDS = 5.0


@dataclass(frozen=True)
class Row:
    model: str
    size: int
    quick_size: int
    title: str
    # Those of ccs-check, unless they have --stats.
    arguments: tuple[str, ...]
    # None where the target is SPIN's own time.
    target: float | None
    has_twin: bool = True
    status: int = 0
    # SPIN is let run to its end, whatever the timeout.
    awaits_spin: bool = False


def query(text: str) -> tuple[str, ...]:
    return ("-q", text)


EXCLUSION = query("Filter |= Exclusive(enter, exit)")
ROWS = [
    Row("deadlock", 100, 6, "the deadlock, with a run", query("Table |= deadlock-free"), 2, status=1),
    Row("scheduler", 200, 8, "`deadlock-free`", query("Scheduler |= deadlock-free"), 2),
    Row("scheduler", 200, 8, "an invariant", query("Scheduler |= always [start[0]][start[0]]ff"), 2, False),
    Row("scheduler", 200, 8, "exact `--stats`", ("Scheduler", "--stats"), 2, False),
    Row("leader", 50, 8, "both asserts", (), None),
    Row("semaphore", 1000, 50, "both asserts", (), 2, False),
    Row("fork", 50, 4, "its assert", (), 2),
    Row("commit", 12, 4, "its assert", (), 5),
    Row("silent-ladder", 10_000, 500, "weak minimisation", ("P(0)", "--minimize", "weak", "--stats"), 10, False),
    Row("peterson-n", 5, 3, "exclusion", EXCLUSION, 30, awaits_spin=True),
    Row("peterson-n", 5, 3, "both asserts", (), 30, False),
    Row("german", 6, 2, "both asserts", (), 60),
    Row("peterson-n", 6, 4, "exclusion", EXCLUSION, 600),
]


def spin(each: Row, size: int, folder: Path, timeout: float) -> tuple[Run, float] | None:
    """Its search, and the seconds that it takes to generate and compile the verifier."""
    if not (each.has_twin and shutil.which("spin") and shutil.which("cc")):
        return None
    generating = measure(["spin", f"-DN={size}", "-a", MODELS / f"{each.model}.pml"], folder, repeats=1)
    compiling = measure(["cc", "-O2", "-DSAFETY", "-DVECTORSZ=20000", "-DMEMLIM=8000", "-o", "pan", "pan.c"],
                        folder, repeats=1)
    # A deep stack takes seconds to set up, so it is given only where the search needs it.
    search = measure([folder / "pan", "-m100000", "-b"], folder, timeout, repeats=1)
    if "depth limit reached" in search.output:
        search = measure([folder / "pan", "-m30000000", "-w26"], folder, 3600 if each.awaits_spin else timeout,
                         repeats=1)
    if re.search(r"reached -DMEMLIM|out of memory|depth too small", search.output):
        search = Run(search.seconds, search.megabytes, search.output, timed_out=True)
    if not search.timed_out and (search.number(r"errors: (\d+)") != 0) != (each.status != 0):
        raise SystemExit(f"SPIN disagrees on {each.model}:\n{search.output}")
    return search, generating.seconds + compiling.seconds


def protocols(programs: Path, folder: Path, quick: bool, timeout: float, reference: Run | None) -> None:
    scale = reference.seconds / REFERENCE_SECONDS if reference and not quick else 1.0
    heading(f"Without visiting every state (targets scaled by {scale:.2f})", "model", "N", "queries", "ours", "engine",
            "target", "SPIN's search", "and to build it", "ratio to the search")
    for each in ROWS:
        size = each.quick_size if quick else each.size
        tool = programs / ("ccs-lts" if "--stats" in each.arguments else "ccs-check")
        ours = measure([tool, MODELS / f"{each.model}.ccs", "-D", f"N={size}", "-v", *each.arguments], folder,
                       status=each.status)
        # A specification is always enumerated.
        names = dict.fromkeys(re.findall(r"\(--engine (\w+)\)", ours.output))
        engines = [name for name in names if name != "explicit" or len(names) == 1]
        search, building = spin(each, size, folder, timeout) or (None, 0.0)
        target = each.target * scale if each.target else search and search.seconds + building
        row(f"`{each.model}.ccs`", size, each.title, ours, ", ".join(engines), target and f"{target:.1f} s", search,
            search and f"{building:.1f} s",
            None if search and search.timed_out and search.seconds < ours.seconds else ratio(search, ours))
