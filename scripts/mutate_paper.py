"""Change `ssr_lit.paper` one step at a time, and see its chapters catch each change.

A mutant that survives must be listed in harmless_mutants.toml, with the reason why
it breaks no claim. Each mutant runs in a forked process, so this needs POSIX.
"""

import ast
import io
import json
import multiprocessing
import signal
import sys
import tomllib
from collections import Counter
from collections.abc import Iterator
from contextlib import redirect_stdout
from functools import reduce
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

import matplotlib
from mutations import variants

HERE = Path(__file__).parent
ROOT = HERE.parent
PROVED_IN = {
    "problem": ["01_problem"],
    "table": ["03_correctness"],
    "fptas": ["05_guarantee", "06_running_time"],
    "groups": ["08_groups"],
    "windows": ["09_windows"],
    "two_sets": ["10_two_valuations"],
    "sublinear": ["11_sublinear"],
}
# No statement is about these: guards against bad input, printing, and a saboteur.
NOT_MUTATED = ("require_", "__repr__", "smaller_total")
PATIENCE = 60  # seconds, after which a mutant is taken to loop for ever


class Mutant(NamedTuple):
    """One function of a module, with one line changed."""

    module: str
    function: str
    line: str
    source: str

    def __str__(self) -> str:
        return f"{self.function}: {self.line}"


def functions_of(module: str) -> Iterator[tuple[str, ast.FunctionDef]]:
    """Each function and method, under its dotted name, without its decorators."""
    tree = ast.parse((ROOT / f"ssr_lit/paper/{module}.py").read_text("utf-8"))
    for node in tree.body:
        is_class = isinstance(node, ast.ClassDef)
        for each in node.body if is_class else [node]:
            if isinstance(each, ast.FunctionDef) and not each.name.startswith(
                NOT_MUTATED
            ):
                each.decorator_list = []
                yield f"{node.name}.{each.name}" if is_class else each.name, each


def changed_line(before: str, after: str) -> str:
    """The first line that differs, as it has become."""
    for old, new in zip(before.splitlines(), after.splitlines(), strict=True):
        if old != new:
            return f"without {old.strip()}" if new.strip() == "pass" else new.strip()
    raise ValueError("the mutant is the original")


def mutants_of(module: str) -> Iterator[Mutant]:
    for name, function in functions_of(module):
        before = ast.unparse(function)
        for after in dict.fromkeys(map(ast.unparse, variants(function))):
            yield Mutant(module, name, changed_line(before, after), after)


def install(mutant: Mutant) -> None:
    """Replace the function's code in place, so that every importer sees the change."""
    module = import_module(f"ssr_lit.paper.{mutant.module}")
    original = reduce(getattr, mutant.function.split("."), module)
    original = getattr(original, "fget", original)  # of a property
    namespace = dict(vars(module))
    exec(mutant.source, namespace)
    original.__code__ = namespace[original.__name__].__code__


def run_first_reading(chapter: str) -> None:
    """Run a chapter up to its summary, on the package's code in place of its own."""
    notebook = json.loads((ROOT / f"nbs/paper/{chapter}.ipynb").read_text("utf-8"))
    namespace: dict[str, object] = {}
    skipped = ["play("]  # a scene proves nothing, and must not catch a mutant
    for cell in notebook["cells"]:
        source = "".join(cell["source"])
        if "## What you now know" in source:
            return
        if "| default_exp paper." in source:
            namespace |= vars(import_module(f"ssr_lit.{source.split()[-1]}"))
            skipped.append("| export")
        elif cell["cell_type"] == "code" and not any(s in source for s in skipped):
            exec(source, namespace)


def give_up(*_: object) -> None:
    raise TimeoutError


def fate_of(mutant: Mutant) -> str:
    install(mutant)
    signal.signal(signal.SIGALRM, give_up)
    signal.alarm(PATIENCE)
    try:
        with redirect_stdout(io.StringIO()):
            for chapter in PROVED_IN[mutant.module]:
                run_first_reading(chapter)
    except TimeoutError:
        return "timed out"
    except AssertionError:
        return "failed a check"
    except Exception:
        return "crashed"
    return "survived"


def fates_of(mutants: list[Mutant]) -> dict[Mutant, str]:
    matplotlib.use("agg")
    for module in "ssr_lit.toolkit.charts", "ssr_lit.live.widget":
        import_module(module)  # once, and not again in each fork
    with multiprocessing.get_context("fork").Pool(maxtasksperchild=1) as pool:
        return dict(zip(mutants, pool.map(fate_of, mutants, chunksize=1), strict=True))


def harmless(module: str) -> set[str]:
    listed = tomllib.loads((HERE / "harmless_mutants.toml").read_text("utf-8"))
    return {line for group in listed.get(module, []) for line in group["mutants"]}


def check_module(module: str) -> bool:
    """Print what is wrong with the module's survivors, and say whether all is well."""
    mutants = list(mutants_of(module))
    name, function = next(functions_of(module))
    unchanged = Mutant(module, name, "unchanged", ast.unparse(function))
    fates = fates_of([unchanged, *mutants])
    if fates.pop(unchanged) != "survived":
        sys.exit(f"{module}: its chapters fail even on the unchanged code")
    tally = (f"{count} {fate}" for fate, count in Counter(fates.values()).most_common())
    print(f"{module}: of {len(mutants)} mutants, {', '.join(tally)}")
    found = {str(mutant) for mutant in mutants if fates[mutant] == "survived"}
    expected = harmless(module)
    for line in sorted(found - expected):
        print("  not caught:", line)
    for line in sorted(expected - found):
        print("  listed as harmless, but caught or gone:", line)
    return found == expected


if __name__ == "__main__":
    results = [check_module(module) for module in sys.argv[1:] or PROVED_IN]
    sys.exit(not all(results))
