"""Everyday splits end proven, and a stopped run says what could still be gained."""

import re
from collections import Counter
from fractions import Fraction
from itertools import product
from random import Random

import numpy as np
import pytest
from alone import BY_NAME, Audited
from reference import audit_groups, optimum_of_groups, score, shares_asked

from ssr_lit import solve, split
from ssr_lit.solver.improve.exchanges import choose_pairs
from ssr_lit.solver.model.features import features_of
from ssr_lit.solver.patterns import column_generation

KINDS = {
    "prices": lambda rng: (
        100 * int(rng.lognormvariate(2.5, 0.8)) + rng.choice([99, 95])
    ),
    "cells": lambda rng: rng.randint(2400, 2600),
    "giants": lambda rng: 1 + int(rng.paretovariate(0.9) * 1000),
    "scores": lambda rng: rng.randint(200, 800),
    "two values": lambda rng: rng.choice([6] * 40 + [151]),
}
RULES = {"together": [(0, 1), (2, 3)], "apart": [(4, 5), (6, 7)]}


def drawn(kind, n, seed=0):
    rng = Random(seed)
    return [KINDS[kind](rng) for _ in range(n)]


@pytest.mark.parametrize(
    ("kind", "n", "options"),
    [
        ("giants", 60, {"groups": 6, "tiers": True}),
        ("giants", 60, {"groups": 10, "equal_size": True}),
        ("giants", 30, {"shares": [1, 2, 3] * 4}),
        ("giants", 40, {"groups": 12, **RULES}),
        ("prices", 60, {"groups": 5}),
        ("prices", 302, {"groups": 6, "equal_size": True}),
        ("cells", 50, {"groups": 6, **RULES}),
        ("cells", 50, {"shares": [1, 2, 3] * 2}),
        ("scores", 24, {"shares": [1, 2, 3] * 4}),
        ("scores", 50, {"groups": 20}),
        ("scores", 900, {"groups": 200, "goal": "largest"}),
    ],
    ids=str,
)
def test_each_kind_of_everyday_list_is_proven_at_the_default_limit(kind, n, options):
    values = drawn(kind, n)
    solution = split(values, **options)
    audit_groups(values, solution, use_all=True, **options)
    assert solution.status == "optimal"


def test_thousands_of_two_values_reach_equal_sums():
    """Each group needs an odd number of the rare value."""
    values = [51] * 30 + [2] * 11_985
    assert set(split(values, 12).sums) == {2125}


def test_the_one_group_with_room_gets_a_partner_among_an_odd_number():
    is_off, rng = np.array([True, True, True, True, False]), np.random.RandomState(0)
    pairs = [choose_pairs(is_off, 0, False, rng) for _ in range(20)]
    assert {int(group) for each in pairs for group in np.ravel(each)} == set(range(5))


def larger_cases(seeds):
    """Four or five groups, so that a part has parts of its own."""
    for rng in map(Random, seeds):
        k = rng.choice([4, 4, 5])
        values = drawn(rng.choice(list(KINDS)), rng.randint(8, 9), rng.random())
        options = {"groups": k, "use_all": True, "equal_size": rng.random() < 0.4}
        options["goal"] = rng.choice(["ratio", "ratio", "largest", "smallest"])
        if k == 4 and rng.random() < 0.3:
            options["shares"] = rng.choices([1, 2, 4, 9], k=k)
        yield values, options, 0, optimum_of_groups(values, **options)


@pytest.mark.sweep
@pytest.mark.parametrize("cells", [4, 4096])
def test_the_methods_alone_raise_the_bound_and_prove_nothing_false(cells, patch):
    patch(column_generation, FIRST_CELLS=cells)
    names, raised = ["giants", "rich and poor", "patterns"], Counter()
    for case, name in product(larger_cases(range(cells, cells + 50)), names):
        best = Audited(*case)
        if best.is_open and features_of(best.problem) in BY_NAME[name].supports:
            best.run([BY_NAME[name]], work=3 * 10**6)
            raised[name] += best.lower_bound > best.first_bound
    assert all(raised[name] >= 10 for name in names), raised


def gain_of(solution):
    [line] = [each for each in str(solution).splitlines() if "Could gain" in each]
    return Fraction(re.search(r"at most what \w+ (\S+)", line)[1]), line


@pytest.mark.parametrize("goal", ["ratio", "largest", "smallest"])
@pytest.mark.parametrize("shares", [None, [3, 1, 2]])
def test_the_gain_would_bring_the_worst_sum_to_the_bound(goal, shares):
    values = [Fraction(each, 100) for each in drawn("scores", 7)]
    options = {"groups": 3, "goal": goal, "shares": shares}
    solution = split(values, work_limit=0, **options)
    assert solution.status == "limit"
    (gain, line), each_share = gain_of(solution), shares_asked(**options)
    loads = [
        Fraction(s) / share for s, share in zip(solution.sums, each_share, strict=True)
    ]
    worst = loads.index(max(loads) if goal == "largest" else min(loads))
    assert (f"group {worst + 1}" if shares else "est sum") in line
    mean, moved = sum(values) / sum(each_share), gain / each_share[worst]
    ratio_after = {
        "ratio": max(loads) / (min(loads) + moved),
        "largest": (max(loads) - moved) / mean,
        "smallest": mean / (min(loads) + moved),
    }[goal]
    assert score(solution.sums, each_share, goal) == solution.ratio
    rounding = (solution.ratio - solution.lower_bound) / 100  # up, to three digits
    assert solution.lower_bound - rounding <= ratio_after <= solution.lower_bound


def test_the_gain_for_a_target_covers_the_best_answer():
    values, improved = drawn("scores", 9), 0
    for target in range(1000, 2000, 100):
        stopped, best = (solve(values, 0, target=target, work_limit=w) for w in (0, 9))
        assert "Could gain" not in str(best)
        if nearer := abs(stopped.sums[0] - target) - abs(best.sums[0] - target):
            gain, line = gain_of(stopped)
            assert nearer <= gain and "nearer the target" in line
            improved += 1
    assert improved >= 5
