"""The benchmark models in the peers' languages, and systems that are hard to refine."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

Edge = tuple[int, str, int]


def mcrl2(actions: str, processes: Sequence[str], parts: Sequence[str], handshakes: Sequence[str],
          visible: str, silent: Sequence[str] = ()) -> str:
    """A handshake h is the action hS meeting hR, which gives the hidden hC."""
    meetings = ", ".join(f"{name}S|{name}R->{name}C" for name in handshakes)
    hidden = ", ".join([*(f"{name}C" for name in handshakes), *silent])
    return (f"act {actions}\nproc " + "\n".join(processes) + f"\ninit hide({{{hidden}}}, "
            f"allow({{{hidden}, {visible}}}, comm({{{meetings}}}, {' || '.join(parts)})));\n")


def scheduler_mcrl2(n: int) -> str:
    hand_on = f"goS((i+1) mod {n})"
    return mcrl2("goS, goR, goC, start, finish: Nat;",
                 ["Idle(i: Nat) = goR(i).Ready(i);",
                  f"Ready(i: Nat) = start(i).(finish(i).{hand_on}.Idle(i) + {hand_on}.finish(i).Idle(i));"],
                 ["Ready(0)", *(f"Idle({i})" for i in range(1, n))], ["go"], "start, finish")


def buffers_mcrl2(n: int) -> str:
    return mcrl2("linkS, linkR, linkC: Nat; put, get;",
                 ["First = put.linkS(1).First;", "Cell(i: Nat) = linkR(i).linkS(i+1).Cell(i);",
                  f"End = linkR({n - 1}).get.End;"],
                 ["First", *(f"Cell({i})" for i in range(1, n - 1)), "End"], ["link"], "put, get")


def philosophers_mcrl2(n: int) -> str:
    forks = [(i, i + 1) for i in range(n - 1)] + [(0, n - 1)]
    diners = [f"Phil{i} = upS({a}).upS({b}).{'dine' if i else 'eat'}.downS({a}).downS({b}).Phil{i};"
              for i, (a, b) in enumerate(forks)]
    return mcrl2("upS, upR, upC, downS, downR, downC: Nat; eat, dine;",
                 ["Fork(i: Nat) = upR(i).downR(i).Fork(i);", *diners],
                 [f"Fork({i}) || Phil{i}" for i in range(n)], ["up", "down"], "eat", ["dine"])


def scheduler_promela(n: int) -> str:
    """A cycler is idle (0), ready (1), started (2), finished first (3) or has passed on first (4)."""
    steps = []
    for i in range(n):
        me, after = f"s[{i}]", f"s[{(i + 1) % n}]"
        for guard, effect in [(f"{me} == 1", f"{me} = 2"), (f"{me} == 2", f"{me} = 3"),
                              (f"{me} == 4", f"{me} = 0"),
                              (f"{me} == 3 && {after} == 0", f"{me} = 0; {after} = 1"),
                              (f"{me} == 2 && {after} == 0", f"{me} = 4; {after} = 1")]:
            steps.append(f":: d_step {{ {guard} -> {effect} }}\n")
    return f"byte s[{n}];\nactive proctype Ring() {{\ns[0] = 1;\ndo\n{''.join(steps)}od\n}}\n"


def chain(n: int) -> Iterator[Edge]:
    return ((i, "a", i + 1) for i in range(n))


def fan(n: int) -> Iterator[Edge]:
    yield from ((i, "a", i + 1) for i in range(1, n))
    yield from ((0, "b", i) for i in range(1, n))


def ladder(n: int) -> Iterator[Edge]:
    yield from ((i, "tau", i + 1) for i in range(n))
    yield from ((i, f"a{i}", n) for i in range(n))


def fibonacci_ring(n: int) -> Iterator[Edge]:
    """A cycle labelled by the longest Fibonacci word of at most n letters."""
    shorter, word = "a", "ab"
    while len(word) + len(shorter) <= n:
        shorter, word = word, word + shorter
    return ((i, letter, (i + 1) % len(word)) for i, letter in enumerate(word))


def write_aut(path: Path, shape: Callable[[int], Iterator[Edge]], n: int) -> None:
    count = sum(1 for _ in shape(n))
    states = 1 + max(max(source, target) for source, _, target in shape(n))
    with path.open("w") as file:
        file.write(f"des (0, {count}, {states})\n")
        file.writelines(f'({source}, "{label}", {target})\n' for source, label, target in shape(n))
