"""Ordinary lists through `split` at its default limit: which stay unproven?"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import product
from random import Random
from typing import Any

from ssr_lit import split
from ssr_lit.wording import spell_briefly

KINDS: dict[str, Callable[[Random], float]] = {
    "prices that end in .49 or .99": lambda rng: (50 * rng.randint(2, 120) - 1) / 100,
    "amounts in cents, a few of them huge": lambda rng: round(
        rng.paretovariate(1.3) * 40, 2
    ),
    "cells of nearly one capacity": lambda rng: round(rng.gauss(3000, 40)),
    "five distinct sizes": lambda rng: rng.choice([6, 35, 64, 170, 233]),
    "scores up to 1,000": lambda rng: rng.randint(200, 1000),
    "waiting times, all digits": lambda rng: rng.expovariate(1),
}
SHAPES = (16, 3), (24, 9), (45, 4), (45, 18), (90, 7), (90, 24), (500, 12)  # n and k
WIDE = Fraction(1, 1000)
HEADER = ["Values", "Proven", "Gap above 0.1%", "Widest gap", "Its run"]


def conditions_for(k: int) -> dict[str, dict[str, Any]]:
    return {
        "no condition": {},
        '`goal="smallest"`': {"goal": "smallest"},
        "`equal_size`": {"equal_size": True},
        "`tiers`": {"tiers": True},
        "shares of 2 and 3": {"shares": [2 + group % 2 for group in range(k)]},
        "rules": {"together": [(0, 1), (2, 3)], "apart": [(0, 2, 4), (5, 6)]},
    }


def runs_of(kind: str) -> Iterator[tuple[Fraction, str]]:
    """For each shape and condition: the gap, which is 0 if proven, and its name."""
    for (n, k), name in product(SHAPES, conditions_for(0)):
        rng = Random(f"{kind} {n} {k} {name}")
        values = [KINDS[kind](rng) for _ in range(n)]
        solution = split(values, k, **conditions_for(k)[name])
        gap = solution.ratio / solution.lower_bound - 1
        yield gap if solution.status == "limit" else Fraction(0), f"{n} in {k}, {name}"


def rows() -> Iterator[list[str]]:
    for kind in KINDS:
        runs = list(runs_of(kind))
        widest, name = max(runs)
        proven = f"{sum(gap == 0 for gap, _ in runs)} of {len(runs)}"
        wide = str(sum(gap > WIDE for gap, _ in runs))
        yield [kind, proven, wide, spell_briefly(widest), name if widest else ""]
