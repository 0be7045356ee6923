"""The command, run as a user runs it."""

import json
import os
import subprocess
import sys
from html import escape
from importlib.metadata import version
from pathlib import Path

import pytest

from ssr_lit.command.cli import main

EXAMPLES = Path(__file__).parents[1] / "examples"


@pytest.mark.parametrize(
    "arguments",
    [["3", "5", "8"], ["3,5,8"], ["3,", "5,", "8"], ["3", "--exact", "5", "8"]],
)
def test_numbers_as_arguments(command, arguments):
    result = command(*arguments, "--json")
    assert (result.returncode, result.stderr) == (0, "")
    assert json.loads(result.stdout)["sums"] == ["8", "8"]


def test_standard_input(command):
    answer = json.loads(
        command(
            "-", "--eps", "0.5", "--method", "paper", "--json", input="3 5\n9\n"
        ).stdout
    )
    assert (answer["ratio"], answer["eps"], answer["method"]) == ("9/8", "1/2", "paper")


def test_a_table_is_answered_by_name(command):
    text = "Thing,Count,Cost\nDesk,2,12.50\nLamp,9,4.25\nRug,4,8.24\nSofa,7,90.00\n"
    assert command("-", "--column", "cost", "--exact", input=text).stdout == (
        "Group 1: 1 item, sum 12.50\n"
        "  Desk  12.50\n"
        "Group 2: 2 items, sum 12.49\n"
        "  Lamp   4.25\n"
        "  Rug    8.24\n"
        "Left out:   Sofa\n"
        "Difference: 0.01\n"
        "Ratio:      1.000801 (exactly 1250/1249)\n"
        "Proven:     optimal; no choice of two groups has a smaller ratio\n"
    )


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([], "give a file"),
        (["7"], "two positive items"),
        (["3", "-5", "8"], "item 2: '-5' is negative"),
        (["3", "-1e3"], "item 2: '-1e3' is negative"),
        (["3", "nan"], "item 2: 'nan' is not a number"),
        (["3", "five"], "item 2: 'five' is not a number"),
        (["1,234", "987"], "ambiguous"),
        (["3", "5", "--eps", "1"], "eps must be"),
        (["3", "5", "--eps", "-1e-3"], "eps is negative"),
        (["3", "5", "--eps", "small"], "'small' is not a number"),
        (["3", "5", "--eps", "0.1", "--exact"], "not allowed with"),
        (["3", "5", "--column", "x"], "--column is for files"),
        (["missing.csv"], "cannot read 'missing.csv'"),
        ([EXAMPLES], "cannot read"),
        ([EXAMPLES / "crates.csv", "3"], "either files or numbers"),
        (
            [EXAMPLES / "crates.csv", "--column", "Price"],
            "the columns are 'Crate', 'Weight (kg)'",
        ),
        (
            [
                "4000000000001",
                "5000000000000",
                "6000000000000",
                "--exact",
                "--method",
                "paper",
            ],
            "would fit",
        ),
    ],
)
def test_bad_input_gets_one_line_and_status_2(command, arguments, cause):
    result = command(*arguments)
    assert (result.returncode, result.stdout) == (2, "")
    [message] = result.stderr.splitlines()
    assert message.startswith("ssr-lit: error: ") and cause in message


def test_names_cannot_control_the_terminal(command):
    result = command("-", input='name,value\n"\x1b[2Ja\x07",3\nb\u202e,5\nc,8\n')
    assert r"\x1b[2Ja\x07" in result.stdout and r"b\u202e" in result.stdout
    assert result.stdout.replace("\n", "").isprintable()


def test_a_terminal_without_unicode(command):
    result = command(
        "-", input="Café,3\n茶,3\n", env={**os.environ, "PYTHONIOENCODING": "ascii"}
    )
    assert result.returncode == 0 and r"Caf\xe9" in result.stdout


def test_a_closed_pipe_ends_quietly():
    reading, writing = os.pipe()
    os.close(reading)
    result = subprocess.run(
        [sys.executable, "-m", "ssr_lit", "3", "5"],
        stdout=writing,
        stderr=subprocess.PIPE,
    )
    os.close(writing)
    assert (result.returncode, result.stderr) == (0, b"")


def test_help_and_version(command):
    assert "ssr-lit 3 5 8" in command("--help").stdout
    assert command("--version").stdout == f"ssr-lit {version('ssr-lit')}\n"


def test_notes_go_to_standard_error(command):
    result = command(EXAMPLES / "estate.csv", "--json")
    assert (
        result.stderr == "ssr-lit: note: line 11: left out as a total of other rows\n"
    )
    assert (
        "Total" not in result.stdout
        and json.loads(result.stdout)["status"] == "optimal"
    )


def test_a_plot_keeps_names_as_text(command, tmp_path):
    names = [r"$\frac{$", "<b>&", "$5 or $6"]
    result = command(
        "-",
        "--plot",
        tmp_path / "bars.svg",
        input=json.dumps(dict(zip(names, (3, 5, 8), strict=True))),
    )
    assert (result.returncode, result.stderr) == (0, "")
    drawn = (tmp_path / "bars.svg").read_text()
    assert all(escape(name) in drawn for name in names)


def test_a_plot_of_huge_or_many_values(command, tmp_path):
    values = [10**900 + k**5 for k in range(200)]
    assert (
        command(*values, "--use-all", "--plot", tmp_path / "bars.png").returncode == 0
    )
    assert (tmp_path / "bars.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("path", "cause"),
    [("bars.doc", ".png"), ("missing/bars.png", "folder does not exist")],
)
def test_a_bad_plot_path_is_refused_before_the_search(command, path, cause):
    result = command(3, 5, "--plot", path)
    assert (result.returncode, result.stdout) == (2, "") and cause in result.stderr


def run_into(output, *arguments):
    line = [sys.executable, "-m", "ssr_lit", *arguments]
    return subprocess.run(line, stdout=output, stderr=subprocess.PIPE, text=True)


PRINTING = [["3", "5", "8"], ["3", "5", "8", "--json"], ["--version"], ["--help"]]


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
@pytest.mark.parametrize("arguments", PRINTING)
def test_a_full_disk_is_one_line(arguments):
    with open("/dev/full", "w") as full:
        result = run_into(full, *arguments)
    error = "ssr-lit: error: cannot write the output: No space left on device\n"
    assert (result.returncode, result.stderr) == (2, error)


@pytest.mark.parametrize("arguments", PRINTING)
def test_a_pipe_without_a_reader_is_no_error(arguments):
    reader, writer = os.pipe()
    os.close(reader)
    result = run_into(writer, *arguments)
    os.close(writer)
    assert (result.returncode, result.stderr) == (0, "")


def test_show_items_solves_nothing(command):
    result = command("-", "--show-items", input="Mop 1h 30min\nDust \x1b 5min\n")
    assert result.returncode == 0 and "the sums are in 'min'" in result.stderr
    assert result.stdout == "Mop        90\nDust \\x1b   5\n2 items, total 95\n"
    data = command("1:30", "20min", "--units", "h:mm", "--show-items", "--json").stdout
    assert json.loads(data) == {"items": ["90", "20"], "count": 2, "total": "110"}


def test_a_lack_of_memory_is_one_line(monkeypatch, capsys):
    def solve(*unused, **also):
        raise MemoryError

    monkeypatch.setattr("ssr_lit.command.job.solve", solve)
    assert main(["3", "5", "8"]) == 2
    [line] = capsys.readouterr().err.splitlines()
    assert "not enough memory" in line
