"""The speed targets. Each function measures one, and yields its rows of the table."""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from functools import partial
from random import Random
from typing import NamedTuple

import instances
import numpy as np
from peers import CAP, PEERS, Job, Solver, ssr_lit
from timing import Timing, best_of, measure

NANO, EXACT, PATIENT = Fraction(1, 10**9), Fraction(0), 600
PLAIN_PEERS = ["CP-SAT", "HiGHS", 'method="paper"', "literal paper"]
PARTITION_PEERS = [
    "CP-SAT",
    *(name for name in PEERS if name.startswith(("prtpy", "number"))),
]


class Row(NamedTuple):
    work: str
    ours: Timing
    peers: dict[str, Timing]
    target: str
    result: str
    met: bool


def job(
    make: instances.Maker, eps: Fraction, seed: int = 0, **conditions: int | str
) -> Job:
    return Job(make(Random(seed)), eps, **conditions)


def ours(task: Job, solver: Callable[[], Solver] = ssr_lit) -> Timing:
    timing = measure(solver, task, PATIENT)
    if timing.trouble:
        raise RuntimeError(f"no right answer: {timing}")
    return timing


def race(work: str, task: Job, names: list[str], times: int) -> Row:
    mine = ours(task)
    peers = {name: measure(PEERS[name], task, ours=mine) for name in names}
    return lead_over(work, mine, peers, times)


def lead_over(work: str, mine: Timing, peers: dict[str, Timing], times: int) -> Row:
    """Against the fastest peer that is right. A wrong one counts as taking the cap."""
    right = [peer.seconds for peer in peers.values() if not peer.trouble]
    lead = min(right, default=CAP) / mine.seconds
    target = (
        f"{times:,} times faster than the best peer"
        if times > 1
        else "faster than the best peer"
    )
    return Row(
        work,
        mine,
        peers,
        target,
        f"{'' if right else 'over '}{lead:,.0f} times",
        lead >= times,
    )


def against(work: str, mine: Timing, name: str, other: Timing, most: float) -> Row:
    share = mine.seconds / other.seconds
    target = "less than that" if most == 1 else f"at most {most} times that"
    return Row(work, mine, {name: other}, target, f"{share:.3g} times", share <= most)


def within_memory(row: Row, megabytes: float, name: str) -> Row:
    target, result = (
        f"{row.target}, under {name}".lstrip(", "),
        f"{row.result}, {row.ours.megabytes:.0f} MB",
    )
    return row._replace(
        target=target,
        result=result.lstrip(", "),
        met=row.met and row.ours.megabytes < megabytes,
    )


def numpy_sort(count: int) -> Timing:
    array = np.random.default_rng(0).integers(2**63, size=count)
    return Timing(best_of(lambda: np.sort(array)))


def by_turns(rounds: int, *runs: Callable[[], Timing]) -> list[Timing]:
    """The best time of each run. They take turns, so a slow spell hits them alike."""
    timings = [[run() for run in runs] for _ in range(rounds)]
    return [
        min(each, key=lambda timing: timing.seconds)
        for each in zip(*timings, strict=True)
    ]


def threads(count: int) -> Solver:
    return ssr_lit(executor=ThreadPoolExecutor(count))


def papers_table() -> Iterator[Row]:
    task = job(instances.bits(30, 30), Fraction(1, 10))
    dense, slow = (
        ours(task, PEERS['method="paper"']),
        ours(task, PEERS["literal paper"]),
    )
    lead = slow.seconds / dense.seconds
    work = '`method="paper"`, n = 30, 30-bit, eps = 0.1'
    yield Row(
        work,
        dense,
        {"literal paper": slow},
        "200 times faster",
        f"{lead:,.0f} times",
        lead >= 200,
    )
    large = ours(
        job(instances.bits(100, 30), Fraction(1, 100)), PEERS['method="paper"']
    )
    yield within_memory(
        Row('`method="paper"`, n = 100, 30-bit, eps = 0.01', large, {}, "", "", True),
        500,
        "500 MB",
    )


def general_solvers() -> Iterator[Row]:
    yield race(
        "n = 100, 50-bit, eps = 1e-12",
        job(instances.bits(100, 50), NANO / 1000),
        PLAIN_PEERS,
        1000,
    )
    yield race(
        "exact, n = 18, 44-bit", job(instances.bits(18, 44), EXACT), PLAIN_PEERS, 1000
    )


