"""A run that is stopped still answers, and says so."""

import json
import re
import signal
import subprocess
import sys
from random import Random

import pytest
from reference import audit, audit_groups, needs_fpylll, peak_bytes

from ssr_lit import InputError, NoAnswerYet, solve
from ssr_lit.command import cli
from ssr_lit.command.outputs import reminder
from ssr_lit.solver.construct import first_answer
from ssr_lit.solver.plain import lattice
from ssr_lit.solver.run import budget, progress
from ssr_lit.toolkit.families import uniform

HOPELESS = uniform(Random(0), 60, bits=200)


@pytest.fixture
def ticking(patch):
    """A clock that advances by one second whenever it is read."""
    readings = iter(range(10**9))
    patch(budget, monotonic=lambda: next(readings))
    return readings


@pytest.mark.parametrize(("method", "eps"), [("auto", 0), ("paper", 0.1)])
def test_a_later_limit_never_gives_a_worse_pair(ticking, method, eps):
    ratios = []
    for seconds in (0, 3, 30, 300):
        start = next(ticking)
        solution = solve(HOPELESS, eps, method=method, time_limit=seconds)
        # The first late reading ends the run.
        assert next(ticking) - start <= seconds + 3
        audit(HOPELESS, solution, stopped=solution.ratio > 1 + solution.eps)
        ratios.append(solution.ratio)
    assert ratios == sorted(ratios, reverse=True) and ratios[-1] < ratios[0]


@pytest.mark.sweep
@pytest.mark.parametrize("bits", [56, 200])
@pytest.mark.parametrize("limit", [2**19, 2**21, 2**23])
def test_memory_is_kept_to(bits, limit):
    values = uniform(Random(0), 24, bits)
    solution, used = peak_bytes(lambda: solve(values, 0, max_memory=limit))
    assert used <= limit
    # The least limit is too little for 24 items.
    audit(values, solution, solve(values, 0).ratio, stopped=limit == 2**19)


def test_too_little_memory_stops_the_run(patch):
    patch(lattice, is_installed=lambda: False)
    solution = solve(HOPELESS, 0, max_memory=100_000)
    audit(HOPELESS, solution, stopped=True)
    assert "Stopped:    at the memory limit" in str(solution)


def test_the_lattice_is_recommended_only_where_it_would_help(ticking, patch):
    patch(lattice, is_installed=lambda: False)
    assert "lattice" in solve(uniform(Random(0), 90, bits=83), 0, time_limit=50).limit
    assert solve(HOPELESS, 0, time_limit=50).limit == "at the time limit"


@needs_fpylll
def test_the_time_limit_ends_the_lattice_process(patch):
    patch(lattice, WORKER="import time; time.sleep(10**4)")
    audit(HOPELESS, solve(HOPELESS, 0, time_limit=1), stopped=True)


def test_the_bar_shows_the_gap(patch, capsys):
    patch(progress, BAR_DELAY=0)
    solve(HOPELESS, 0, time_limit=0.5, progress=True)
    assert "gap " in capsys.readouterr().err
    solve(HOPELESS, 0, time_limit=0.1)
    assert capsys.readouterr().err == ""


@pytest.mark.parametrize("flags", [["--time-limit", "0.2"], ["--max-memory", "100K"]])
def test_the_command_exits_3_with_the_best_pair(command, flags):
    result = command(*HOPELESS, "--exact", "--json", *flags)
    answer = json.loads(result.stdout)
    assert (result.returncode, answer["status"], result.stderr) == (3, "limit", "")
    assert all(answer["subsets"])


@pytest.mark.parametrize("flags", [["--use-all"], ["--split", "9"], ["--progress"]])
def test_a_long_run_says_once_how_to_stop(flags, patch, caplog):
    readings = iter(range(10**9))
    patch(reminder, monotonic=lambda: next(readings) / 4)
    line = [*map(str, HOPELESS), *flags, "--work-limit", "0.3"]
    assert cli.main([*line, "--exact"]) == 3
    [eps] = re.findall(r"still searching.*Ctrl-C.*--eps (\S+) or", caplog.text)
    assert cli.main([*line, "--eps", eps]) == 0


def test_a_short_run_and_the_library_say_nothing(patch, caplog):
    clock = [0]
    patch(reminder, monotonic=lambda: clock[0])
    assert cli.main([*map(str, HOPELESS), "--exact", "--work-limit", "0.05"]) == 3
    clock[0] = 1000
    assert solve(HOPELESS, 0, work_limit=0.05).status == "limit"
    assert not caplog.text


def test_ctrl_c_prints_the_best_pair():
    line = [
        sys.executable,
        "-m",
        "ssr_lit",
        *map(str, HOPELESS),
        "--exact",
        "--progress",
        "--time-limit",
        "100",
    ]
    with subprocess.Popen(
        line,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(
            signal.SIGINT, signal.SIG_DFL
        ),  # a background shell ignores it
    ) as process:
        process.stderr.read(1)  # the bar has appeared, so the search is under way
        process.send_signal(signal.SIGINT)
        output, errors = process.communicate()
    assert process.returncode == 130 and b"Traceback" not in errors
    assert b"Group 2" in output and b"Stopped:    interrupted" in output


@pytest.mark.parametrize(
    ("name", "value"), [("time_limit", -1), ("time_limit", "soon"), ("executor", 4)]
)
def test_bad_limits(name, value):
    with pytest.raises(InputError, match=name):
        solve([3, 5, 8], **{name: value})


PAIRS = [(i, i + 1) for i in range(0, 1200, 2)]


@pytest.mark.parametrize(
    "options",
    [
        {"use_all": True, "tiers": True},
        {"use_all": True, "tiers": True, "apart": PAIRS[:5]},
        {"use_all": True, "equal_size": True, "apart": PAIRS},
        {"use_all": True, "equal_size": True, "together": PAIRS[:100]},
        {"apart": PAIRS},
        {"apart": PAIRS, "size": 9},
    ],
    ids=lambda options: " ".join(options),
)
def test_a_long_list_under_rules_is_answered_without_backtracking(options):
    values = uniform(Random(1), 1203, bits=40)
    solution = solve(values, groups=8, time_limit=0, **options)
    audit_groups(values, solution, groups=8, **options)


def test_backtracking_on_a_long_list_keeps_to_the_time_limit(patch, ticking):
    patch(first_answer, dealt_under_rules=lambda problem, sizes: None)
    values, options = uniform(Random(1), 1203, bits=40), {"groups": 8, "apart": PAIRS}
    with pytest.raises(NoAnswerYet, match="at the time limit"):
        solve(values, time_limit=100, **options)
    assert next(ticking) < 105
    audit_groups(values, solve(values, work_limit=0, **options), **options)
