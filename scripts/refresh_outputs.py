"""Run notebooks from top to bottom and store their outputs. No source is changed."""

import json
import sys
from base64 import b64encode
from hashlib import sha256
from pathlib import Path

import nbformat
from chromium import chromium
from nbclient import NotebookClient
from nbdev.clean import clean_nb
from nbdev.config import get_config
from nbformat import NotebookNode

from ssr_lit.live.stage import SCENE_TYPE, form_of

NBS = Path(__file__).parents[1] / "nbs"
SCENE_STYLE = NBS.parent / "ssr_lit/live/scene.css"
KERNEL = {"name": "python3", "display_name": "python3", "language": "python"}
WIDGET = "application/vnd.jupyter.widget-view+json"
STILL_WIDTH, STILL_SCALE = 840, 1.5  # wide enough for two panels, and sharp


def all_notebooks() -> list[Path]:
    return sorted(
        path for path in NBS.rglob("*.ipynb") if ".ipynb_checkpoints" not in path.parts
    )


def code_cells(notebook: NotebookNode) -> list[NotebookNode]:
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def run_digest(notebook: NotebookNode) -> str:
    """A hash of the code and its outputs, to tell whether either has changed."""
    cells = [(cell.source, cell.outputs) for cell in code_cells(notebook)]
    return sha256(json.dumps(cells, sort_keys=True).encode()).hexdigest()[:16]


def run(path: Path) -> NotebookNode:
    """The notebook with the outputs of one run in a new kernel."""
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(
        notebook,
        resources={"metadata": {"path": str(path.parent)}},
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
    ).execute()
    return notebook


def scene_digest(scene: str, fields: dict[str, str]) -> str:
    """A hash of what a screenshot shows, to tell whether the scene has changed."""
    shown = form_of(scene, fields) + SCENE_STYLE.read_text("utf-8")
    return sha256(shown.encode()).hexdigest()[:16]


def screenshot(scene: str, fields: dict[str, str]) -> str:
    """A scene's first frame, as a notebook stores a PNG. GitHub shows no form."""
    with chromium() as browser:
        size = {"width": STILL_WIDTH, "height": 600}
        page = browser.new_page(viewport=size, device_scale_factor=STILL_SCALE)
        page.set_content(f"<!doctype html>{form_of(scene, fields)}")
        page.add_style_tag(path=SCENE_STYLE)
        return b64encode(page.locator("form").screenshot()).decode()


def make_still(output: NotebookNode) -> None:
    """Without its kernel, a widget shows only an error. A scene gets a picture."""
    data = output.get("data", {})
    data.pop(WIDGET, None)
    if SCENE_TYPE in data:
        data["image/png"] = screenshot(**data[SCENE_TYPE])
        output.metadata["image/png"] = {"width": STILL_WIDTH}
        output.metadata["shows"] = scene_digest(**data[SCENE_TYPE])


def refresh(path: Path) -> None:
    """Store the notebook as `nbdev_clean` would leave it, with its run's digest."""
    notebook = run(path)
    for cell in code_cells(notebook):
        for output in cell.outputs:
            make_still(output)
    kept = get_config(path=NBS)["allowed_cell_metadata_keys"].split()
    clean_nb(notebook, allowed_cell_metadata_keys=kept)
    notebook.metadata = {
        "kernelspec": KERNEL,
        "language_info": {"name": "python"},
        "ran": run_digest(notebook),
    }
    nbformat.write(notebook, path)


if __name__ == "__main__":
    for chosen in list(map(Path, sys.argv[1:])) or all_notebooks():
        print(chosen.name, flush=True)
        refresh(chosen)
