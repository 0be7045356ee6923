import subprocess
import sys

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture
def command():
    """Run the command in a process of its own."""

    def run(*arguments, **options):
        line = [sys.executable, "-m", "ssr_lit", *map(str, arguments)]
        return subprocess.run(line, capture_output=True, encoding="utf-8", timeout=120, **options)

    return run
