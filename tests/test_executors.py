"""Slices give the same answer wherever they run."""

import os
import signal
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context
from random import Random

import pytest
from distributed import Client, LocalCluster

from ssr_lit import solve
from ssr_lit.toolkit.families import uniform

VALUES = uniform(Random(0), 29, bits=60)


@pytest.fixture(scope="module")
def expected():
    return solve(VALUES, 0)


class Watched(Executor):
    """Passes tasks on, and keeps their futures."""

    def __init__(self, inner, before=lambda count: None):
        self.inner, self.before, self.futures = inner, before, []

    def submit(self, work, *arguments):
        self.before(len(self.futures))
        self.futures.append(self.inner.submit(work, *arguments))
        return self.futures[-1]

    def did_the_work(self):
        return len(self.futures) > 10 and not any(
            future.exception() for future in self.futures
        )


@pytest.mark.parametrize(
    "make",
    [
        lambda: ThreadPoolExecutor(1),
        lambda: ThreadPoolExecutor(5),
        lambda: ProcessPoolExecutor(2, get_context("spawn")),
    ],
)
def test_standard_executors(make, expected):
    with make() as pool:
        assert solve(VALUES, 0, executor=(watched := Watched(pool))) == expected
        assert watched.did_the_work()


def test_an_early_stop_is_the_same_on_any_number_of_threads():
    # Many equal pairs, so the order of the slices decides.
    values = uniform(Random(1), 38, bits=47)
    with ThreadPoolExecutor(1) as one, ThreadPoolExecutor(7) as many:
        assert solve(values, 0, executor=one) == solve(
            values, 0, executor=(watched := Watched(many))
        )
    assert watched.futures


def test_a_dead_executor_loses_nothing(expected, caplog):
    with ThreadPoolExecutor(1) as pool:
        pass
    assert solve(VALUES, 0, executor=pool) == expected
    assert caplog.text.count("the executor failed") == 1


@pytest.mark.filterwarnings("ignore::ResourceWarning")  # the killed worker's sockets
def test_a_dask_cluster_also_when_a_worker_is_killed(expected):
    settings = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "dashboard_address": None,
    }
    with LocalCluster(**settings) as cluster, Client(cluster) as client:
        assert (
            solve(VALUES, 0, executor=(watched := Watched(client.get_executor())))
            == expected
        )
        assert watched.did_the_work()

        victim = min(client.run(os.getpid).values())
        watched = Watched(
            client.get_executor(),
            lambda count: count == 5 and os.kill(victim, signal.SIGKILL),
        )
        assert solve(VALUES, 0, executor=watched) == expected
        assert watched.did_the_work()
        assert victim not in client.run(os.getpid, on_error="ignore").values()
