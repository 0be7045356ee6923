"""The speed targets for more than two groups, and the lists that are slowest."""

from collections.abc import Iterator
from functools import partial
from random import Random
from statistics import median

import instances
from group_peers import BY_DIFFERENCE, EXACT_PEERS, HEURISTICS, ssr_lit_split
from peers import Job
from targets import (
    EXACT,
    NANO,
    Row,
    against,
    by_turns,
    job,
    lead_over,
    numpy_sort,
    ours,
)
from timing import Timing, best_of, measure

from ssr_lit import solve
from ssr_lit.solver.solve import DEFAULT_WORK_LIMIT
from ssr_lit.wording import spell_briefly

SEEDS = range(5)


def makespan(n: int, k: int, seed: int = 0) -> Job:
    return job(
        instances.bits(n, 48), EXACT, seed, use_all=True, groups=k, goal="largest"
    )


def peer_timing(name: str, task: Job, mine: Timing) -> Timing:
    """A peer with another objective is not held to our optimum."""
    has_our_goal = name.removeprefix("prtpy ") not in BY_DIFFERENCE
    return measure(EXACT_PEERS[name], task, ours=mine if has_our_goal else None)


def exact_peers() -> Iterator[Row]:
    for k in (3, 5, 8):
        task = makespan(30, k)
        mine = ours(task)
        peers = {name: peer_timing(name, task, mine) for name in EXACT_PEERS}
        yield lead_over(f"exact, n = 30, 48-bit, k = {k}", mine, peers, 100)


def fifty_items() -> Iterator[Row]:
    for k in (3, 5, 8, 10):
        before = numpy_sort(2**25)
        seconds = [ours(makespan(50, k, seed)).seconds for seed in SEEDS]
        sort = min(before, numpy_sort(2**25))
        work = (
            f"exact, n = 50, 48-bit, k = {k} (median; slowest {Timing(max(seconds))})"
        )
        yield against(work, Timing(median(seconds)), "`np.sort` of 2^25", sort, 5)


EVERYDAY = {
    "200 timings in ms over 10 workers": partial(
        job, instances.timings(200), groups=10
    ),
    "8 teams of 11": partial(
        job, instances.between(88, 400, 900), groups=8, equal_size=True
    ),
    "13 packs of 4": partial(
        job, instances.between(52, 2300, 2700), groups=13, equal_size=True
    ),
}


def everyday() -> Iterator[Row]:
    for name, make in EVERYDAY.items():
        timings = [
            measure(ssr_lit_split, make(NANO, seed, use_all=True)) for seed in SEEDS
        ]
        proven = sum(not timing.trouble for timing in timings)
        slowest = max(timing.seconds for timing in timings)
        yield Row(
            f"`split`, {name} (slowest of {len(timings)})",
            Timing(slowest),
            {},
            "proven, under 1 s",
            f"{proven} of {len(timings)} proven",
            proven == len(timings) and slowest < 1,
        )


def many_items() -> Iterator[Row]:
    tasks = [
        job(instances.bits(n, 30), NANO, use_all=True, groups=16)
        for n in (10**5, 10**6)
    ]
    fewer, more = by_turns(3, *(partial(ours, task, ssr_lit_split) for task in tasks))
    work = "`split`, 100,000 of 30 bits into 16"
    yield Row(work, fewer, {}, "under 2 s", "proven", fewer.seconds < 2)
    yield against("a million, likewise", more, "100,000", fewer, 15)


TARGETS = [exact_peers, fifty_items, everyday, many_items]


def heuristic_rows() -> Iterator[list[str]]:
    """Each solver's time, and how far its ratio is above 1."""
    tasks = {f"n = 30, 48-bit, k = {k}": makespan(30, k) for k in (3, 5, 8)}
    name, make = next(iter(EVERYDAY.items()))
    tasks[name] = make(NANO, use_all=True, goal="largest")
    for work, task in tasks.items():
        timings = [
            measure(each, task) for each in (*HEURISTICS.values(), ssr_lit_split)
        ]
        yield [
            work,
            *(f"{spell_briefly(each.ratio - 1)} in {each}" for each in timings),
        ]


SLOWEST = {
    "60 of 48 bits, k = 12": (instances.bits(60, 48), {"groups": 12}),
    "200 of 48 bits, k = 20": (instances.bits(200, 48), {"groups": 20}),
    "300 of 14 bits, k = 100": (instances.bits(300, 14), {"groups": 100}),
    "3,000 of 14 bits, k = 1,000": (instances.bits(3000, 14), {"groups": 1000}),
    "200 from 200 to 800, k = 80": (instances.between(200, 200, 800), {"groups": 80}),
    "100 from 2,300 to 2,700, shares 1:2:3 eleven times": (
        instances.between(100, 2300, 2700),
        {"shares": [1, 2, 3] * 11},
    ),
    "90 from 2,300 to 2,700, shares 2 to 8 twice": (
        instances.between(90, 2300, 2700),
        {"shares": [*range(2, 9)] * 2},
    ),
    "items may stay out, 30 of 48 bits, k = 3": (
        instances.bits(30, 48),
        {"groups": 3, "use_all": False},
    ),
    "items may stay out, 100 timings, k = 33, `size=2`": (
        instances.timings(100),
        {"groups": 33, "size": 2, "use_all": False},
    ),
}


def slow_row(work: str) -> list[str]:
    """The time and the gap at the default limit of `split`."""
    make, options = SLOWEST[work]
    values, answers = make(Random(0)), []
    options = {"use_all": True, "work_limit": DEFAULT_WORK_LIMIT, **options}
    seconds = best_of(lambda: answers.append(solve(values, **options)))
    gap = answers[0].ratio / answers[0].lower_bound - 1
    return [work, str(Timing(seconds)), spell_briefly(gap)]
