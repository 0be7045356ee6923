"""The speed targets under rules and for a target, and the lists that are slowest."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations
from random import Random
from statistics import median

import instances
from group_peers import proven_groups
from group_targets import SEEDS
from peers import Groups, Job, Solver
from targets import EXACT, NANO, Row, against, by_turns, job, lead_over, ours
from timing import Timing, best_of, measure, tiers_of

from ssr_lit import NoAnswerYet, solve
from ssr_lit.solver.solve import DEFAULT_WORK_LIMIT
from ssr_lit.wording import spell_briefly

INSTANT = 0.5  # seconds


def cp_sat() -> Solver:
    """The least difference between the sums, or between the sum and the target."""
    from ortools.sat.python import cp_model

    def run(job: Job) -> Groups:
        model, values, total = cp_model.CpModel(), job.values, sum(job.values)
        columns = [[model.new_bool_var("") for _ in values] for _ in range(job.groups)]
        sums = [cp_model.LinearExpr.weighted_sum(each, values) for each in columns]
        middle = job.target or total // job.groups
        low = model.new_int_var(0, middle, "")
        high = model.new_int_var(job.target or -(-total // job.groups), total, "")
        for column, column_sum in zip(columns, sums, strict=True):
            model.add(low <= column_sum)
            model.add(column_sum <= high)
            if job.equal_size:
                model.add(sum(column) == len(values) // job.groups)
            for first, second in job.together:
                model.add(column[first] == column[second])
            for tier in tiers_of(job):
                model.add_exactly_one(column[i] for i in tier)
        if job.use_all:
            for row in zip(*columns, strict=True):
                model.add_exactly_one(row)
            for column, item in zip(columns, [*tiers_of(job), [0]][0], strict=False):
                model.add(column[item] == 1)  # the groups cannot trade names
        model.minimize(high - low)
        return proven_groups(model, values, columns)

    return run


def two_teams(rng: Random) -> Job:
    ratings, parties = rng.sample(range(500, 4000), 16), ((0, 1), (2, 3))
    return Job(ratings, EXACT, use_all=True, equal_size=True, together=parties)


def six_groups(rng: Random) -> Job:
    values = rng.sample(range(1000, 21_000), 60)
    return Job(values, EXACT, use_all=True, groups=6, tiers=True)


def payment(rng: Random) -> Job:
    cents = rng.sample(range(5000, 200_000), 60)
    return Job(cents, EXACT, groups=1, target=sum(rng.sample(cents, 8)))


EVERYDAY: dict[str, Callable[[Random], Job]] = {
    "16 players in two teams, with two parties": two_teams,
    "60 items in 6 groups, with tiers": six_groups,
    "a payment among 60 invoices in cents": payment,
}


def everyday() -> Iterator[Row]:
    """Each row is the seed on which ssr-lit has the least lead."""
    for name, make in EVERYDAY.items():
        tasks = [make(Random(seed)) for seed in SEEDS]
        mine = list(map(ours, tasks))
        peers = [measure(cp_sat, task) for task in tasks]
        ours_then, peer = min(
            zip(mine, peers, strict=True),
            key=lambda two: two[1].seconds / two[0].seconds,
        )
        row = lead_over(name, ours_then, {"CP-SAT": peer}, 1)
        slowest = max(timing.seconds for timing in mine)
        yield row._replace(
            target=f"faster than CP-SAT, and under {INSTANT} s",
            result=f"{row.result}; slowest {Timing(slowest)}",
            met=row.met and slowest < INSTANT,
        )


def long_numbers() -> Iterator[Row]:
    """A target that a hidden subset meets, and one that most likely none does."""
    timings = []
    for seed in SEEDS:
        rng = Random(seed)
        values = instances.bits(44, 60)(rng)
        hidden = sum(rng.sample(values, 22))
        tasks = [Job(values, EXACT, groups=1, target=hidden + off) for off in (0, 1000)]
        tasks.append(Job(values, EXACT, use_all=True))
        timings.append(by_turns(1, *(partial(ours, task) for task in tasks)))
    met, missed, halved = (
        Timing(median(timing.seconds for timing in each))
        for each in zip(*timings, strict=True)
    )
    for work, mine in {"that can be met": met, "that cannot": missed}.items():
        name = f"exact, 44 numbers of 60 bits, a target {work}"
        yield against(name, mine, "splitting them", halved, 2)


def many_in_tiers() -> Iterator[Row]:
    """Long values are balanced to nine digits, and short ones to the unit."""
    lists = {
        "numbers of 30 bits": instances.bits(10**5, 30),
        "timings in ms": instances.timings(10**5),
    }
    for name, make in lists.items():
        tasks = [
            job(make, NANO, use_all=True, groups=8, tiers=tiers)
            for tiers in (True, False)
        ]
        tiered, free = by_turns(3, *(partial(ours, task) for task in tasks))
        work = f"100,000 {name} in 8 groups, with tiers"
        yield against(work, tiered, "without", free, 3)


TARGETS = [everyday, long_numbers, many_in_tiers]


def planted_rivals(n: int, k: int, count: int) -> list[tuple[int, int]]:
    """Pairs that some `k` groups keep apart."""
    pairs = [(i, j) for i, j in combinations(range(n), 2) if i % k != j % k]
    return Random(0).sample(pairs, count)


RATINGS = partial(instances.between, low=800, high=2400)
SLOWEST = {
    "200 ratings in 50 groups, with tiers": (
        RATINGS(200),
        {"groups": 50, "tiers": True},
    ),
    "100 ratings in 4 groups, with 300 pairs apart": (
        RATINGS(100),
        {"groups": 4, "apart": planted_rivals(100, 4, 300)},
    ),
    "300 ratings in 4 groups, with 1,300 pairs apart": (
        RATINGS(300),
        {"groups": 4, "apart": planted_rivals(300, 4, 1300)},
    ),
    "six of 3,000 amounts, with a target near the most that six can make": (
        lambda _: [int(Random(i).lognormvariate(11, 1)) for i in range(3000)],
        {"target": 7_000_000, "size": 6, "use_all": False},
    ),
    "60 numbers of 80 bits, an exact target": (
        instances.bits(60, 80),
        {"target": 2**84, "eps": 0, "use_all": False},
    ),
}


def slow_row(work: str) -> list[str]:
    """The time and the gap at the default limit of `split`."""
    make, options = SLOWEST[work]
    values, gaps = make(Random(0)), []
    options = {"use_all": True, "work_limit": DEFAULT_WORK_LIMIT, **options}

    def run() -> None:
        try:
            solution = solve(values, **options)
        except NoAnswerYet:
            gaps.append("no answer yet")
        else:
            gaps.append(spell_briefly(solution.ratio / solution.lower_bound - 1))

    return [work, str(Timing(best_of(run))), gaps[0]]
