"""What was written against a release, or stored by one, keeps working.

The files in released/ were written by commits dfe7372 (version 1) and 2045883
(version 2), and are never regenerated.
"""

import json
import pickle
from dataclasses import fields
from decimal import Decimal
from fractions import Fraction
from importlib import import_module
from pathlib import Path

import pytest

from ssr_lit import Solution, Status, solve
from ssr_lit.command.cli import main
from ssr_lit.toolkit.claims import at_most, check, refute
from ssr_lit.toolkit.families import draw_cases

RELEASED = Path(__file__).parent / "released"
# Every name in an `__all__`, the command, and what the paper's chapters import.
IMPORT_PATHS = {
    "ssr_lit": "InputError NoAnswerYet Solution Status read_items solve split",
    "ssr_lit.errors": "InputError NoAnswerYet",
    "ssr_lit.paper": """NO_PAIR Cell Pair Table all_pairs best_pair brute_force
        feasible_pairs fill_table larger_total max_ratio optimal_pairs optimum ratio
        ratio_of_groups scale scaling_unit solve_approx solve_by_windows solve_case_1
        solve_case_2 solve_exact solve_groups solve_groups_exact solve_ssr sum_of top
        window_length""",
    "ssr_lit.paper.fptas": """require_tolerance scale scaling_unit solve_approx
        solve_ssr""",
    "ssr_lit.paper.groups": "Groups ratio_of_groups solve_groups solve_groups_exact",
    "ssr_lit.paper.problem": """NO_PAIR Pair Values all_pairs best_pair brute_force
        feasible_pairs max_ratio optimal_pairs optimum ratio require_instance sum_of
        top""",
    "ssr_lit.paper.table": """Cell Chain Table fill_table larger_total last_row members
        row_above_p smaller_total solve_case_1 solve_case_2 solve_exact""",
    "ssr_lit.paper.windows": "solve_by_windows window_length",
    "ssr_lit.reading.reader": "read_file read_items",
    "ssr_lit.solver.solution": "Solution Status",
    "ssr_lit.solver.solve": "solve split",
    "ssr_lit.toolkit.cell_counts": """cells_laid_out count_cells exact_calls
        nonempty_cells""",
    "ssr_lit.toolkit.census": "POPULATIONS STATES name_states",
    "ssr_lit.toolkit.charts": """draw_errors draw_growth draw_quotients draw_shares
        fitted_exponent""",
    "ssr_lit.toolkit.claims": "at_most below check equal fact refute swapped",
    "ssr_lit.toolkit.cli": "main",
    "ssr_lit.toolkit.explorers": "Explorer scaling_scene table_scene",
    "ssr_lit.toolkit.families": """EXAMPLE FAMILIES Symbols draw_cases geometric only
        ties_and_zeros uniform""",
    "ssr_lit.toolkit.pictures": """draw_cover draw_equal_difference draw_grid draw_pair
        draw_plane draw_table draw_two_cases draw_window path_of""",
    "ssr_lit.toolkit.pictures_of_steps": "Step draw_steps",
    "ssr_lit.toolkit.reader": "read_items",
}


@pytest.mark.parametrize("module", IMPORT_PATHS)
def test_a_released_name_is_still_where_it_was(module):
    names = IMPORT_PATHS[module].split()
    assert set(names) <= set(dir(import_module(module)))


@pytest.fixture
def stored():
    return pickle.loads((RELEASED / "solutions-1.pickle").read_bytes())


@pytest.mark.parametrize("name", ["plain", "named", "fractions", "stopped"])
def test_a_pickled_solution_opens_whole(stored, name):
    solution = stored[name]
    then = json.loads((RELEASED / "solutions-1.json").read_text("utf-8"))[name]
    assert type(solution) is Solution and type(solution.status) is Status
    assert all(hasattr(solution, field.name) for field in fields(Solution))
    assert then["data"].items() <= solution.to_dict().items()
    lines = str(solution).splitlines()
    if name == "stopped":  # the one line that its text has gained
        assert lines.pop(-2).startswith("Could gain:")
    assert lines == then["text"].splitlines()
    assert solution.assignment == dict.fromkeys(solution.unused) | {
        key: group for group, keys in enumerate(solution.subsets) for key in keys
    }


@pytest.mark.parametrize("name", ["ruled", "shares", "target"])
def test_a_pickled_solution_of_version_2_opens_whole(name):
    solution = pickle.loads((RELEASED / "solutions-2.pickle").read_bytes())[name]
    then = json.loads((RELEASED / "solutions-2.json").read_text("utf-8"))[name]
    assert all(hasattr(solution, field.name) for field in fields(Solution))
    assert then["data"].items() <= solution.to_dict().items()
    assert str(solution) == then["text"]


def test_the_table_of_output_is_as_it_was(tmp_path):
    items, table = tmp_path / "items.json", tmp_path / "table.csv"
    items.write_text('{"Zoë": 5.50, "=a": 900, "-5": 8, "007": 2.5}', "utf-8")
    assert main([str(items), "--output", str(table)]) == 0
    assert table.read_bytes() == (RELEASED / "table-2.csv").read_bytes()


def test_a_pickled_solution_keeps_its_exact_numbers(stored):
    assert stored["plain"] == solve([17, 34, 37, 65, 81, 193])
    assert stored["named"].sums == (Decimal("412.50"), Decimal("177.90"))
    assert stored["named"].factor == 2
    assert {type(total) for total in stored["fractions"].sums} == {Fraction}
    assert stored["stopped"].status is Status.LIMIT


def test_the_results_of_check_and_refute_keep_their_fields():
    def first_is_small(case, limit=10**9):
        yield at_most(case.A[0], limit)

    cases = draw_cases(5, seed=0)
    largest = max(cases, key=lambda case: case.A[0])
    report = check(first_is_small, cases, minimum=5)
    assert (report.tried, report.met, report.case) == (5, 5, largest)
    assert report.tightest == at_most(largest.A[0], 10**9)
    caught = refute(first_is_small, cases, limit=largest.A[0] - 1)
    assert (caught.broken, caught.case) == (1, largest)
    assert caught.comparison == at_most(largest.A[0], largest.A[0] - 1)
