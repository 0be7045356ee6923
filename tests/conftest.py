import subprocess
import sys

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture
def miniature(monkeypatch):
    """Shrink every threshold, so that instances small enough to enumerate take the paths of large ones."""
    for name, value in {
        "window.SMALL": 2,
        "window.UNTIDY": 3,
        "window.INNER_PER_OUTER": 1 / 16,
        "window.SLICE": 16,
        "search.FIRST_DEPTH": 2,
        "search.DEEPER": 2,
        "search.STRETCH": 1,
        "shortcuts.BATCH": 3,
    }.items():
        monkeypatch.setattr(f"ssr_lit.solver.{name}", value)


@pytest.fixture
def command():
    """Run the command in a process of its own."""

    def run(*arguments, **options):
        line = [sys.executable, "-m", "ssr_lit", *map(str, arguments)]
        return subprocess.run(line, capture_output=True, encoding="utf-8", timeout=120, **options)

    return run
