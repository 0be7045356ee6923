"""Masks, columns and odd options are read as meant, or refused by name."""

from array import array
from decimal import Decimal
from inspect import signature

import numpy as np
import pandas as pd
import polars as pl
import pytest

from ssr_lit import InputError, solve

VALUES = [10, 11, 50, 70, 500]
MASK = [False, False, False, False, True]
NAMED = pd.Series(VALUES, index=list("abcde"))


@pytest.mark.parametrize(
    "mask",
    [
        MASK,
        tuple(MASK),
        iter(MASK),
        np.array(VALUES) > 100,
        pd.Series(VALUES) > 100,
        pd.Series(MASK, dtype="boolean"),
        pl.Series(VALUES) > 100,
        {0: False, 4: True},
    ],
)
def test_a_mask_is_a_mask(mask):
    assert solve(VALUES, must_use=mask) == solve(VALUES, must_use=[4])


@pytest.mark.parametrize("items", [NAMED, NAMED.to_dict()])
@pytest.mark.parametrize("mask", [MASK, NAMED > 100, (NAMED > 100)[::-1]])
def test_a_mask_with_labels_goes_by_them(items, mask):
    assert solve(items, must_use=mask) == solve(items, must_use="e")


def test_an_empty_choice_and_labels_that_are_booleans():
    assert solve(VALUES, must_use=[False] * 5) == solve(VALUES)
    assert not solve({True: 9, "a": 1, "b": 1}, must_use=[True]).unused


@pytest.mark.parametrize(
    ("items", "mask", "cause"),
    [
        (VALUES, [False, True], "a mask of length 2, but there are 5"),
        (VALUES, True, "a mask of length 1"),
        (VALUES, [True, 4], "mixes True or False with other"),
        (VALUES, pd.Series([*MASK[1:], None], dtype="boolean"), "mixes"),
        (VALUES, pd.Series(MASK)[::-1], "labels are not the keys"),
        (NAMED, pd.Series(MASK), "labels are not the keys"),
        (NAMED, {"e": True, "z": False}, "unknown key 'z'"),
        ([3, 5], {True, False}, "a mask needs an order"),
        (VALUES, pd.DataFrame(MASK), "must_use is a whole DataFrame"),
    ],
)
def test_a_doubtful_mask_is_refused(items, mask, cause):
    with pytest.raises(InputError, match=cause):
        solve(items, must_use=mask)


def test_zeros_and_ones_stay_keys_with_a_note(caplog):
    by_keys = solve(VALUES, must_use=[0, 1])
    assert not caplog.text
    assert solve(VALUES, must_use=[0, 0, 0, 0, 1]) == by_keys
    assert "a mask needs True and False" in caplog.text


@pytest.mark.parametrize(
    ("must_use", "doubt"),
    [({0: 0, 1: 1}, "not 0 and 1"), (pd.Series({3: 0, 4: 1}), "pass its index")],
)
def test_keys_that_could_be_meant_otherwise(must_use, doubt, caplog):
    assert solve(VALUES, must_use=must_use) == solve(VALUES, must_use=[0, 1])
    assert doubt in caplog.text


ROWS_OF_KEYS = np.array([[1, 2]])
ODD = [
    np.array(1.5),
    np.array([1.5, -2]),
    ROWS_OF_KEYS,
    Decimal("sNaN"),
    [Decimal("sNaN")],
    [(1, [2])],
    float("nan"),
    -float("inf"),
    pd.NA,
    pd.Series([1.5, -2]),
    pd.DataFrame({1: [1, 2], 2: [3, 4]}),
    pl.Series([1.5, -2]),
    1j,
    object(),
]
OPTIONS = [name for name in signature(solve).parameters if name != "items"]


@pytest.mark.parametrize("name", [name for name in OPTIONS if name != "progress"])
def test_an_odd_option_is_refused_by_name(name):
    for value in ODD:
        if name in ("together", "apart") and value is ROWS_OF_KEYS:
            continue  # for these, each row is a collection
        with pytest.raises(InputError, match=name.removesuffix("s")):
            solve(VALUES, **{name: value})


def test_progress_must_be_true_or_false():
    assert solve(VALUES, progress=None) == solve(VALUES, progress="yes")
    for value in (np.array([1, 2]), pd.NA):
        with pytest.raises(InputError, match="progress"):
            solve(VALUES, progress=value)


@pytest.mark.parametrize("limit", [np.float32("inf"), Decimal("Infinity")])
def test_an_infinite_limit_is_no_limit(limit):
    assert solve(VALUES, time_limit=limit, work_limit=limit) == solve(VALUES)


TENTHS = [0.1, 0.2, 0.3]


@pytest.mark.parametrize(
    "column",
    [
        np.array(TENTHS, np.float32),
        pd.Series(TENTHS, dtype="float32"),
        pd.Series(TENTHS, dtype="float16"),
        pd.Series(TENTHS, dtype="Float32"),
        pd.Series(TENTHS, dtype="float32").astype("category"),
        pd.Index(TENTHS, dtype="float32"),
        pl.Series(TENTHS, dtype=pl.Float32),
        array("f", TENTHS),
    ],
)
def test_short_floats_keep_their_spelling(column):
    assert solve(column, eps=0).sums == (Decimal("0.3"), Decimal("0.3"))


@pytest.mark.parametrize("library", [pd, pl])
def test_a_table_is_told_to_be_one_column(library):
    with pytest.raises(InputError, match=r"^items is a whole DataFrame; pass one col"):
        solve(library.DataFrame({"name": ["a", "b"], "amount": [1, 2]}))


def test_a_gap_in_a_column_is_named():
    with pytest.raises(InputError, match="item 1 is not a"):
        solve(pl.Series([0.1, None, 0.3], dtype=pl.Float32))
