"""The examples in the README and docs/ are true."""

import doctest
import os
import re
import shutil
import subprocess
import sys
from inspect import signature
from pathlib import Path

import pytest

from ssr_lit import Solution, read_items, solve
from ssr_lit.command.flags import make_parser

ROOT = Path(__file__).parents[1]


def page(name):
    return (ROOT / name).read_text("utf-8")


def blocks(name, language):
    found = re.findall(rf"```{language}\n(.*?)```", page(name), re.DOTALL)
    assert found
    return found


@pytest.mark.parametrize("name", ["README.md", "docs/python.md", "docs/recipes.md"])
def test_python_examples(name, monkeypatch):
    monkeypatch.chdir(ROOT)
    examples = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(name, "pycon")), {}, name, name, 0
    )
    assert doctest.DocTestRunner().run(examples).failed == 0


WITH_COMMANDS = ["README.md", "docs/command.md", "docs/recipes.md"]


@pytest.mark.parametrize(
    "block", [block for name in WITH_COMMANDS for block in blocks(name, "console")]
)
def test_command_examples(block, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")  # some write a file
    line, expected = block.removeprefix("$ ").split("\n", 1)
    environment = {
        **os.environ,
        "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
    }
    assert (
        subprocess.run(
            f"({line}) 2>&1",
            shell=True,
            cwd=tmp_path,
            env=environment,
            capture_output=True,
            text=True,
        ).stdout
        == expected
    )


@pytest.mark.parametrize(
    "line", re.findall(r"`ssr-lit (examples/[^`]+)`", page("README.md"))
)
def test_commands_in_the_readmes_prose(command, line):
    assert "optimal" in command(*line.split(), cwd=ROOT).stdout


def test_every_flag_keyword_and_field_is_documented():
    flags = set(re.findall(r"--[a-z][a-z-]+", make_parser().format_help()))
    assert not [flag for flag in flags if f"`{flag}" not in page("docs/command.md")]
    names = [
        *signature(solve).parameters,
        *list(signature(read_items).parameters)[1:],
        *signature(Solution).parameters,
    ]
    assert not [name for name in names if f"`{name}`" not in page("docs/python.md")]
