"""The mutation run makes real mutants, and its list of harmless ones is current."""

import ast

import pytest
from mutate_paper import PROVED_IN, harmless, mutants_of
from mutations import variants


def test_each_variant_has_one_change():
    found = {ast.unparse(each) for each in variants(ast.parse("y = d < 2"))}
    assert found == {
        *("y = d + 1 < 2", "y = d - 1 < 2"),
        *("y = d <= 2", "y = d > 2"),
        *("y = d < 3", "y = d < 1"),
    }


@pytest.mark.parametrize("module", PROVED_IN)
def test_every_harmless_mutant_still_exists(module):
    mutants = set(map(str, mutants_of(module)))
    assert mutants and harmless(module) <= mutants
