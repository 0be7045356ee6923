"""Check with pip's dry run that the pins resolve to wheels on every supported system.

pip's `--platform` and `--python-version` choose the wheels, but pip still evaluates
markers for the machine that it runs on. So it is run with the target's markers too.
"""

import json
import re
import subprocess
import sys
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

ROOT = Path(__file__).parents[1]
PYTHONS = ["3.11", "3.12", "3.13", "3.14"]
PIP_WITH_MARKERS = """
import json, runpy, sys
from pip._vendor.packaging import markers
environment = markers.default_environment() | json.loads(sys.argv.pop(1))
markers.default_environment = environment.copy
runpy.run_module("pip", run_name="__main__")
"""


class System(NamedTuple):
    """An operating system and a processor, as markers and wheels name them."""

    name: str
    sys_platform: str
    machine: str
    wheel_tags: list[str]


def linux(machine: str) -> System:
    """Linux with glibc 2.28, for which pip must be told each older tag as well."""
    tags = ["manylinux2014", *(f"manylinux_2_{minor}" for minor in range(17, 29))]
    return System("Linux", "linux", machine, [f"{tag}_{machine}" for tag in tags])


SYSTEMS = [
    linux("x86_64"),
    linux("aarch64"),
    System("Darwin", "darwin", "arm64", ["macosx_14_0_arm64"]),
    System("Darwin", "darwin", "x86_64", ["macosx_14_0_x86_64"]),
    System("Windows", "win32", "AMD64", ["win_amd64"]),
]


def markers_of(python: str, system: System) -> dict[str, str]:
    return {
        "python_version": python,
        "python_full_version": f"{python}.0",
        "implementation_version": f"{python}.0",
        "os_name": "nt" if system.name == "Windows" else "posix",
        "platform_system": system.name,
        "platform_machine": system.machine,
        "sys_platform": system.sys_platform,
    }


def dry_run(python: str, system: System) -> subprocess.CompletedProcess[str]:
    """pip's report on all that `make lab`, `make test` and `make book` install."""
    with TemporaryDirectory() as target:
        command = [
            *(sys.executable, "-c", PIP_WITH_MARKERS),
            json.dumps(markers_of(python, system)),
            *("install", "--dry-run", "--quiet", "--report=-", f"--target={target}"),
            *("--only-binary=:all:", f"--python-version={python}"),
            *(f"--platform={tag}" for tag in system.wheel_tags),
            *("--constraint=constraints.txt", ".[dev,book]"),
        ]
        return subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8")


def normalised(name: str) -> str:
    return re.sub(r"[-_.]+", "-", name).lower()


def fault_of(python: str, system: System) -> str | None:
    """Why the pins do not serve this target, if they do not."""
    result = dry_run(python, system)
    if result.returncode != 0:
        return "\n".join(re.findall(r"(?m)^ERROR: .*", result.stderr)) or result.stderr
    report = json.loads(result.stdout)
    if not markers_of(python, system).items() <= report["environment"].items():
        return "pip did not use the target's markers"
    constraints = (ROOT / "constraints.txt").read_text(encoding="utf-8")
    pinned = set(map(normalised, re.findall(r"(?m)^([\w.-]+)==", constraints)))
    chosen = {normalised(each["metadata"]["name"]) for each in report["install"]}
    if unpinned := sorted(chosen - pinned - {"ssr-lit"}):
        return f"not pinned: {', '.join(unpinned)}"
    return None


def main() -> int:
    status = 0
    for python, system in product(PYTHONS, SYSTEMS):
        fault = fault_of(python, system)
        print(python, system.name, system.machine, fault or "resolves", flush=True)
        if fault:
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
