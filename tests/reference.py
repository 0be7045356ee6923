"""Slow and plain answers that share no code with the package."""

from fractions import Fraction


def optimum(values):
    """The least ratio, from every reachable pair of sums."""
    sums = {(0, 0)}
    for value in values:
        sums |= {(x + value, y) for x, y in sums} | {(x, y + value) for x, y in sums}
    return min(Fraction(x) / y for x, y in sums if 0 < y <= x)


def audit(values, solution, best=None):
    """Assert that `solution` is a real pair, rightly scored, with a true certificate."""
    first, second = solution.subsets
    assert first and second
    assert sorted([*first, *second, *solution.unused]) == list(range(len(values)))
    x, y = (sum(values[i] for i in side) for side in solution.subsets)
    assert solution.sums == (x, y)
    assert solution.ratio == Fraction(x) / y
    assert 1 <= solution.lower_bound <= solution.ratio <= (1 + solution.eps) * solution.lower_bound
    assert solution.status == ("optimal" if solution.ratio == solution.lower_bound else "within_eps")
    assert best is None or solution.lower_bound <= best <= solution.ratio
