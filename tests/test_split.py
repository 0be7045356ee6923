"""The promises of `split` and of more groups: limits, errors, workers and output."""

import json
import pickle
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from fractions import Fraction
from hashlib import sha256
from math import log2
from multiprocessing import get_context
from pathlib import Path
from random import Random

import pytest
from reference import audit_groups, peak_bytes
from test_executors import Watched

from ssr_lit import InputError, solve, split
from ssr_lit.command import cli
from ssr_lit.command.outputs.plot import draw_bars
from ssr_lit.solver import solve as entry
from ssr_lit.solver.many_groups import cover
from ssr_lit.solver.middle import subproblem
from ssr_lit.solver.plain import lattice
from ssr_lit.solver.run import budget, progress

TIMINGS = Path(__file__).parents[1] / "examples" / "timings.json"


def drawn(n, bits, seed=0):
    rng = Random(seed)
    return [1 + rng.getrandbits(bits) for _ in range(n)]


HARD = drawn(50, 48)  # in ten groups


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (
            {"groups": 6},
            "6 groups need at least 6 positive items, but there are only 5",
        ),
        ({"groups": 0}, "groups must be above 0"),
        ({"groups": 2.5}, "groups must be a whole number"),
        ({"groups": 10_001}, "at most 10,000 groups"),
        ({"shares": [1] * 10_001}, "at most 10,000 groups"),
        ({"shares": [2, 1], "factor": 2}, "shares or factor, not both"),
        ({"groups": 3, "factor": 2}, "factor is for two groups"),
        ({"groups": 3, "shares": [2, 1]}, "one share for each group"),
        ({"shares": [2, 0, 1]}, "each share must be above 0"),
        ({"shares": [2, -1]}, "each share is negative"),
        ({"shares": []}, "shares is empty"),
        ({"shares": "2:1:1"}, "shares must be a list"),
        ({"shares": {2, 1}}, "shares must be a list"),
        ({"shares": 3}, "shares must be a list"),
        ({"goal": "largest"}, "needs use_all"),
        ({"goal": "fair", "use_all": True}, "goal must be"),
        ({"groups": 4, "size": 2}, "needs 8 items"),
        ({"groups": 5, "size": 1, "use_all": True}, "needs all 6 placed"),
        ({"groups": 3, "size": 1, "must_use": [5]}, "must_use needs 4"),
        ({"groups": 4, "equal_size": True, "must_use": [5]}, "4 groups hold 4"),
        ({"groups": 3, "method": "paper"}, "paper's method"),
        ({"work_limit": -1}, "work_limit is negative"),
    ],
)
def test_an_impossible_request_says_why(options, cause):
    with pytest.raises(InputError, match=cause):
        solve([9, 8, 5, 3, 2, 0], **options)


def test_split_does_not_leave_items_out():
    with pytest.raises(InputError, match="use solve"):
        split([3, 5, 8], use_all=False)


def test_one_group_takes_everything():
    assert split([4], 1).subsets == ((0,),)
    assert split([4, 0, 7], 1, goal="largest").sums == (11,)


def test_the_most_groups():
    values = drawn(25_000, 20)
    audit_groups(
        values, split(values, 10_000, work_limit=0.1), groups=10_000, use_all=True
    )


def test_an_exchange_may_empty_a_group():
    values = [104, 109, 104, 95, 110, 99, 103, 104, 93, 104, 101]
    shares = [3, 2, 1000, 1]
    audit_groups(values, solve(values, 0, shares=shares), shares=shares)


def test_zeros_stay_out_unless_they_are_needed():
    assert solve([5, 5, 5, 0, 0, 0], groups=3, equal_size=True).unused == (3, 4, 5)
    assert [len(group) for group in split([5, 5, 5, 0, 0, 0], 3).subsets] == [2, 2, 2]


@pytest.mark.parametrize("seed", range(5))
def test_two_groups_keep_their_answers(seed):
    values = drawn(14, 30, seed)
    assert solve(values, groups=2) == solve(values)
    assert solve(values, shares=[3, 2]).subsets == solve(values, factor=1.5).subsets
    by_ratio = solve(values, 0, use_all=True)
    for goal in ("largest", "smallest"):
        solution = split(values, eps=0, goal=goal)
        assert (solution.subsets, solution.status) == (by_ratio.subsets, "optimal")
        audit_groups(values, solution, use_all=True, goal=goal)


@pytest.mark.parametrize(
    ("options", "limit"),
    [
        ({}, entry.DEFAULT_WORK_LIMIT),
        ({"eps": None, "goal": "largest"}, entry.DEFAULT_WORK_LIMIT),
        ({"eps": 0}, None),
        ({"time_limit": 60}, None),
        ({"work_limit": 7}, 7),
    ],
)
def test_the_default_limit_yields_to_the_callers(patch, options, limit):
    patch(entry, solve=lambda items, **given: given)
    assert split([3, 5, 8], 3, **options).get("work_limit") == limit


