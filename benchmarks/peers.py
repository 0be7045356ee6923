"""What a user could run instead.

Each peer imports its library, then returns the function to be timed. That function
returns each group's values, or None if it found nothing within the cap.
"""

from collections import deque
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from typing import NamedTuple

import numpy as np

from ssr_lit import paper, solve

CAP = 20  # seconds
Groups = Sequence[list[int]] | None


class Job(NamedTuple):
    values: list[int]
    eps: Fraction
    use_all: bool = False
    equal_size: bool = False
    size: int | None = None
    groups: int = 2
    goal: str = "ratio"
    together: tuple[tuple[int, int], ...] = ()  # with rules, the values are distinct
    tiers: bool = False
    target: int | None = None


Solver = Callable[[Job], Groups]


def ssr_lit(**options: object) -> Solver:
    def run(job: Job) -> Groups:
        conditions = job._asdict()
        solution = solve(conditions.pop("values"), **conditions, **options)
        return None if solution.status == "limit" else list(map(list, solution.values))

    return run


def literal() -> Solver:
    def run(job: Job) -> Groups:
        A = sorted(job.values)
        exact = (paper.solve_exact(A, p) for p in range(1, len(A)))
        S1, S2 = paper.solve_ssr(A, job.eps) if job.eps else paper.best_pair(exact, A)
        return [A[i - 1] for i in S1], [A[i - 1] for i in S2]

    return run


def chosen(values: list[int], first: list[float], second: list[float]) -> Groups:
    one, two = (
        [a for a, pick in zip(values, side, strict=True) if pick > 0.5]
        for side in (first, second)
    )
    return one, two


def cp_sat() -> Solver:
    """For eps > 0, any pair within 1 + eps. For eps = 0, the least difference."""
    from ortools.sat.python import cp_model

    def run(job: Job) -> Groups:
        model, dot = cp_model.CpModel(), cp_model.LinearExpr.weighted_sum
        first = [model.new_bool_var("") for _ in job.values]
        second = [~x if job.use_all else model.new_bool_var("") for x in first]
        if not job.use_all:
            for pair in zip(first, second, strict=True):
                model.add_at_most_one(pair)
        model.add_bool_or(second)
        if job.equal_size:
            model.add(sum(first) == sum(second))
        for side in (first, second) if job.size else ():
            model.add(sum(side) == job.size)
        gap = model.new_int_var(0, int(sum(job.values) * (job.eps or 1)), "")
        model.add(dot(first, job.values) - dot(second, job.values) == gap)
        if job.eps:
            model.add(gap * int(1 / job.eps) <= dot(second, job.values))
        else:
            model.minimize(gap)
        solver = cp_model.CpSolver()
        solver.parameters.max_time_in_seconds = CAP
        if solver.solve(model) != cp_model.OPTIMAL:
            return None
        return chosen(
            job.values, *([solver.value(x) for x in side] for side in (first, second))
        )

    return run


def highs() -> Solver:
    """The same model for the plain problem, in floats scaled to at most a million."""
    from scipy.optimize import Bounds, LinearConstraint, milp

    def run(job: Job) -> Groups:
        n, a = len(job.values), np.array(job.values, float) * (1e6 / max(job.values))
        gap = np.concatenate([a, -a])
        rules = [
            LinearConstraint(np.hstack([np.eye(n), np.eye(n)]), ub=1),
            LinearConstraint(np.repeat([0, 1], n), lb=1),
            LinearConstraint(gap, lb=0),
        ]
        if job.eps:
            rules.append(
                LinearConstraint(np.concatenate([a, -a * float(1 + job.eps)]), ub=0)
            )
        options = {"time_limit": CAP, "mip_rel_gap": 0}
        result = milp(
            gap * (not job.eps),
            constraints=rules,
            integrality=1,
            bounds=Bounds(0, 1),
            options=options,
        )
        return (
            chosen(job.values, result.x[:n], result.x[n:])
            if result.status == 0
            else None
        )

    return run


def prtpy_method(name: str) -> Solver:
    import prtpy

    def run(job: Job) -> Groups:
        first, second = prtpy.partition(
            getattr(prtpy.partitioning, name), 2, job.values
        )
        return list(first), list(second)

    return run


def numberpartitioning_ckk() -> Solver:
    from numberpartitioning import complete_karmarkar_karp

    def run(job: Job) -> Groups:
        first, second = deque(complete_karmarkar_karp(job.values), maxlen=1)[
            0
        ].partition
        return first, second

    return run


PRTPY = [
    "complete_greedy",
    "complete_karmarkar_karp",
    "dynamic_programming",
    "integer_programming",
    "cbldm",
]
PRTPY += ["sequential_number_partitioning", "recursive_number_partitioning"]
PEERS: dict[str, Callable[[], Solver]] = {
    "literal paper": literal,
    'method="paper"': partial(ssr_lit, method="paper"),
    "CP-SAT": cp_sat,
    "HiGHS": highs,
    "numberpartitioning CKK": numberpartitioning_ckk,
    **{f"prtpy {name}": partial(prtpy_method, name) for name in PRTPY},
}