def exact_search() -> Iterator[Row]:
    mine = ours(job(instances.bits(30, 56), EXACT))
    yield against(
        "exact, n = 30, 56-bit", mine, "`np.sort` of 3^15", numpy_sort(3**15), 10
    )
    task = job(instances.bits(36, 64), EXACT)
    one, two = by_turns(
        3, *(partial(ours, task, partial(threads, count)) for count in (1, 2))
    )
    gain = one.seconds / two.seconds
    work = "exact, n = 36, 64-bit, two threads"
    row = Row(
        work,
        two,
        {"one thread": one},
        "1.6 times faster",
        f"{gain:.2f} times",
        gain >= 1.6,
    )
    yield within_memory(row, 2**31 / 1e6, "2 GiB")


def many_items() -> Iterator[Row]:
    tasks = [job(instances.bits(n, 60), NANO) for n in (10**6, 10**7)]
    million, ten_million = by_turns(3, *(partial(ours, task) for task in tasks))
    sorting = Timing(best_of(lambda: sorted(tasks[0].values)))
    yield against("a million 60-bit, eps = 1e-9", million, "`sorted()`", sorting, 2)
    yield against("ten million, likewise", ten_million, "a million", million, 13)


def geometric_values() -> Iterator[Row]:
    makers = [
        instances.geometric(200, f"{tenths}/10", noise)
        for tenths in range(15, 23)
        for noise in (1, 10, 40)
    ]
    slowest = max(
        (ours(job(make, NANO)) for make in makers), key=lambda timing: timing.seconds
    )
    dense = ours(job(instances.bits(50, 30), Fraction(1, 100)), PEERS['method="paper"'])
    work = (
        "200 geometric, bases 1.5 to 2.2, noise 1% to 40%, eps = 1e-9"
        f" (slowest of {len(makers)})"
    )
    yield against(work, slowest, '`method="paper"`, n = 50, eps = 0.01', dense, 1)


def lattice() -> Iterator[Row]:
    timings = [
        ours(job(instances.between(90, 10**23, 10**25), EXACT, seed))
        for seed in range(5)
    ]
    slowest, equal = (
        max(timings, key=lambda timing: timing.seconds),
        all(each.ratio == 1 for each in timings),
    )
    work = "exact, 90 of 25 digits, with the lattice (slowest of 5)"
    yield Row(
        work,
        slowest,
        {},
        "equal sums within 5 s",
        "equal sums" * equal,
        equal and slowest.seconds <= 5,
    )


def variations() -> Iterator[Row]:
    task = job(instances.bits(30, 48), EXACT, use_all=True)
    yield race("`use_all`, exact, n = 30, 48-bit", task, PARTITION_PEERS, 100)
    mine = ours(job(instances.bits(50, 100), EXACT, use_all=True))
    row = against(
        "`use_all`, exact, n = 50, 100-bit",
        mine,
        "`np.sort` of 2^25",
        numpy_sort(2**25),
        20,
    )
    yield within_memory(row, 2**31 / 1e6, "2 GiB")
    cents = instances.between(10_000, 1, 10**6)
    yield race(
        "`use_all`, 10,000 in cents, eps = 1e-9",
        job(cents, NANO, use_all=True),
        ["CP-SAT"],
        1,
    )
    yield race(
        "the same with `equal_size`",
        job(cents, NANO, use_all=True, equal_size=True),
        ["CP-SAT"],
        1,
    )
    yield race(
        "`size=11`, exact, 40 ratings",
        job(instances.between(40, 100, 1000), EXACT, size=11),
        ["CP-SAT"],
        1,
    )


TARGETS = [
    papers_table,
    general_solvers,
    exact_search,
    many_items,
    geometric_values,
    lattice,
    variations,
]

SLOWEST = {
    "n = 32, 200-bit, eps = 1e-18": partial(job, instances.bits(32, 200), NANO**2),
    "n = 40, 200-bit, eps = 1e-18": partial(job, instances.bits(40, 200), NANO**2),
    "exact, n = 42, 200-bit": partial(job, instances.bits(42, 200), EXACT),
    "exact, n = 30, 56-bit plus 2^200": partial(
        job, instances.bits(30, 56, 2**200), EXACT
    ),
    "exact, Conway-Guy, n = 32": partial(job, instances.conway_guy(32), EXACT),
    "exact, 200 geometric, base 2.1, noise 20%": partial(
        job, instances.geometric(200, "2.1", 20), EXACT
    ),
    "10 far-apart clusters of 20, eps = 1e-12": partial(
        job, instances.clusters(10, 20), NANO / 1000
    ),
    "`size=3`, exact, n = 300, 70-bit": partial(
        job, instances.bits(300, 70), EXACT, size=3
    ),
    "`size=5`, exact, n = 100, 70-bit": partial(
        job, instances.bits(100, 70), EXACT, size=5
    ),
    "`use_all`, 2,000 converted amounts with six decimals": partial(
        job, instances.converted(2000), NANO, use_all=True
    ),
    "`use_all`, exact, n = 64, 100-bit": partial(
        job, instances.bits(64, 100), EXACT, use_all=True
    ),
}
