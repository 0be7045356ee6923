"""A chapter in JupyterLab: run every cell, and play with its scene."""

import json
import os
import shutil
import subprocess
import sys
import time
from fractions import Fraction
from pathlib import Path

import pytest
from playwright.sync_api import expect

from ssr_lit import paper

OWN = (12, 19, 23, 30, 41, 58)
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
                    f"{info['url']}lab/tree/nbs/{name}.ipynb?reset&token={info['token']}"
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


def run_and_go_to(page, code):
    place = next(k for k, cell in enumerate(run_all(page)) if code in cell["source"])
    page.evaluate(
        "k => { jupyterapp.shell.currentWidget.content.scrollToItem(k, 'start') }",
        place,
    )


def scene_with_own_numbers(page, address):
    page.goto(address)
    run_and_go_to(page, "play(")
    scene = page.locator("form.scene")
    scene.get_by_role("textbox").fill("58 12 19 23 30 41")
    scene.get_by_role("textbox").press("Enter")
    expect(scene.get_by_role("textbox")).to_have_value("12 19 23 30 41 58")
    return scene


def test_stepping(page, lab):
    scene = scene_with_own_numbers(page, lab("paper/02_table"))
    scene.get_by_role("button", name="End").press("Enter")
    best = paper.max_ratio(*paper.solve_case_2(OWN, 2), OWN)
    expect(scene.locator(".story")).to_contain_text(f"with the ratio {best}")
    scene.locator("[data-value='1,7']").click()
    expect(scene.locator(".sets")).to_contain_text("S2 = {1} weighs 12")


def test_rounding(page, lab):
    scene = scene_with_own_numbers(page, lab("paper/04_fptas"))
    scene.get_by_label("Error").press("ArrowDown")
    rounded = paper.scale(OWN, paper.scaling_unit(OWN, 4, Fraction(49, 100)))
    expect(scene.locator("svg")).to_contain_text(f"58 becomes {rounded[-1]} units")


def test_breaking(page, lab):
    scene = scene_with_own_numbers(page, lab("paper/05_guarantee"))
    scene.get_by_role("button", name="Drop Case 1").press("Space")
    expect(scene).to_contain_text("Algorithm 2 finds no pair at all")


def test_a_slider_of_the_released_explorer_changes_the_picture(page, lab):
    page.goto(lab("toolkit/old_paths/explorers"))
    run_and_go_to(page, "explorer = Explorer(")
    explorer = page.locator(".widget-vbox")
    expect(explorer).to_contain_text("Row 5", timeout=60_000)
    picture = explorer.locator("img").screenshot()
    explorer.locator(".noUi-handle").first.press("ArrowLeft")
    expect(explorer).to_contain_text("Row 4", timeout=60_000)
    for _ in range(100):  # the picture follows its caption
        if changed := explorer.locator("img").screenshot() != picture:
            break
        page.wait_for_timeout(100)
    assert changed
