"""A mistake in the flags is told in flags."""

import re

import pytest

from ssr_lit import InputError, solve
from ssr_lit.command.cli import main
from ssr_lit.command.flags import make_parser

VALUES = {"--shares": "1:2", "--goal": "ratio", "--method": "auto", "--units": "bytes"}
REPEATABLE = {"--must-use", "--together", "--apart"}
WITH_ONE_VALUE = re.findall(r"(?m)^  (--[a-z-]+) [A-Z{]", make_parser().format_help())
KEYWORD = re.compile(r"\w_\w| = |(?<![-\w])(eps|factor|goal|solve|split|tiers)\b")


@pytest.mark.parametrize("flag", sorted(set(WITH_ONE_VALUE) - REPEATABLE))
def test_a_flag_with_one_value_cannot_be_repeated(capsys, flag):
    value = VALUES.get(flag, "2")
    assert main(["3", flag, value, "5", f"{flag}={value}"]) == 2
    assert f"{flag} takes one value" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        ("--split 2 --size 2", "--size 2 places 4 items, but --split needs all 5"),
        ("--use-all --size 2", "but --use-all needs all 5"),
        ("--size 5", "--size 5 needs 10 items"),
        ("--size 0", "--size must be above 0"),
        ("--split 0", "--split must be above 0"),
        ("--groups -1", "--groups is negative"),
        ("--split 3 --shares 1:2", "--split 3 needs one share"),
        ("--split 3 --shares 1:2 --only 1", "--split 3 needs one share"),
        ("--goal largest", "--goal largest compares"),
        ("--tiers", "--use-all or --split"),
        ("--factor 2 --shares 1:2", "--shares or --factor"),
        ("--factor 2 --groups 3", "--factor is for two groups"),
        ("--target 5 --factor 2", "cannot go with --factor"),
        ("--target 0", "--target must be above 0"),
        ("--size 1 --must-use 10 --must-use 20 --must-use 30", "--must-use needs 3"),
        ("--equal-size " + "".join(f"--must-use {v}0 " for v in "12345"), "--use-all"),
        ("--apart #0 #1 #0", "--apart names 0 twice"),
        ("--method paper --size 1", "--equal-size, --size or --factor"),
        ("--method paper --max-memory 1", "at --eps 0.01"),
        ("--eps 2", "--eps must be"),
        ("--time-limit -1", "--time-limit is negative"),
        ("--work-limit nan", "--work-limit is not a finite"),
        ("--max-memory 0", "--max-memory must be above 0"),
    ],
)
def test_an_error_speaks_in_flags(capsys, flags, said):
    assert main(["10", "20", "30", "40", "50", *flags.split()]) == 2
    error = capsys.readouterr().err
    assert said in error and not KEYWORD.search(error)
    with pytest.raises(InputError, match="size = 5 needs"):  # Python keeps its words
        solve([3, 5], size=5)
