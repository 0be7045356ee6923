"""A Sphinx extension that puts the scenes and the coding exercises in the pages.

A page always gets a scene's first frame. If npm has fetched Pyodide, the book also
gets the interpreter, the package's code and the scripts that bring a page to life.
"""

import shutil
from html import escape
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from sphinx.application import Sphinx

from ssr_lit.live.markup import tag
from ssr_lit.live.stage import SCENE_TYPE, form_of

BOOK = Path(__file__).parent
PACKAGE = BOOK.parent / "ssr_lit"
PYODIDE = BOOK.parent / "build/npm/node_modules/pyodide"
PYODIDE_FILES = [
    *("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm"),
    *("pyodide-lock.json", "python_stdlib.zip"),
]
SHIPPED = ["__init__.py", "errors.py", "paper/*.py", "toolkit/*.py", "live/**/*.py"]
EXERCISE = "# Your turn\n"  # how a coding exercise's cell starts
STILL = "A stored run. To run your own code here, serve the book with make read."


def exercise_form(source: str, stored_output: str) -> str:
    """An editor for a cell, switched off until a script takes it over."""
    editor = tag(
        "textarea",
        escape(source),
        rows=source.count("\n") + 7,
        aria_label="Your code",
        wrap="off",
        spellcheck="false",
        autocapitalize="off",
        autocorrect="off",
    )
    run = tag("button", "Run", name="run")
    stop = tag("button", "Stop", name="stop", type="button", disabled="")
    restart = tag("button", "Start over", name="restart", type="button")
    buttons = tag("div", run, stop, restart, class_="buttons")
    return tag(
        "form",
        tag("p", STILL, class_="status"),
        tag("fieldset", editor, buttons, disabled=""),
        tag("output", escape(stored_output), name="result"),
        class_="scene exercise",
    )


def live_form(cell: dict) -> str | None:
    """The form that takes a cell's place, if it shows a scene or is an exercise."""
    for output in cell.get("outputs", []):
        data = output.get("data", {})
        if SCENE_TYPE in data:
            return form_of(**data[SCENE_TYPE])
        if cell["source"].startswith(EXERCISE):
            source = cell["source"].removeprefix(EXERCISE)
            return exercise_form(source, "".join(data["text/plain"]))
    return None


def made_live(cell: dict) -> dict:
    if (form := live_form(cell)) is None:
        return cell
    source = f"```{{raw}} html\n{form}\n```"
    return {"cell_type": "markdown", "id": cell["id"], "metadata": {}, "source": source}


def add_script(app: Sphinx, page: str, template: str, context: dict, _: object) -> None:
    if PYODIDE.exists() and '<form class="scene' in context.get("body", ""):
        app.add_js_file("live/page.js", type="module")


def copy_interpreter(app: Sphinx, error: Exception | None) -> None:
    if error or not PYODIDE.exists():
        return
    folder = Path(app.outdir) / "_static/live"
    shutil.copytree(BOOK / "live", folder, dirs_exist_ok=True)
    shutil.copy(PACKAGE / "live/scene.js", folder)
    for name in PYODIDE_FILES:
        # Many hosts do not know that .mjs is JavaScript, and a browser then refuses it.
        shutil.copy(PYODIDE / name, folder / name.replace(".mjs", ".js"))
    with ZipFile(folder / "ssr_lit.zip", "w", ZIP_DEFLATED) as archive:
        for path in sorted(path for glob in SHIPPED for path in PACKAGE.glob(glob)):
            archive.write(path, path.relative_to(PACKAGE.parent))


def setup(app: Sphinx) -> None:
    app.config.html_static_path.append(str(PACKAGE / "live/scene.css"))
    app.add_css_file("scene.css")
    app.connect("html-page-context", add_script)
    app.connect("build-finished", copy_interpreter)