def test_more_work_raises_the_bound_and_never_worsens_the_answer():
    runs = [split(HARD, 10, work_limit=units) for units in (0, 0.2, 0.6)]
    for run in runs:
        audit_groups(HARD, run, groups=10, use_all=True)
        assert run.limit == "at the work limit"
    assert runs[0].lower_bound < runs[1].lower_bound < runs[2].lower_bound
    assert runs[0].ratio > runs[1].ratio >= runs[2].ratio


STOPPED_RUNS = {
    "lists": (HARD, {"groups": 10, "use_all": True}, "728b37ee5dbf"),
    "resplits": (
        drawn(400, 90),
        {"groups": 12, "use_all": True, "equal_size": True},
        "54f90804efc2",
    ),
    "exchanges": (drawn(300, 14), {"groups": 100, "use_all": True}, "e87662743895"),
    "giants": (
        [2**52, *drawn(59, 48)],
        {"groups": 6, "use_all": True, "equal_size": True},
        "69ec8f1f9b3c",
    ),
    "patterns": (drawn(60, 11), {"groups": 22, "use_all": True}, "02f260c4822c"),
    "bands": (drawn(30, 48), {"shares": [2, 1, 1]}, "2d1e142f4be0"),
    "pair": (drawn(70, 200), {"use_all": True}, "9b52f7381c4f"),
    "rules": (
        drawn(120, 48),
        {"groups": 6, "use_all": True, "tiers": True, "together": [(0, 1)]},
        "b90eecb83274",
    ),
    "target": (drawn(80, 90), {"target": 2**94, "apart": [(0, 1, 2)]}, "c61b5f32fedc"),
}


@pytest.mark.parametrize("name", STOPPED_RUNS)
def test_a_work_limit_stops_at_the_same_answer_on_every_machine(name):
    """A change to the search changes these digests. A change of machine must not."""
    values, options, digest = STOPPED_RUNS[name]
    solution = solve(values, 0, work_limit=0.3, **options)
    audit_groups(values, solution, **options)
    assert solution.status == "limit"
    found = json.dumps([solution.subsets, str(solution.lower_bound)])
    assert sha256(found.encode()).hexdigest()[:12] == digest


def test_the_last_bits_of_a_logarithm_do_not_steer_the_search(patch):
    values = sorted(drawn(27, 50))
    answers = []
    for error in (1 - 2**-50, 1 + 2**-50):
        patch(subproblem, log2=lambda x, error=error: log2(x) * error)
        answers.append(solve(values, 0, must_use=range(6, 24), work_limit=0.033))
    assert answers[0] == answers[1]


def test_a_work_limit_leaves_the_lattice_out(patch):
    def try_lattice(A, best):
        raise LookupError

    patch(lattice, is_installed=lambda: True, try_lattice=try_lattice)
    assert solve(drawn(90, 83), 0, work_limit=1).limit == "at the work limit"
    with pytest.raises(LookupError):
        solve(drawn(90, 83), 0)


@pytest.mark.sweep
@pytest.mark.parametrize(
    "make",
    [
        lambda: ThreadPoolExecutor(1),
        lambda: ThreadPoolExecutor(5),
        lambda: ProcessPoolExecutor(2, get_context("spawn")),
    ],
)
@pytest.mark.parametrize(("n", "k", "work_limit"), [(42, 3, None), (44, 10, 0.6)])
def test_any_workers_give_the_same_answer(make, n, k, work_limit, patch):
    patch(cover, TASK_WORK=2**17)
    options = {"eps": 0, "goal": "largest", "work_limit": work_limit}
    with make() as pool:
        solution = split(HARD[:n], k, executor=(watched := Watched(pool)), **options)
    assert len(watched.futures) > 10 and solution == split(HARD[:n], k, **options)


def test_the_first_late_reading_of_the_clock_ends_the_run(patch):
    readings = iter(range(10**9))
    patch(budget, monotonic=lambda: next(readings))
    solution = split(HARD, 10, time_limit=200)
    assert next(readings) <= 203 and solution.limit == "at the time limit"
    audit_groups(HARD, solution, groups=10, use_all=True)


@pytest.mark.sweep
@pytest.mark.parametrize("limit", [2**21, 2**26])
@pytest.mark.parametrize("use_all", [True, False])
def test_memory_is_kept_to(limit, use_all):
    options = {"groups": 10, "use_all": use_all, "max_memory": limit}
    work_limit = 1.5 if limit > 2**21 else 0.2
    solution, used = peak_bytes(lambda: solve(HARD, work_limit=work_limit, **options))
    assert used <= limit
    audit_groups(HARD, solution, **options)


