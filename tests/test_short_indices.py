"""Indices have 32 bits on some systems, so counts and products must ask for 64."""

from random import Random

import numpy as np
import pytest

from ssr_lit import solve, split
from ssr_lit.solver.middle.codes import CodedHalf, Coding, Entries
from ssr_lit.solver.middle.join import runs_in_chunks
from ssr_lit.solver.middle.slices import size_of
from ssr_lit.solver.middle.states import States
from ssr_lit.toolkit.families import uniform


class Short(np.ndarray):
    """An array whose sums stay at 32 bits, unless they are told otherwise."""

    def sum(self, dtype=np.int32):
        return np.asarray(self).sum(dtype=dtype)

    def cumsum(self, axis=None, dtype=None, out=None):
        return np.asarray(self).cumsum(dtype=dtype or np.int32)


def short(*values):
    return np.array(values, np.int32).view(Short)


def test_a_state_is_rebuilt_from_beyond_2_to_the_32():
    outer, inner = (np.arange(size, dtype=np.int64) for size in (2**16, 2**18))
    tables = States(outer << 20, outer), States(inner, inner)
    half = CodedHalf(*tables, 1, Coding(0, wraps=False))
    entry = Entries(np.zeros(1, np.int64), short(20_000), short(12345))
    rebuilt = half.rebuild(entry, 2**40)
    assert (rebuilt.outer.tolist(), rebuilt.inner.tolist()) == (
        [2**16 - 1 - 20_000],  # the outer codes are in falling order
        [12345],
    )


def test_runs_may_hold_more_than_2_to_the_32():
    starts, stops = short(*[5] * 8), short(*[2**30 + 5] * 8)
    assert size_of((starts, stops)) == 2**33
    i, j = next(runs_in_chunks(starts, stops, 3))
    assert (i.tolist(), j.tolist()) == ([0, 0, 0], [5, 6, 7])


@pytest.mark.parametrize(
    "run",
    [
        lambda: solve(uniform(Random(0), 42, bits=70), 0, use_all=True),
        lambda: solve(uniform(Random(0), 80, bits=50), 0, size=3),
        lambda: solve(uniform(Random(0), 12, bits=40), 0.1, method="paper"),
        lambda: split(uniform(Random(0), 34, bits=48), 5, eps=0),
    ],
)
def test_the_same_answers_with_a_short_default_integer(run, monkeypatch):
    expected, arange = run(), np.arange
    monkeypatch.setattr(
        np, "arange", lambda *ends, dtype=np.int32: arange(*ends, dtype=dtype)
    )
    assert run() == expected
