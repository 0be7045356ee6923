"""Sphinx settings. The book is the notebooks, with their stored outputs, and docs/."""

import ast
import json
import re
from collections.abc import Iterable, Iterator
from configparser import ConfigParser
from itertools import groupby
from pathlib import Path
from urllib.parse import unquote

from myst_parser.mdit_to_docutils.base import default_slugify
from sphinx.application import Sphinx

ROOT = Path(__file__).parents[1]
settings = ConfigParser()
settings.read(ROOT / "settings.ini", encoding="utf-8")

project = html_title = settings["DEFAULT"]["lib_name"]
author = copyright = settings["DEFAULT"]["author"]
root_doc = "book/index"
include_patterns = ["book/index.md", "docs/*", "nbs/**"]
exclude_patterns = ["**/.ipynb_checkpoints"]

extensions = ["myst_nb"]
nb_execution_mode = "off"
nb_code_prompt_show = "Show the solution"
nb_code_prompt_hide = "Hide the solution"
myst_enable_extensions = ["dollarmath"]
myst_dmath_double_inline = True
myst_heading_anchors = 3

html_theme = "furo"
html_show_sourcelink = html_copy_source = False
html_static_path = ["static"]
html_css_files = ["book.css"]
html_extra_path = ["index.html"]

# With a local MathJax the book works offline. Without one, Sphinx loads it from the web.
if (local_mathjax := ROOT / "build/mathjax/node_modules/mathjax/es5/tex-svg-full.js").exists():
    html_static_path.append(str(local_mathjax))
    mathjax_path = local_mathjax.name


def with_book_anchors(markdown: str) -> str:
    """JupyterLab's anchor is the heading with hyphens for spaces. Sphinx has a rule of its own."""
    return re.sub(
        r"(\]\([^()#]*#)([^()]+)\)", lambda link: f"{link[1]}{default_slugify(unquote(link[2]))})", markdown
    )


def is_only_imports(cell: dict) -> bool:
    return cell["cell_type"] == "code" and all(
        isinstance(statement, ast.Import | ast.ImportFrom) for statement in ast.parse(cell["source"]).body
    )


def with_imports_folded(cells: Iterable[dict]) -> Iterator[dict]:
    prompts = {"code_prompt_show": "Show the imports", "code_prompt_hide": "Hide the imports"}
    for are_imports, group in groupby(cells, is_only_imports):
        run = list(group)
        if are_imports:
            source = "\n\n".join(cell["source"] for cell in run)
            run = [{**run[0], "source": source, "metadata": {"tags": ["hide-cell"], "mystnb": prompts}}]
        yield from run


def prepare_notebook(app: Sphinx, name: str, source: list[str]) -> None:
    if not name.startswith("nbs/"):
        return
    notebook = json.loads(source[0])
    for cell in notebook["cells"]:
        text = "".join(cell["source"])
        is_code = cell["cell_type"] == "code"
        cell["source"] = re.sub(r"(?m)^#\|.*\n?", "", text) if is_code else with_book_anchors(text)
    notebook["cells"] = list(with_imports_folded(cell for cell in notebook["cells"] if cell["source"]))
    source[0] = json.dumps(notebook)


def setup(app: Sphinx) -> None:
    app.connect("source-read", prepare_notebook)
