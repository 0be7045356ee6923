"""Each part of the package has one job, says what it is, and imports one way."""

import ast
from collections import Counter
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[1] / "ssr_lit"
METHOD_FOLDERS = [
    *("solver.construct", "solver.bounds", "solver.improve", "solver.two_groups"),
    *("solver.many_groups", "solver.parts", "solver.patterns"),
    *("solver.plain", "solver.table"),
]
SOLVER = [
    *("solver.solve", "solver.methods", *METHOD_FOLDERS, "solver.middle"),
    *("solver.run", "solver.model", "solver.solution", "solver.request"),
]
# From top to bottom: a part may import only itself and those after it.
PARTS = [
    *("command", "live", "toolkit", "reading", *SOLVER, "paper"),
    *("wording", "numbers", "decimals", "errors"),
]
APART = [{"paper", "solver"}, {"reading", "solver"}, {"reading", "paper"}]
GATHERERS = {"__main__", "paper.__init__"}
FORWARDS = {"toolkit.cli", "toolkit.reader"}


def module_name(path):
    return ".".join(path.relative_to(PACKAGE).with_suffix("").parts)


MODULES = {module_name(p): ast.parse(p.read_bytes()) for p in PACKAGE.rglob("*.py")}


def imports(tree):
    """The full dotted name of everything imported, inside functions too."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, "imports are absolute"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def part_of(name):
    parts = [part for part in PARTS if f"{name}.".startswith(f"{part}.")]
    assert parts, f"{name} belongs to no part in PARTS"
    return parts[0]


def wrong_way(module, tree):
    """What `module` imports from a part above it, or from one that it must not know."""
    wrong = []
    for name in imports(tree):
        if name.partition(".")[0] == "ssr_lit":
            own, other = part_of(module), part_of(name.removeprefix("ssr_lit."))
            folders = {own.partition(".")[0], other.partition(".")[0]}
            is_beside = own != other and {own, other} <= {*METHOD_FOLDERS}
            if PARTS.index(other) < PARTS.index(own) or folders in APART or is_beside:
                wrong.append(name)
    return wrong


@pytest.mark.parametrize(
    "module", sorted(MODULES.keys() - {"__init__", "__main__", "toolkit.cli"})
)
def test_imports_go_one_way(module):
    assert wrong_way(module, MODULES[module]) == []


@pytest.mark.parametrize(
    ("module", "line"),
    [
        ("solver.run.budget", "from ssr_lit.solver.plain import lattice"),
        ("solver.bounds.sizes", "from ssr_lit.solver.improve.flips import flip"),
        ("solver.solve", "from ssr_lit import paper"),
        ("paper.table", "def f(): import ssr_lit.solver.solution"),
        ("reading.totals", "from ssr_lit.solver.request.instance import Instance"),
        ("numbers", "from ssr_lit.wording import spell"),
    ],
)
def test_an_import_the_wrong_way_is_noticed(module, line):
    assert len(wrong_way(module, ast.parse(line))) == 1


def test_no_folder_holds_more_than_a_dozen_notebooks():
    notebooks = (PACKAGE.parent / "nbs").glob("**/*.ipynb")
    counts = Counter(path.parent for path in notebooks)
    assert counts and not [folder for folder in counts if counts[folder] > 12]


def test_only_the_toolkit_and_the_plot_draw():
    drawing = {
        module
        for module, tree in MODULES.items()
        if any(name.startswith("matplotlib") for name in imports(tree))
    }
    assert {name for name in drawing if part_of(name) != "toolkit"} == {
        "command.outputs.plot"
    }


def test_no_other_module_only_forwards():
    definitions = ast.FunctionDef | ast.ClassDef
    hollow = {
        module
        for module, tree in MODULES.items()
        if any(imports(tree))
        and not any(isinstance(node, definitions) for node in tree.body)
    }
    assert hollow == GATHERERS | FORWARDS


@pytest.mark.parametrize("module", sorted(MODULES.keys() - {"_modidx"}))
def test_the_module_and_all_that_it_defines_have_docstrings(module):
    tree = MODULES[module]
    assert len((ast.get_docstring(tree) or "").splitlines()) == 1
    classes = [node for node in tree.body if isinstance(node, ast.ClassDef)]
    members = [node for scope in (tree, *classes) for node in scope.body]
    functions = [node for node in members if isinstance(node, ast.FunctionDef)]
    bare = [node.name for node in classes + functions if not ast.get_docstring(node)]
    assert [name for name in bare if not name.startswith("_")] == []
