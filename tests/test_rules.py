"""Parties, cliques, tiers and a target, in any mix with the other conditions."""

from fractions import Fraction
from random import Random

import pytest
from reference import audit_groups, optimum_by_enumeration

from ssr_lit import InputError, solve

RANGES = [(0, 3), (0, 9), (5, 6), (1, 99), (900, 1000), (1, 2**40), (1, 2**80)]


def draw_collections(rng, n, counts):
    sizes = [min(n, rng.choice([2, 2, 2, 3, 4])) for _ in range(rng.choice(counts))]
    return [rng.sample(range(n), size) for size in sizes]


def draw_mix(rng, k):
    """Values that enumeration can handle, and any of the conditions."""
    use_all = rng.random() < (0.6 if k > 1 else 0.1)
    most = {1: 10, 2: 9, 3: 7, 4: 6}[k] if use_all else {1: 10, 2: 7, 3: 6, 4: 5}[k]
    n, (low, high) = rng.randint(max(k, most - 3), most), rng.choice(RANGES)
    values = [rng.randint(low, high) for _ in range(n)]
    options = {
        "groups": k,
        "use_all": use_all,
        "together": draw_collections(rng, n, [0, 0, 1, 1, 2]),
        "apart": draw_collections(rng, n, [0, 0, 1, 2, 4] if k > 1 else [0, 0, 1, 3]),
        "tiers": use_all and rng.random() < 0.3,
        "must_use": rng.sample(range(n), min(n, rng.choice([0, 0, 1, 2]))),
        "equal_size": rng.random() < 0.3,
        "size": rng.randint(1, n // k) if rng.random() < 0.2 else None,
    }
    if k == 1 and rng.random() < 0.9:
        target = Fraction(rng.randint(1, 3 * sum(values) + 1), rng.choice([2, 3, 9]))
        return values, options | {"target": target}
    if use_all:
        options["goal"] = rng.choice(["ratio", "ratio", "largest", "smallest"])
    if rng.random() < 0.3:
        options["shares"] = [rng.choice([1, 2, 3, 7]) for _ in range(k)]
    elif k == 2 and rng.random() < 0.2:
        options["factor"] = Fraction(3, 2)
    return values, options


@pytest.mark.parametrize("k", [1, 2, 3, 4])
@pytest.mark.parametrize("seed", range(3))
def test_any_mix_of_conditions_agrees_with_enumeration(k, seed):
    rng, solved, refused = Random(10 * seed + k), 0, 0
    for _ in range(100):
        values, options = draw_mix(rng, k)
        best = optimum_by_enumeration(values, **options)
        if best is None:
            refused += 1
            with pytest.raises(InputError) as error:
                solve(values, **options)
            assert type(error.value) is InputError
        else:
            solved += 1
            for eps in (0, Fraction(1, 20)):
                solution = solve(values, eps, **options)
                audit_groups(values, solution, best, **options)
                assert solution.status != "limit"
    assert solved >= 25 and refused >= 5
