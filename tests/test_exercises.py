"""The checks of the coding exercises catch likely mistakes, and accept other ways."""

import re

import nbformat
import pytest
from refresh_outputs import NBS

from ssr_lit.live.exercises import EXERCISES
from ssr_lit.live.grading import run_cell

SOLUTIONS = {
    found[1]: re.sub(r"assert grade.*\n", "", cell.source)
    for path in NBS.glob("paper/0[1-6]*.ipynb")
    for cell in nbformat.read(path, as_version=4).cells
    if (found := re.search(r"assert grade\((\w+)\)", cell.source))
}


def verdict_after(name, old, new):
    assert old in SOLUTIONS[name]
    return run_cell(SOLUTIONS[name].replace(old, new))


@pytest.mark.parametrize(
    ("name", "old", "new", "complaint"),
    [
        ("equal_sums", "enumerate(A, 1)", "enumerate(A)", "indices from 1"),
        ("equal_sums", "S1 - S2, S2 - S1", "{1}, {2}", "weigh 3 and 5"),
        ("equal_sums", "return None", "return {1}, {2}", "weigh 1 and 2"),
        ("equal_sums", "= S | {i}\n", "= S | {i}\n            break\n", "both weigh"),
        ("next_row", "dict(row)", "{}", "for d = 5 is 5, and you have none"),
        ("next_row", "max(new.get(target, 0), x + a)", "x + a", "largest total"),
        (
            "next_row",
            "max(new.get(target, 0), x + a)",
            "new.get(target, x + a)",
            "largest",
        ),
        ("next_row", "return new", "return new | {99: 1}", "no pair has"),
        ("improve", " if A[i - 1] > 0", "", "is not below"),
        ("improve", "S1, S2 - {j}", "S2 - {j}, S1", "not feasible"),
        ("improve", "S1, S2 - {j}", "{p}, {p + 1}", "is not below"),
        ("improve", "S2 - {j}", "{max(S2)}", "is not below"),
        ("scheme", "[a // delta for a in A]", "A", "better than the scheme's"),
        ("scheme", "3 * len(A)", "2 * len(A)", "The scheme finds"),
        ("scheme", "A[p - 1]", "A[p]", "The scheme finds"),
        ("scheme", "range(1, len(A))", "range(2, len(A))", "The scheme finds"),
        ("worst_ratio", "+ n,", "+ 1,", "Their true ratio"),
        ("worst_ratio", "+ n,", "+ n - 2,", "Their true ratio"),
        ("worst_ratio", "+ n,", "+ n + 1,", "the better bound"),
        (
            "worst_ratio",
            "max(first, second) + n, min(first, second)",
            "first + n, second",
            "Their true ratio",
        ),
        ("worst_ratio", "return ", "return 1.0 * ", "an exact number"),
        ("table_size", "a < Q", "a <= Q", "It should be"),
        ("table_size", "rounded[p:] if a < Q", "A[p:] if a < sum(A[:p])", "should be"),
        ("table_size", "len(B) + 1", "len(B)", "It should be"),
        ("table_size", " if B else 0", "", "It should be 0"),
    ],
)
def test_a_mistake_is_shown_on_a_case(name, old, new, complaint):
    verdict = verdict_after(name, old, new)
    assert verdict.startswith("Not yet") and f"{name}(" in verdict
    assert complaint in verdict


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("equal_sums", "S1 - S2, S2 - S1", "[sorted(S2 - S1), sorted(S1 - S2)]"),
        ("next_row", "    return new", "    row.clear()\n    return new"),
        ("improve", "S1, S2 - {j}", "solve_exact(A, p)"),
        ("scheme", "range(1, len(A))", "range(len(A) - 1, 0, -1)"),
        ("worst_ratio", "+ n,", "+ n - 1,"),
    ],
)
def test_another_right_answer_passes(name, old, new):
    assert verdict_after(name, old, new).startswith("Right")


@pytest.mark.parametrize("name", EXERCISES)
@pytest.mark.parametrize(
    "answer", ["'ab'", "[[[]], {}]", "{(): []}", "-1.5", "object()"]
)
def test_an_answer_of_the_wrong_kind_is_only_wrong(name, answer):
    verdict = run_cell(f"def {name}(*arguments):\n    return {answer}\ngrade({name})")
    assert verdict.startswith("Not yet. On case 1 ")


def test_an_error_names_the_readers_line_and_the_case():
    verdict = run_cell(
        "def scheme(A, eps):\n    return solve_exact(A, 0)\ngrade(scheme)"
    )
    assert "scheme((3, 5, 9), Fraction(1, 2))" in verdict
    assert "raised InputError: p must satisfy" in verdict
    assert verdict.endswith("in line 2: return solve_exact(A, 0)")


def test_only_the_failing_case_prints_and_it_is_a_small_one():
    code = SOLUTIONS["next_row"].replace("max(new.get(target, 0), x + a)", "x + a")
    verdict = run_cell(
        code.replace("    return new", "    print(len(row))\n    return new")
    )
    assert int(verdict.split("it printed:")[1]) <= 9


def test_a_decorated_function_is_graded_too():
    code = "from functools import cache\n@cache\ndef equal_sums(A):\n    return A[9]\n"
    assert run_cell(code + "grade(equal_sums)").endswith("in line 4: return A[9]")