@pytest.mark.sweep
def test_memory_is_kept_to_when_most_subsets_fit():
    options = {"groups": 20, "size": 3, "max_memory": 2**26}
    _, used = peak_bytes(lambda: solve(drawn(64, 12, 1), work_limit=2, **options))
    assert used <= 2**26


def test_ctrl_c_carries_the_answer_so_far(monkeypatch):
    def spend(self, work, spend=budget.Budget.spend):
        spend(self, work)
        if self.spent > 5 * 10**6:
            raise KeyboardInterrupt

    monkeypatch.setattr(budget.Budget, "spend", spend)
    with pytest.raises(KeyboardInterrupt) as interrupt:
        split(HARD, 10, eps=0)
    [solution] = interrupt.value.args
    audit_groups(HARD, solution, groups=10, use_all=True)
    assert solution.limit == "interrupted" and solution.lower_bound > 1


def test_the_bar_shows_the_gap(patch, capsys):
    patch(progress, BAR_DELAY=0)
    split(HARD, 10, work_limit=0.3, progress=True)
    assert "gap " in capsys.readouterr().err


@pytest.mark.parametrize(
    ("flags", "status"),
    [
        (["--split", "10"], 0),
        (["--split", "10", "--work-limit", "0.01"], 3),
        (["--split", "10", "--time-limit", "0"], 3),
        (["--groups", "10", "--work-limit", "0.01"], 3),
    ],
)
def test_only_the_default_limit_exits_0(patch, capsys, flags, status):
    patch(entry, DEFAULT_WORK_LIMIT=0.01)
    assert cli.main([*map(str, HARD), "--json", *flags]) == status
    assert json.loads(capsys.readouterr().out)["status"] == "limit"


def test_two_processes_print_the_same_shards(command):
    flags = "--split", 8, "--goal", "largest"
    first, second = (command(TIMINGS, *flags, check=True) for _ in "12")
    assert first.stdout == second.stdout and first.returncode == 0
    assert all(
        first.stdout.count(name) == 1 for name in json.loads(TIMINGS.read_text())
    )


@pytest.mark.parametrize(
    ("flags", "points"),
    [
        (["--groups", 3], True),
        (["--shares", "1:1:1"], True),
        (["--groups", 3, "--size", 1], False),
        (["--split", 3], False),
        ([], False),
    ],
)
def test_the_command_points_to_split(command, flags, points):
    assert ("--split" in command(13, 20, 23, 40, 68, 86, 97, *flags).stderr) == points


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--split", 3, "--groups", 3], "not allowed with"),
        (["--split", 0], "--split must be above 0"),
        (["--shares", "2,1,1"], "such as 2:1:1"),
        (["--shares", "2::1"], "not a number"),
        (["--shares", "2:0"], "each share must be above 0"),
    ],
)
def test_bad_flags(command, flags, cause):
    result = command(3, 5, 8, 9, *flags)
    assert result.returncode == 2 and cause in result.stderr


@pytest.mark.parametrize(("k", "rows"), [(3, 3 * 12), (60, 60), (150, 101)])
def test_a_summary_stays_short_and_the_data_whole(k, rows):
    items = {f"<test {i}>": value for i, value in enumerate(drawn(900, 10))}
    solution = split(items, k)
    assert len(repr(solution).splitlines()) == rows + 6
    html = solution._repr_html_()
    assert "<test" not in html and html.count("<tr>") <= rows + 6
    labels = [
        each["label"] for group in solution.to_dict()["subsets"] for each in group
    ]
    assert sorted(labels) == sorted(items)
    assert pickle.loads(pickle.dumps(solution)) == solution


def test_shares_are_named_in_the_text_and_the_data():
    solution = split([6, 3, 2, 1], shares=[1.5, Fraction(1, 3), 1], goal="smallest")
    assert "Group 1 (share 1.5)" in str(solution) and "(share 1/3)" in str(solution)
    data = solution.to_dict()
    assert (data["shares"], data["goal"]) == (["3/2", "1/3", "1"], "smallest")


@pytest.mark.parametrize(("k", "axis"), [(3, 1), (60, 0), (150, 0)])
def test_the_plot_marks_the_even_share_as_an_amount(k, axis):
    values, shares = drawn(900, 10), [2, *[1] * (k - 1)]
    [axes] = draw_bars(split(values, shares=shares, work_limit=0)).axes
    [marks] = [each for each in axes.collections if each.get_label() == "even share"]
    expected = [sum(values) * share / (k + 1) for share in shares]
    assert [line[0][axis] for line in marks.get_segments()] == pytest.approx(expected)


@pytest.mark.parametrize("power", [400, -400])
def test_the_plot_takes_amounts_of_any_size(power):
    values = [value * Fraction(10) ** power for value in (1, 2, 3, 3)]
    [axes] = draw_bars(split(values, 3)).axes
    assert axes.get_ylabel() == f"amount, in units of 1e{power}"
