#!/usr/bin/env python3
"""Runs our tools beside each peer on PATH, checks that the counts agree, and prints Markdown tables."""

import argparse
import os
import re
import shutil
import subprocess
import tempfile
import time
from collections.abc import Callable
from functools import cached_property
from pathlib import Path

import twins
from cluster import cluster
from measure import Run, heading, measure, ratio, row
from protocols import MODELS, protocols

FILES = {"Scheduler": "scheduler", "Starts": "scheduler", "Buffers": "buffers",
         "Table": "philosophers", "Filter": "filter", "System": "fork"}
PEER_RELATIONS = {"strong": "bisim", "branching": "branching-bisim", "weak": "weak-bisim"}
STATES, TRANSITIONS = r"states: (\d+)", r"transitions: (\d+)"


def agree(what: str, ours: int, theirs: int) -> None:
    if ours != theirs:
        raise SystemExit(f"{what}: we count {ours}, the peer counts {theirs}")


def states_in(path: Path) -> int:
    with path.open() as file:
        return int(re.findall(r"\d+", file.readline())[2])


class Bench:
    def __init__(self, programs: Path, folder: Path, quick: bool, timeout: float) -> None:
        self.check, self.lts = programs / "ccs-check", programs / "ccs-lts"
        self.folder, self.quick, self.timeout = folder, quick, timeout
        self.sizes = ({"Scheduler": 9, "Starts": 9, "Buffers": 10, "Table": 6, "Filter": 3} if quick else
                      {"Scheduler": 16, "Starts": 16, "Buffers": 20, "Table": 11, "Filter": 5})

    def ours(self, *command: object, status: int = 0) -> Run:
        return measure(command, self.folder, status=status)

    def peer(self, *command: object) -> Run | None:
        return measure(command, self.folder, self.timeout) if shutil.which(str(command[0])) else None

    def model(self, process: str, size: int | None = None) -> list[object]:
        return [MODELS / f"{FILES[process]}.ccs", "-D", f"N={size or self.sizes[process]}"]

    def title(self, process: str) -> str:
        return f"`{process}` {self.sizes[process]}"

    def aut(self, process: str) -> Path:
        path = self.folder / f"{process}.aut"
        if not path.exists():
            measure([self.lts, *self.model(process), process, "-o", path], self.folder, repeats=1)
        return path

    def lps2lts(self, process: str, twin: Callable[[int], str], ours: Run) -> Run | None:
        if not (shutil.which("mcrl22lps") and shutil.which("lps2lts")):
            return None
        (self.folder / "twin.mcrl2").write_text(twin(self.sizes[process]))
        measure(["mcrl22lps", "twin.mcrl2", "twin.lps"], self.folder, repeats=1)
        run = self.peer("lps2lts", "--cached", "--threads=2", "--verbose", "twin.lps")
        if run and not run.timed_out:
            agree(process, ours.number(STATES), run.number(r"(\d+) states? and \d+ transitions?\)"))
            agree(process, ours.number(TRANSITIONS), run.number(r"states? and (\d+) transitions?\)"))
        return run

    def generation(self) -> None:
        heading("Generation, with `--stats --no-reduce`", "process", "states", "transitions", "`ccs-lts`",
                "million transitions/s", "gain from 2 threads", "`lps2lts --cached --threads=2`", "ratio")
        for process, twin in [("Scheduler", twins.scheduler_mcrl2), ("Buffers", twins.buffers_mcrl2),
                              ("Table", twins.philosophers_mcrl2), ("Filter", None)]:
            command = [self.lts, *self.model(process), process, "--stats", "--no-reduce", "--threads"]
            ours, alone = self.ours(*command, 2), self.ours(*command, 1)
            peer = self.lps2lts(process, twin, ours) if twin else None
            row(self.title(process), ours.number(STATES), ours.number(TRANSITIONS), ours,
                f"{ours.number(TRANSITIONS) / ours.seconds / 1e6:.0f}", ratio(alone, ours), peer, ratio(peer, ours))

    @cached_property
    def spin_on_scheduler(self) -> Run | None:
        if not (shutil.which("spin") and shutil.which("cc")):
            return None
        (self.folder / "twin.pml").write_text(twins.scheduler_promela(self.sizes["Scheduler"]))
        measure(["spin", "-a", "twin.pml"], self.folder, repeats=1)
        measure(["cc", "-O2", "-DNOREDUCE", "-DSAFETY", "-o", "pan", "pan.c"], self.folder, repeats=1)
        return measure([self.folder / "pan", "-m2000000"], self.folder)

    def spin(self) -> None:
        heading("Generation on one thread", "process", "`ccs-lts --stats --no-reduce`",
                "SPIN, `-O2 -DNOREDUCE -DSAFETY`", "ratio")
        ours = self.ours(self.lts, *self.model("Scheduler"), "Scheduler", "--stats", "--no-reduce", "--threads", 1)
        peer = self.spin_on_scheduler
        if peer:
            # SPIN also counts the state before the first cycler is made ready.
            agree("Scheduler", ours.number(STATES), peer.number(r"(\d+) states, stored") - 1)
        row(self.title("Scheduler"), ours, peer, ratio(peer, ours))

    def protocols(self) -> None:
        protocols(self.check.parent, self.folder, self.quick, self.timeout, self.spin_on_scheduler)

    def cluster(self) -> None:
        cluster(self.check.parent, self.folder, self.quick)

    def forks(self) -> None:
        heading("Forking components, with `--stats --no-reduce`", "process", "transitions", "`ccs-lts`",
                "a transition, against `Scheduler`")
        static = self.ours(self.lts, *self.model("Scheduler"), "Scheduler", "--stats", "--no-reduce")
        size = 5 if self.quick else 8
        ours = self.ours(self.lts, *self.model("System", size), "System", "--stats", "--no-reduce")
        slower = ours.seconds / ours.number(TRANSITIONS) / static.seconds * static.number(TRANSITIONS)
        row(f"`fork.ccs` {size}", ours.number(TRANSITIONS), ours, f"{slower:.1f}")

    def minimise(self, path: Path, relation: str, *options: object) -> Run:
        return self.ours(self.lts, path, "--minimize", relation, "-o", "ours.aut", *options)

    def ltsconvert(self, path: Path, relation: str) -> Run | None:
        run = self.peer("ltsconvert", f"-e{PEER_RELATIONS[relation]}", path, "theirs.aut")
        if run and not run.timed_out:
            agree(f"{path.name}, {relation}", states_in(self.folder / "ours.aut"), states_in(self.folder / "theirs.aut"))
        return run

    def minimisation(self) -> None:
        heading("Minimisation, .aut to .aut", "input", "relation", "classes", "`ccs-lts`", "gain from 2 threads",
                "`ltsconvert`", "ratio", "share of its memory")
        for process in ["Scheduler", "Starts", "Buffers"]:
            for relation in PEER_RELATIONS:
                alone, ours = (self.minimise(self.aut(process), relation, "--threads", n) for n in (1, 2))
                peer = self.ltsconvert(self.aut(process), relation)
                row(self.title(process), relation, states_in(self.folder / "ours.aut"), ours, ratio(alone, ours), peer,
                    ratio(peer, ours), peer and f"{ours.megabytes / peer.megabytes:.0%}")

    def hard(self) -> None:
        heading("Systems that are hard for refinement", "input", "relation", "classes", "`ccs-lts`",
                "time against a tenth of the size", "`ltsconvert`", "ratio")
        small, large = self.folder / "small.aut", self.folder / "large.aut"
        for shape, size in [(twins.chain, 10**6), (twins.fan, 10**6), (twins.ladder, 200_000),
                            (twins.fibonacci_ring, 1_400_000)]:
            size //= 100 if self.quick else 1
            twins.write_aut(small, shape, size // 10)
            twins.write_aut(large, shape, size)
            for relation in ["strong", "branching"]:
                tenth, ours = self.minimise(small, relation), self.minimise(large, relation)
                peer = self.ltsconvert(large, relation)
                row(shape.__name__.replace("_", " "), relation, states_in(self.folder / "ours.aut"), ours,
                    ratio(ours, tenth), peer, ratio(peer, ours))

    def composition(self) -> None:
        heading("Equivalences on chains and rings", "query", "N", "`ccs-check`", "engine")
        for process, size, query, status in [
                ("Starts", 100, "Starts ~~ Turn(0)", 0), ("Starts", 100, "Starts ~~ Turn(1)", 1),
                ("Buffers", 200, "Buffers ~~ Count(0)", 0), ("Buffers", 200, "Chain(N - 1) ~~ Count(0)", 1),
                ("Table", 100, "Table ~~ rec X. eat.X", 0), ("Table", 100, "Table ~~ eat.eat.0", 1)]:
            ours = self.ours(self.check, *self.model(process, size), "--verbose", "-q", query, status=status)
            engine = re.search(r"\(--engine (?!explicit)(\w+)\)", ours.output)
            row(f"`{query}`" + (" (fails)" if status else ""), size, ours, engine and engine.group(1))
        heading("When nothing pays", "query", "N", "`ccs-check`", "with `--no-reduce`", "ratio")
        for process, less, query in [("Scheduler", 0, "Scheduler ~ Scheduler"), ("Filter", 1, "Filter ~ Filter"),
                                     ("Filter", 1, "Filter |= deadlock-free"), ("Filter", 0, "Filter |= deadlock-free"),
                                     ("Filter", 0, "Filter ~~ rec X. enter.leave.X")]:
            size = self.sizes[process] - less
            command = [self.check, *self.model(process, size), "-q", query]
            ours, plain = self.ours(*command), self.ours(*command, "--no-reduce")
            row(f"`{query}`".replace("|", r"\|"), size, ours, plain, ratio(ours, plain))

    def logic(self) -> None:
        heading("Invariants, with `--no-reduce`", "query", "`ccs-check`", "bytes a state", "generation", "ratio")
        generation = self.ours(self.lts, *self.model("Scheduler"), "Scheduler", "--stats", "--no-reduce")
        for formula in ["deadlock-free", "max X. [start[0]][start[0]]ff and [-]X"]:
            ours = self.ours(self.check, *self.model("Scheduler"), "--no-reduce", "-q", f"Scheduler |= {formula}")
            row(f"`{formula}` on {self.title('Scheduler')}", ours,
                f"{ours.megabytes * 2**20 / generation.number(STATES):.0f}", generation, ratio(ours, generation))
        heading("Weak trace inclusion, .aut against its specification", "input", "`ccs-check`",
                "`ltscompare -pweak-trace-ac`", "ratio")
        for process, specification in [("Starts", "Turn(0)"), ("Buffers", "Count(0)")]:
            self.ours(self.lts, *self.model(process), specification, "-o", "spec.aut")
            ours = self.ours(self.check, "--relation", "weak-trace", self.aut(process), "spec.aut")
            peer = self.peer("ltscompare", "-pweak-trace-ac", self.aut(process), "spec.aut")
            if peer and not peer.timed_out and "true" not in peer.output.split():
                raise SystemExit(f"ltscompare disagrees on {process}:\n{peer.output}")
            row(self.title(process), ours, peer, ratio(peer, ours))

    def start(self) -> None:
        heading("Start to exit", "`ccs-check examples/peterson.ccs`", "`ccs-check --version`", "ratio")

        def fastest(argument: object) -> float:
            times = []
            for _ in range(200):
                before = time.perf_counter()
                subprocess.run([self.check, str(argument)], stdout=subprocess.DEVNULL, check=True)
                times.append(1000 * (time.perf_counter() - before))
            return min(times)

        work, nothing = fastest(MODELS.parents[2] / "examples" / "peterson.ccs"), fastest("--version")
        row(f"{work:.1f} ms", f"{nothing:.1f} ms", f"{work / nothing:.1f}")

    def scale(self) -> None:
        heading("At scale, with `--stats --no-reduce`", "process", "states", "transitions", "`ccs-lts`", "per state")
        size = 12 if self.quick else 20
        ours = self.ours(self.lts, *self.model("Scheduler", size), "Scheduler", "--stats", "--no-reduce")
        states = ours.number(STATES)
        row(f"`Scheduler` {size}", states, ours.number(TRANSITIONS), ours,
            f"{ours.seconds / states * 1e9:.0f} ns, {ours.megabytes * 2**20 / states:.0f} bytes")


def main() -> None:
    parts = ["protocols", "generation", "spin", "forks", "minimisation", "hard", "composition", "logic", "start", "scale",
             "cluster"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bin", type=Path, default=MODELS.parents[2] / "build" / "bin", help="where our tools are")
    parser.add_argument("--only", nargs="+", choices=parts, default=parts, help="run just these parts")
    parser.add_argument("--quick", action="store_true", help="small sizes, to see that it works")
    parser.add_argument("--timeout", type=float, default=120, help="seconds that a peer may take (default: 120)")
    options = parser.parse_args()
    peers = [name for name in ["lps2lts", "ltsconvert", "ltscompare", "spin"] if shutil.which(name)]
    print(f"{os.cpu_count()} cores; peers on PATH: {', '.join(peers) or 'none'}")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(options.bin.resolve(), Path(folder), options.quick, options.timeout)
        for part in options.only:
            getattr(bench, part)()


if __name__ == "__main__":
    main()
