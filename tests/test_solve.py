"""What `solve` takes and what it gives back."""

import dataclasses
import json
import pickle
from decimal import Decimal
from fractions import Fraction
from random import Random

import numpy as np
import pandas as pd
import pytest
from reference import audit

from ssr_lit import InputError, solve

pytestmark = pytest.mark.parametrize("method", ["auto", "paper"])


@pytest.mark.parametrize(
    "items",
    [
        lambda: [8, 3, 20, 5],
        lambda: (value for value in [8, 3, 20, 5]),
        lambda: np.array([8, 3, 20, 5], np.uint8),
        lambda: np.array([0.8, 0.3, 2, 0.5], np.float32),
        lambda: [np.int64(8), 3.0, Decimal("20.00"), Fraction(5)],
        lambda: [Fraction(8, 7), Fraction(3, 7), 3, Fraction(5, 7)],
        lambda: [8e300, 3e300, 20e300, 5e300],
    ],
)
def test_kinds_of_items(items, method):
    solution = solve(items(), method=method)
    assert (solution.subsets, solution.unused, solution.ratio) == (
        ((0,), (1, 3)),
        (2,),
        1,
    )


@pytest.mark.parametrize("container", [dict, pd.Series])
def test_labels_are_keys(container, method):
    solution = solve(
        container({"a": 0.1, "b": 0.2, "none": 0, "c": 0.3}), method=method
    )
    assert (solution.subsets, solution.unused) == ((("a", "b"), ("c",)), ("none",))
    assert solution.sums == (Decimal("0.3"), Decimal("0.3"))


def test_long_decimals_are_not_rounded(method):
    small, large = Decimal("1" + "0" * 40 + ".01"), Decimal("3" + "0" * 40 + ".10")
    solution = solve([small, large], 0, method=method)
    assert solution.sums == (large, small)
    assert f"Difference: 2{'0' * 40}.09" in str(solution)


def test_integers_of_any_size_are_solved_and_printed(method):
    values = [3 * 10**5000 + 1, 5 * 10**5000, 8 * 10**5000, 10**5002]
    solution = solve(values, 0.01, method=method)
    audit(values, solution)
    assert "1 + 1.25e-5001" in str(solution)
    assert len(solution.to_dict()["sums"][0]) == 5001


def test_the_order_does_not_change_the_groups(method):
    rng = Random(0)
    values = [rng.getrandbits(30) for _ in range(14)]
    answers = {
        tuple(map(frozenset, solve(rng.sample(values, 14), 0.1, method=method).values))
        for _ in range(5)
    }
    assert len(answers) == 1


def test_equal_values_are_pointed_out(method):
    solution = solve([0, 7, 0, 100, 7], method=method)
    assert solution.subsets == ((1,), (4,))
    assert "two items of equal value" in str(solution)


def test_a_solution_is_frozen_and_travels(method):
    solution = solve(
        {"a": Decimal("12.50"), ("b", 1): Decimal("12.49"), "c": 100}, 0, method=method
    )
    with pytest.raises(dataclasses.FrozenInstanceError):
        solution.ratio = 1
    assert pickle.loads(pickle.dumps(solution)) == solution
    expected = {
        "subsets": [
            [{"label": "a", "value": "12.50"}],
            [{"label": "('b', 1)", "value": "12.49"}],
        ],
        "sums": ["12.50", "12.49"],
        "unused": ["c"],
        "ratio": "1250/1249",
        "lower_bound": "1250/1249",
        "status": "optimal",
        "eps": "0",
        "method": method,
    }
    assert json.loads(json.dumps(solution.to_dict())).items() >= expected.items()


@pytest.mark.parametrize(
    ("items", "cause"),
    [
        ([], "two positive items, but there are none"),
        ([0, 5, 0.0], "two positive items, but there is one"),
        ([3, -5, 8], "item 1 is negative: -5"),
        ([3, -(10**5000)], "item 1 is negative"),
        ({"tea": float("nan"), "cake": 3}, "item 'tea' is not a finite number"),
        ([3, Decimal("sNaN")], "item 1 is not a finite number"),
        ([3, np.inf], "item 1 is not a finite number"),
        ([3, "5"], "item 1 is text, not a number: '5'"),
        ([3, None], "item 1 is not a number: None"),
        ([3, True], "item 1 is not a number: True"),
        ([3, 1j], "item 1 is not a number"),
        ([3, Decimal("1e999999999")], "item 1 has an exponent"),
        (pd.Series([1, None, 3], dtype="Int64"), "item 1 is not a number"),
        (np.ma.array([1, 2, 3], mask=[0, 1, 0]), "item 1 is not a number"),
        (pd.Series([1, 2], index=["a", "a"]), "'a' is used more than once"),
        (np.ones((2, 2)), "one dimension"),
        ("prices.csv", "read_items"),
        (5, "list or a mapping"),
    ],
)
def test_bad_items(items, cause, method):
    with pytest.raises(InputError, match=cause):
        solve(items, method=method)


@pytest.mark.parametrize(
    ("name", "value"),
    [("eps", bad) for bad in (1, -0.1, float("nan"), "0.1", Decimal("1e-999999999"))]
    + [("method", "fast"), ("max_memory", 0), ("max_memory", "2GB")],
)
def test_bad_options(name, value, method):
    with pytest.raises(InputError, match=name):
        solve([3, 5, 8], **{"method": method, name: value})


def test_unused_decimals_are_not_copied_and_have_the_same_places(method):
    large = Decimal("900.25")
    items = [3, 3, large, Decimal("70.5"), 20, Decimal("-0.00")]
    left = solve(items, method=method).unused_values
    assert list(map(str, left)) == ["900.25", "70.50", "20.00", "0.00"]
    assert left[0] is large
