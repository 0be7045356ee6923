import re
import subprocess
import sys

import pytest
from hypothesis import HealthCheck, settings

from ssr_lit import read_items

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture
def miniature(monkeypatch):
    """Shrink every threshold, so that tiny instances take the paths of large ones."""
    for name, value in {
        "middle.window.SMALL": 2,
        "middle.window.MAX_UNPRUNED": 3,
        "middle.window.INNER_PER_OUTER": 1 / 16,
        "middle.window.MAX_SLICE": 16,
        "plain.search.FIRST_DEPTH": 2,
        "plain.search.DEEPER": 2,
        "plain.search.STRETCH": 1,
        "plain.heuristics.BATCH": 3,
    }.items():
        monkeypatch.setattr(f"ssr_lit.solver.{name}", value)


@pytest.fixture
def command():
    """Run the command in a process of its own."""

    def run(*arguments, **options):
        line = [sys.executable, "-m", "ssr_lit", *map(str, arguments)]
        result = subprocess.run(
            line, capture_output=True, encoding="utf-8", timeout=120, **options
        )
        # Whether the reminder comes depends on the clock. It has tests of its own.
        result.stderr = re.sub(r"ssr-lit: note: still searching.*\n", "", result.stderr)
        return result

    return run


@pytest.fixture
def read(tmp_path):
    """`read_items` on a file with this text or these bytes."""

    def read(content, **options):
        (tmp_path / "items").write_bytes(
            content if isinstance(content, bytes) else content.encode()
        )
        return read_items(tmp_path / "items", **options)

    return read


@pytest.fixture
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
