"""Measures ccs-cluster on one to four ranks of this machine, beside ccs-lts."""

import os
import shutil
from pathlib import Path

from measure import Run, heading, measure, ratio, row, run_once
from protocols import MODELS

SENT, FULLEST = r"([\d,]+) bytes? sent", r"fullest rank has ([\d,]+)"
STATES, TRANSITIONS = r"ranks?: ([\d,]+) states", r"ranks?: [\d,]+ states, ([\d,]+) transitions"
# Open MPI's settings. The ranks talk over the loopback, as they would over a network.
SETTINGS = ["OMPI_MCA_btl=self,tcp", "OMPI_MCA_pml=ob1", "OMPI_MCA_btl_tcp_if_include=lo",
            "OMPI_MCA_oob_tcp_if_include=lo", "OMPI_MCA_rmaps_base_oversubscribe=1",
            "OMPI_MCA_hwloc_base_binding_policy=none"]
AS_ROOT = ["OMPI_ALLOW_RUN_AS_ROOT=1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1"]


class Cluster:
    def __init__(self, programs: Path, folder: Path, quick: bool) -> None:
        self.programs, self.folder, self.quick = programs, folder, quick

    def command(self, ranks: int, *words: object) -> list[object]:
        return ["env", *SETTINGS, *(AS_ROOT if os.geteuid() == 0 else []), "mpirun", "-n", ranks,
                self.programs / "ccs-cluster", "lts", *words, "--stats", "--verbose"]

    def fastest(self, commands: list[list[object]]) -> list[Run]:
        """The commands take turns, so that a slow minute of the machine falls on all."""
        turns = [[run_once(each, self.folder, 3600, 0) for each in commands] for _ in range(1 if self.quick else 3)]
        return [min((turn[at] for turn in turns), key=lambda run: run.seconds) for at in range(len(commands))]

    def alone(self, *words: object) -> list[object]:
        return [self.programs / "ccs-lts", *words, "--stats", "--no-reduce", "--threads", 1]

    @staticmethod
    def agree(ours: Run, single: Run) -> None:
        for pattern in (r"states: (\d+)", r"transitions: (\d+)"):
            if ours.number(pattern) != single.number(pattern):
                raise SystemExit(f"ccs-cluster and ccs-lts differ:\n{ours.output}\n{single.output}")

    def generation(self, model: list[object]) -> None:
        shapes = [(1, 1), (1, 2), (2, 1), (4, 1)]
        single, *runs = self.fastest([self.alone(*model), *(self.command(ranks, *model, "--threads", threads)
                                                           for ranks, threads in shapes)])
        heading(f"On a cluster: {runs[0].number(STATES):,} states and {runs[0].number(TRANSITIONS):,} transitions",
                "ranks", "threads each", "time, and the largest rank", "gain on one rank", "on `ccs-lts --threads 1`",
                "states on the fullest rank", "bytes sent a transition")
        for (ranks, threads), run in zip(shapes, runs):
            self.agree(run, single)
            row(ranks, threads, run, f"{runs[0].seconds / run.seconds:.2f}", ratio(single, run),
                f"{run.number(FULLEST) / run.number(STATES):.1%}", f"{run.number(SENT) / run.number(TRANSITIONS):.1f}")

    def wide(self, model: list[object]) -> None:
        """Forty components that never move take a bit each."""
        run = measure(self.command(2, *model, r"Scheduler | par i in 1..40: (a.0) \ {a}", "--threads", 1), self.folder)
        heading("The same with two words a state, on two ranks", "time, and the larger rank",
                "million transitions/s a rank", "bytes a state", "bytes sent a transition")
        row(run, f"{run.number(TRANSITIONS) / run.seconds / 2e6:.1f}",
            f"{2 * run.megabytes * 2**20 / run.number(STATES):.0f}", f"{run.number(SENT) / run.number(TRANSITIONS):.1f}")

    def capped(self, model: list[object], cap: str) -> None:
        heading(f"The same with `--max-memory {cap}`", "ranks", "outcome", "time, and the largest rank")
        for ranks, status, outcome in [(1, 3, "unknown"), (4, 0, "finishes")]:
            run = measure(self.command(ranks, *model, "--max-memory", cap), self.folder, status=status, repeats=1)
            row(ranks, outcome, run)

    def minimisation(self) -> None:
        heading("Minimising on two ranks of one thread", "process", "relation", "classes", "time, and the larger rank",
                "`ccs-lts --no-reduce --threads 1`", "bytes held a transition", "bytes sent a transition")
        for file, process, size in [("scheduler", "Scheduler", 16), ("scheduler", "Starts", 16), ("buffers", "Buffers", 20)]:
            size -= 6 if self.quick else 0
            for relation in ["strong", "branching"]:
                model: list[object] = [MODELS / f"{file}.ccs", "-D", f"N={size}", process, "--minimize", relation]
                ours = measure(self.command(2, *model, "--threads", 1), self.folder)
                single = measure(self.alone(*model), self.folder)
                self.agree(ours, single)
                transitions = ours.number(TRANSITIONS)
                row(f"`{process}` {size}", relation, ours.number(r"states: (\d+)"), ours, single,
                    f"{2 * ours.megabytes * 2**20 / transitions:.0f}", f"{ours.number(SENT) / transitions:.0f}")

    def depth(self) -> None:
        levels = 2000 if self.quick else 50_000
        heading("A chain, with one state on each level", "levels", "two ranks", "a level", "`ccs-lts`")
        (self.folder / "chain.ccs").write_text(f"Count(n) = if n < {levels - 1} then up.Count(n + 1);")
        ours = measure(self.command(2, "chain.ccs", "Count(0)"), self.folder)
        row(levels, ours, f"{ours.seconds / levels * 1e6:.0f} µs", measure(self.alone("chain.ccs", "Count(0)"), self.folder))


def cluster(programs: Path, folder: Path, quick: bool) -> None:
    if not (shutil.which("mpirun") and (programs / "ccs-cluster").exists()):
        print("\nccs-cluster is left out, since there is no MPI")
        return
    bench = Cluster(programs, folder, quick)
    model: list[object] = [MODELS / "scheduler.ccs", "-D", f"N={17 if quick else 20}"]
    bench.generation([*model, "Scheduler"])
    bench.wide(model)
    bench.capped([*model, "Scheduler"], "100M" if quick else "400M")
    bench.minimisation()
    bench.depth()
