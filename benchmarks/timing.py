"""Time one solver on one job, in a process of its own, and recheck its answer."""

import os
import resource
from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from itertools import chain, zip_longest
from multiprocessing import get_context
from multiprocessing.connection import Connection
from time import perf_counter
from typing import NamedTuple

from peers import CAP, Groups, Job, Solver


class Timing(NamedTuple):
    seconds: float
    megabytes: float = 0
    ratio: Fraction | None = None
    trouble: str = ""  # why there is no right answer

    def __str__(self) -> str:
        if self.trouble == "capped":
            return f"over {self.seconds:.0f} s"
        time = (
            f"{self.seconds * 1000:.3g}\xa0ms"
            if self.seconds < 0.9995
            else f"{self.seconds:.3g}\xa0s"
        )
        return f"{self.trouble} after {time}" if self.trouble else time


def tiers_of(job: Job) -> list[list[int]]:
    """The positions in each tier, if the job has tiers."""
    if not job.tiers:
        return []
    ranked = sorted(range(len(job.values)), key=lambda i: -job.values[i])
    return [ranked[i : i + job.groups] for i in range(0, len(ranked), job.groups)]


def keeps_parties(job: Job, group: list[int]) -> bool:
    """The values of a party must be distinct, as groups are given by their values."""
    held = (sum(job.values[i] in group for i in party) for party in job.together)
    both = zip(held, job.together, strict=True)
    return all(count in (0, len(party)) for count, party in both)


def keeps_tiers(job: Job, groups: Groups) -> bool:
    """Whether the largest values of the groups are the first tier, and so on."""
    ranks = zip_longest(*(sorted(group, reverse=True) for group in groups))
    found = [Counter(value for value in rank if value is not None) for rank in ranks]
    return found == [Counter(job.values[i] for i in tier) for tier in tiers_of(job)]


def exact_ratio(job: Job, groups: Groups) -> Fraction | None:
    """The ratio of the groups, or None if they are not allowed."""
    used, stock = Counter(chain.from_iterable(groups)), Counter(job.values)
    sizes, sums = set(map(len, groups)), list(map(sum, groups))
    allowed = used == stock if job.use_all else used <= stock
    allowed &= not job.equal_size or len(sizes) == 1
    allowed &= not job.size or sizes == {job.size}
    allowed &= all(keeps_parties(job, group) for group in groups)
    allowed &= not job.tiers or keeps_tiers(job, groups)
    if not allowed or len(sums) != job.groups or not all(sums):
        return None
    if job.target:
        sums.append(job.target)
    base = Fraction(sum(sums), job.groups) if job.goal == "largest" else min(sums)
    return Fraction(max(sums)) / base


def peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e6


def best_of(work: Callable[[], object], patience: float = 2) -> float:
    """The least time of up to five runs. No new run starts after `patience` seconds."""
    times: list[float] = []
    while len(times) < 5 and sum(times) < patience:
        start = perf_counter()
        work()
        times.append(perf_counter() - start)
    return min(times)


def child(make_solver: Callable[[], Solver], job: Job, pipe: Connection) -> None:
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # some peers print their logs
    solver, answers = make_solver(), []
    pipe.send("started")
    start = perf_counter()
    try:
        seconds = best_of(lambda: answers.append(solver(job)))
    except Exception as error:
        trouble = (
            "refused"
            if "memory limit" in str(error)
            else f"raised {type(error).__name__}"
        )
        pipe.send((Timing(perf_counter() - start, trouble=trouble), None))
    else:
        pipe.send((Timing(seconds, peak_megabytes()), answers[0]))


def measure(
    make_solver: Callable[[], Solver],
    job: Job,
    cap: float = CAP,
    ours: Timing | None = None,
) -> Timing:
    """An answer is wrong if it is not allowed, or is not within eps of `ours`."""
    # A fork of this process would inherit its peak memory.
    context = get_context("forkserver")
    mine, theirs = context.Pipe()
    process = context.Process(target=child, args=(make_solver, job, theirs))
    process.start()
    theirs.close()
    mine.recv()
    timing, groups = mine.recv() if mine.poll(cap + 1) else (Timing(cap), None)
    process.kill()
    process.join()
    if timing.trouble:
        return timing
    if groups is None:
        return (
            Timing(cap, trouble="capped")
            if timing.seconds > 0.9 * cap
            else timing._replace(trouble="gave up")
        )
    ratio = exact_ratio(job, groups)
    is_wrong = ratio is None or (
        ours is not None and ratio > (1 + job.eps) * ours.ratio
    )
    return timing._replace(ratio=ratio, trouble="wrong" if is_wrong else "")
