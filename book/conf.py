"""Sphinx settings. The book is the notebooks, with their stored outputs, and docs/."""

import ast
import json
import re
import sys
from collections.abc import Iterable, Iterator
from configparser import ConfigParser
from itertools import groupby
from pathlib import Path
from urllib.parse import unquote

from myst_parser.mdit_to_docutils.base import default_slugify
from sphinx.application import Sphinx

sys.path.insert(0, str(Path(__file__).parent))
from live_pages import made_live

ROOT = Path(__file__).parents[1]
INDEX = "00_index"  # the notebook that introduces a folder
DIRECTIVE = re.compile(r"(?m)^#\|.*\n?")  # a line for nbdev
settings = ConfigParser()
settings.read(ROOT / "settings.ini", encoding="utf-8")

project = html_title = settings["DEFAULT"]["lib_name"]
author = copyright = settings["DEFAULT"]["author"]
root_doc = "book/index"
include_patterns = ["book/*.md", "docs/*", "nbs/**"]
exclude_patterns = ["**/.ipynb_checkpoints"]

extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "live_pages"]
nb_execution_mode = "off"
nb_code_prompt_show = "Show the solution"
nb_code_prompt_hide = "Hide the solution"
myst_enable_extensions = ["dollarmath"]
myst_dmath_double_inline = True
myst_heading_anchors = 3

default_role = "code"  # docstrings put code between single backticks
autodoc_typehints = "none"
autodoc_preserve_defaults = True
napoleon_use_ivar = True

html_theme = "furo"
html_show_sourcelink = html_copy_source = False
html_static_path = ["static"]
html_css_files = ["book.css"]
html_extra_path = ["index.html"]

# With a local MathJax the book works offline. Without one, it loads it from the web.
local_mathjax = ROOT / "build/npm/node_modules/mathjax/es5/tex-svg-full.js"
if local_mathjax.exists():
    html_static_path.append(str(local_mathjax))
    mathjax_path = local_mathjax.name


def with_book_anchors(markdown: str) -> str:
    """Links with Sphinx's anchors, in place of JupyterLab's hyphenated headings."""
    return re.sub(
        r"(\]\([^()#]*#)([^()]+)\)",
        lambda link: f"{link[1]}{default_slugify(unquote(link[2]))})",
        markdown,
    )


def is_only_imports(cell: dict) -> bool:
    return cell["cell_type"] == "code" and all(
        isinstance(statement, ast.Import | ast.ImportFrom)
        for statement in ast.parse(cell["source"]).body
    )


def prompts_for(what: str) -> dict[str, str]:
    return {"code_prompt_show": f"Show {what}", "code_prompt_hide": f"Hide {what}"}


def with_imports_folded(cells: Iterable[dict]) -> Iterator[dict]:
    prompts = prompts_for("the imports")
    for are_imports, group in groupby(cells, is_only_imports):
        run = list(group)
        if are_imports:
            source = "\n\n".join(cell["source"] for cell in run)
            run = [
                {
                    **run[0],
                    "source": source,
                    "metadata": {"tags": ["hide-cell"], "mystnb": prompts},
                }
            ]
        yield from run


def contents_cell(folder: Path) -> dict:
    """A cell that lists a folder's notebooks in the sidebar, below the folder's own."""
    pages = []
    for path in sorted(folder.glob("[!.]*")):
        if (path / f"{INDEX}.ipynb").exists():
            pages.append(f"{path.name}/{INDEX}")
        elif path.is_dir():
            pages.append(f"{path.name}/*")
        elif path.suffix == ".ipynb" and path.stem != INDEX:
            pages.append(path.stem)
    source = "\n".join(["```{toctree}", ":hidden:", ":glob:", "", *pages, "```"])
    return {"cell_type": "markdown", "id": "contents", "metadata": {}, "source": source}


def prepare_notebook(app: Sphinx, name: str, source: list[str]) -> None:
    if not name.startswith("nbs/"):
        return
    notebook = json.loads(source[0])
    for cell in notebook["cells"]:
        text = "".join(cell["source"])
        is_code = cell["cell_type"] == "code"
        cell["source"] = DIRECTIVE.sub("", text) if is_code else with_book_anchors(text)
        if "hide-input" in cell["metadata"].get("tags", []):
            cell["metadata"]["mystnb"] = prompts_for("the set-up")
    cells = (made_live(cell) for cell in notebook["cells"] if cell["source"])
    notebook["cells"] = list(with_imports_folded(cells))
    if Path(name).name == INDEX:
        notebook["cells"].append(contents_cell((ROOT / name).parent))
    source[0] = json.dumps(notebook)


def setup(app: Sphinx) -> None:
    app.connect("source-read", prepare_notebook)
