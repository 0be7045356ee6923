"""What a task weighs, and how a local cluster of processes compares with threads."""

import pickle
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context
from random import Random
from statistics import mean
from time import perf_counter

import instances
from timing import Timing

from ssr_lit import solve
from ssr_lit.solver.run.workers import cores

SEARCHES = {  # the values, and the keywords
    "exact, n = 33, 64-bit": (instances.bits(33, 64), {}),
    "`use_all`, exact, n = 54, 100-bit": (instances.bits(54, 100), {"use_all": True}),
    "exact, n = 48, 48-bit, k = 3": (
        instances.bits(48, 48),
        {"use_all": True, "groups": 3},
    ),
    "exact, n = 48, 48-bit, k = 10": (
        instances.bits(48, 48),
        {"use_all": True, "groups": 10, "goal": "largest"},
    ),
}
HEADER = ["Work", "Tasks", "Bytes a task", "Threads", "Processes", "Dask"]


class Weighing(ThreadPoolExecutor):
    """Threads that keep the size that each task would have on a network."""

    def __init__(self) -> None:
        super().__init__(cores())
        self.sizes: list[int] = []

    def submit(self, work: Callable[[object], object], job: object) -> Future[object]:
        self.sizes.append(len(pickle.dumps((work, job))))
        return super().submit(work, job)


def seconds_for(work: str, executor: Executor | None) -> float:
    make, options = SEARCHES[work]
    values, start = make(Random(0)), perf_counter()
    solve(values, 0, executor=executor, **options)
    return perf_counter() - start


def rows() -> Iterator[list[str]]:
    from distributed import Client, LocalCluster

    local = {"threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with (
        ProcessPoolExecutor(cores(), get_context("spawn")) as processes,
        LocalCluster(n_workers=cores(), **local) as cluster,
        Client(cluster) as client,
    ):
        executors = [processes, client.get_executor()]
        for executor in executors:  # so that starting up is not timed
            list(executor.map(solve, [[1, 2, 3]] * 4 * cores()))
        for work in SEARCHES:
            with Weighing() as scale:
                seconds_for(work, scale)
            threads = seconds_for(work, None)
            ratios = [seconds_for(work, each) / threads for each in executors]
            sizes = [f"{len(scale.sizes):,}", f"{mean(scale.sizes):,.0f}"]
            slower = [f"{ratio:.2f} times that" for ratio in ratios]
            yield [work, *sizes, str(Timing(threads)), *slower]
