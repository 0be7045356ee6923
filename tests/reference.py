"""Slow and plain answers that share no code with the package."""

import tracemalloc
from fractions import Fraction
from importlib.util import find_spec

import pytest

needs_fpylll = pytest.mark.skipif(not find_spec("fpylll"), reason="needs fpylll")


def peak_bytes(work):
    """What `work` returns, and the most memory that it held."""
    tracemalloc.start()
    try:
        return work(), tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def optimum(values):
    """The least ratio, from every reachable pair of sums."""
    sums = {(0, 0)}
    for value in values:
        sums |= {(x + value, y) for x, y in sums} | {(x, y + value) for x, y in sums}
    return min(Fraction(x) / y for x, y in sums if 0 < y <= x)


def audit(values, solution, best=None, stopped=False):
    """Assert that `solution` is a real pair, rightly scored and truly certified."""
    first, second = solution.subsets
    assert first and second
    assert sorted([*first, *second, *solution.unused]) == list(range(len(values)))
    x, y = (sum(values[i] for i in side) for side in solution.subsets)
    assert solution.sums == (x, y)
    assert solution.ratio == Fraction(x) / y
    assert 1 <= solution.lower_bound <= solution.ratio
    assert (solution.ratio > (1 + solution.eps) * solution.lower_bound) == stopped
    proven = "optimal" if solution.ratio == solution.lower_bound else "within_eps"
    assert solution.status == ("limit" if stopped else proven)
    assert best is None or solution.lower_bound <= best <= solution.ratio
