"""Ordinary lists under ordinary conditions, at the default eps."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from random import Random
from time import perf_counter
from typing import Any

from targets import numpy_sort
from timing import Timing

from ssr_lit import solve

KINDS: dict[str, Callable[[Random], float]] = {
    "shelf prices that end in .95": lambda rng: (20 * rng.randint(1, 80) - 1) / 20,
    "invoices in cents": lambda rng: round(rng.paretovariate(1.2) * 40, 2),
    "ticks of a 2^22 Hz clock": lambda rng: rng.randint(500, 4 * 10**6) / 2**22,
    "minutes as hours": lambda rng: rng.randint(5, 480) / 60,
    "amounts with tax, unrounded": lambda rng: rng.randint(100, 30_000) / 100 * 1.19,
    "cells of nearly one capacity": lambda rng: round(rng.gauss(3000, 40)),
    "heights, all digits": lambda rng: rng.gauss(175, 22),
    "waiting times, all digits": lambda rng: rng.expovariate(1),
}
SIZES = (22, 75, 250, 3000)
CONDITIONS: list[dict[str, Any]] = [
    {},
    {"use_all": True},
    {"use_all": True, "equal_size": True},
    {"use_all": True, "factor": Fraction(7, 3)},
    {"must_use": [0, 1]},
    {"size": 2},
    {"size": 4},
    {"size": 1, "factor": 3},
    {"size": 4, "factor": Fraction(5, 4)},
    {"equal_size": True, "factor": 3},
]
GIVE_UP_AFTER = 10  # seconds
HEADER = ["Values", "Proven", "Median", "Slowest", "In sorts", "The slowest run"]


def runs_of(kind: str) -> Iterator[tuple[float, bool, str]]:
    """For each size and condition: the time, whether it was proven, and its name."""
    for n in SIZES:
        rng = Random(f"{kind} {n}")
        values = [KINDS[kind](rng) for _ in range(n)]
        for options in CONDITIONS:
            start = perf_counter()
            solution = solve(values, time_limit=GIVE_UP_AFTER, **options)
            asked = (f"`{name}={value}`" for name, value in options.items())
            name = ", ".join([f"n = {n:,}", *asked])
            yield perf_counter() - start, solution.status != "limit", name


def rows() -> Iterator[list[str]]:
    for kind in KINDS:
        runs, sort = sorted(runs_of(kind)), numpy_sort(2**25).seconds
        slowest, _, name = runs[-1]
        proven = sum(is_proven for _, is_proven, _ in runs)
        times = [str(Timing(seconds)) for seconds in (runs[len(runs) // 2][0], slowest)]
        yield [kind, f"{proven} of {len(runs)}", *times, f"{slowest / sort:.2f}", name]
