"""The flags for rules and for a target."""

import json
from itertools import combinations
from pathlib import Path
from random import Random

import pytest

from ssr_lit.command.cli import main

TEAMS = str(Path(__file__).parents[1] / "examples" / "teams.csv")


@pytest.fixture
def answer(capsys):
    def answer(*arguments):
        assert main([*arguments, "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return answer


def test_each_use_of_a_flag_is_one_rule(answer):
    data = answer(
        *(TEAMS, "--together", "wing a", "Wing B", "--split", "3", "--tiers"),
        *(
            "--apart",
            "Keeper A",
            "Keeper B",
            "Back A",
            "--together",
            "Back B,Striker A",
        ),
    )
    assert data["together"] == [["Wing A", "Wing B"], ["Back B", "Striker A"]]
    assert data["apart"] == [["Keeper A", "Keeper B", "Back A"]] and data["tiers"]


def test_items_without_names_go_by_value_or_position(answer, caplog):
    values = "50", "70", "50", "20", "--use-all"
    assert answer(*values, "--apart", "50", "50")["apart"] == [[0, 2]]
    assert answer(*values, "--together", "#2", "=70")["together"] == [[1, 2]]
    assert not caplog.text
    assert answer(*values, "--together", "50", "20")["together"] == [[0, 3]]
    assert "--together 50 was read as '#0'" in caplog.text


@pytest.mark.parametrize(
    ("content", "options", "target", "value"),
    [
        ("a,12.50\nb,8", [], "$4,556.92", "4556.92"),
        ("a,12.50\nb,8", [], "4.556,92 €", "4556.92"),
        ("a,12.50\nb,8", [], "1,234", "1234.00"),
        ("a;12,50\nb;8", [], "1,234", "1.234"),
        ("a;12,50\nb;8", [], "4556.92", "4556.92"),
        ("a;12\nb;8", ["--decimal", ","], "1.234", "1234"),
        ("a,12\nb,8", [], "30k", "30000"),
        ("a,12k\nb,8k", [], "1.5 million", "1500"),
        ("a,45 min\nb,20 min", [], "1h30", "90"),
        ("a,45 min\nb,20 min", [], "65", "65"),
        ("a,1:30\nb,0:20", ["--units", "h:mm"], "2:00", "120"),
        ("a,500 g\nb,2 kg", [], "1 lb", "453.59237"),
        ("a,12 pts\nb,8 pts", [], "20 pts", "20"),
        ("a,2 h\nb,1 h", [], "20 min", "1/3"),
    ],
)
def test_a_target_is_read_in_the_unit_of_the_items(
    answer, tmp_path, content, options, target, value
):
    (tmp_path / "items").write_text(content)
    data = answer(str(tmp_path / "items"), *options, "--target", target)
    assert data["target"] == value


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([TEAMS, "--together", "Wing A"], "--together needs two or more items"),
        ([TEAMS, "--apart", "Wing A", "Wimg B"], "--apart: no one item is called"),
        (["--apart", "Wing A", "Wing B", TEAMS], "before --together and --apart"),
        (["1", "5", "8", "--apart", "1", "8"], "--apart 1 could be a value or a"),
        ([TEAMS, "--tiers"], "need --use-all or --split"),
        (["12", "830", "--target", "1,234"], "--target '1,234' is ambiguous"),
        (["12", "830", "--target", "2 kg"], "which have no unit"),
        (["12min", "8min", "--target", "2 kg"], "which are in 'min'"),
        (["12min", "8min", "--target", "1:30"], "is ambiguous"),
        (["12", "830", "--target", "-5"], "is negative"),
        (["12", "830", "--target", "0"], "above 0"),
        (["12", "830", "--target", ""], "is not a number"),
        (["12", "830", "--target", "1e99999"], "digits"),
        (["12", "830", "--target", "5", "--groups", "2"], "for one group"),
        (["12", "830", "--target", "5", "--split", "1"], "leave out --split"),
        ([TEAMS, "--split", "2", "--tiers", "3"], "such as '3'"),
    ],
)
def test_a_bad_flag_gets_one_line(capsys, arguments, cause):
    assert main(arguments) == 2
    [line] = capsys.readouterr().err.splitlines()
    assert cause in line


def test_a_limit_before_any_answer_has_the_status_of_a_limit(capsys):
    pairs = [(i, j) for i, j in combinations(range(200), 2) if i % 5 != j % 5]
    arguments = ["1"] * 200 + ["--split", "5", "--work-limit", "0"]
    for i, j in Random(0).sample(pairs, 1000):
        arguments += ["--apart", f"#{i}", f"#{j}"]
    assert main(arguments) == 3
    printed = capsys.readouterr()
    assert not printed.out and "they may exist" in printed.err


def test_a_plot_marks_the_target(tmp_path):
    assert main([TEAMS, "--target", "20.5", "--plot", str(tmp_path / "a.svg")]) == 0
    assert "target 20.50" in (tmp_path / "a.svg").read_text()


def test_a_plot_of_a_target_beyond_any_float(tmp_path):
    assert main(["3", "5", "--target", "1e400", "--plot", str(tmp_path / "a.png")]) == 0


def test_a_target_in_another_currency_gets_a_note(answer, caplog):
    answer("$3", "$5", "--target", "$8")
    assert not caplog.text
    answer("$3", "$5", "--target", "8 €")
    assert "another currency" in caplog.text


def test_a_name_that_comes_twice_gets_a_note(answer, tmp_path, caplog):
    (tmp_path / "items").write_text("Sam,3\nSam,9\nBo,5\n")
    answer(str(tmp_path / "items"), "--apart", "Sam", "Sam (2)")
    assert not caplog.text
    answer(str(tmp_path / "items"), "--apart", "Sam", "Bo")
    assert "takes the first 'Sam'; the next is 'Sam (2)'" in caplog.text


def test_a_bare_target_beside_units_says_which_it_got(answer, caplog):
    answer("400k", "50k", "--target", "50k")
    assert "--target" not in caplog.text
    answer("400k", "50k", "--target", "50000")
    assert "--target '50000' was read as 50000, in 'k'" in caplog.text
