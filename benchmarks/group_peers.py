"""What a user could run instead, for more than two groups. Every item is placed."""

from collections.abc import Callable
from functools import partial

from peers import CAP, Groups, Job, Solver

from ssr_lit import split


def ssr_lit_split() -> Solver:
    """`split` with its defaults. An answer counts only if it is proven."""

    def run(job: Job) -> Groups:
        options = {"goal": job.goal, "equal_size": job.equal_size}
        solution = split(job.values, job.groups, **options)
        return None if solution.status == "limit" else list(map(list, solution.values))

    return run


def proven_groups(
    model: object, values: list[int], columns: list[list[object]]
) -> Groups:
    """The values in each column of Booleans, if CP-SAT proves the model's optimum."""
    from ortools.sat.python import cp_model

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = CAP
    if solver.solve(model) != cp_model.OPTIMAL:
        return None
    return [
        [a for a, x in zip(values, column, strict=True) if solver.value(x)]
        for column in columns
    ]


def cp_sat() -> Solver:
    """The least largest sum. Item i goes in one of the first i + 1 groups."""
    from ortools.sat.python import cp_model

    def run(job: Job) -> Groups:
        values, groups = sorted(job.values, reverse=True), range(job.groups)
        model, total = cp_model.CpModel(), sum(values)
        columns = [[model.new_bool_var("") for _ in values] for _ in groups]
        for i, row in enumerate(zip(*columns, strict=True)):
            model.add_exactly_one(row)
            model.add_bool_or(row[: i + 1])
        largest = model.new_int_var(-(-total // job.groups), total, "")
        for column in columns:
            model.add(cp_model.LinearExpr.weighted_sum(column, values) <= largest)
        model.minimize(largest)
        return proven_groups(model, values, columns)

    return run


def prtpy_method(name: str) -> Solver:
    import prtpy

    options = {"objective": prtpy.obj.MinimizeLargestSum} if name in BY_LARGEST else {}

    def run(job: Job) -> Groups:
        method = getattr(prtpy.partitioning, name)
        return list(
            map(list, prtpy.partition(method, job.groups, job.values, **options))
        )

    return run


BY_LARGEST = ["complete_greedy", "dynamic_programming", "integer_programming"]
# These take no objective, and minimise the largest sum less the smallest.
BY_DIFFERENCE = [
    "complete_karmarkar_karp",
    "sequential_number_partitioning",
    "recursive_number_partitioning",
]
EXACT_PEERS: dict[str, Callable[[], Solver]] = {
    "CP-SAT": cp_sat,
    **{
        f"prtpy {name}": partial(prtpy_method, name)
        for name in BY_LARGEST + BY_DIFFERENCE
    },
}
HEURISTICS: dict[str, Callable[[], Solver]] = {
    "greedy": partial(prtpy_method, "greedy"),
    "differencing": partial(prtpy_method, "karmarkar_karp"),
}
