"""A chapter in JupyterLab: run every cell, move a slider, see the picture change."""

import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest
from playwright.sync_api import expect

FLAGS = [
    "--no-browser",
    "--ip=127.0.0.1",
    "--allow-root",
    "--LabApp.expose_app_in_browser=True",
    "--LabApp.extension_manager=readonly",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
]


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    """A notebook's address, on a server with its own copy of the tutorial."""
    home = tmp_path_factory.mktemp("lab")
    shutil.copytree(Path(__file__).parents[2] / "nbs", home / "nbs")
    folders = {
        f"JUPYTER_{name}_DIR": str(home / name)
        for name in ("RUNTIME", "CONFIG", "DATA")
    }
    line = [sys.executable, "-m", "jupyterlab", *FLAGS]
    with subprocess.Popen(line, cwd=home, env={**os.environ, **folders}) as server:
        try:
            for _ in range(600):
                if opened := list(home.glob("RUNTIME/jpserver-*-open.html")):
                    break
                time.sleep(0.1)
            assert opened, "JupyterLab did not start"
            info = json.loads(next(home.glob("RUNTIME/jpserver-*.json")).read_text())
            yield (
                lambda name: (
                    f"{info['url']}lab/tree/nbs/paper/{name}.ipynb?reset&token={info['token']}"
                )
            )
        finally:
            server.terminate()


def run_all(page):
    page.wait_for_function(
        "window.jupyterapp?.shell.currentWidget?.sessionContext"
        "?.session?.kernel?.status == 'idle'"
    )
    page.evaluate(
        "jupyterapp.commands.execute('notebook:clear-all-cell-outputs')"
        ".then(() => null)"
    )
    assert page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
    cells = page.evaluate("jupyterapp.shell.currentWidget.model.toJSON().cells")
    code = [cell for cell in cells if cell["cell_type"] == "code"]
    assert all(cell["execution_count"] for cell in code)
    assert not [
        output
        for cell in code
        for output in cell["outputs"]
        if output["output_type"] == "error"
    ]
    return cells


@pytest.mark.parametrize(
    ("chapter", "before", "key", "after"),
    [
        ("02_table", "Row 0", "ArrowRight", "Row 1"),
        ("04_fptas", "delta = 1.81", "ArrowLeft", "delta = 1.62"),
    ],
)
def test_a_slider_changes_the_picture(page, lab, chapter, before, key, after):
    page.goto(lab(chapter))
    place = next(
        k for k, cell in enumerate(run_all(page)) if "Explorer(" in cell["source"]
    )
    page.evaluate(
        "k => { jupyterapp.shell.currentWidget.content.scrollToItem(k, 'start') }",
        place,
    )
    explorer = page.locator(".widget-vbox")
    expect(explorer).to_contain_text(before, timeout=60_000)
    picture = explorer.locator("img").screenshot()
    explorer.locator(".noUi-handle").first.press(key)
    expect(explorer).to_contain_text(after, timeout=60_000)
    for _ in range(100):  # the picture follows its caption
        if changed := explorer.locator("img").screenshot() != picture:
            break
        page.wait_for_timeout(100)
    assert changed
