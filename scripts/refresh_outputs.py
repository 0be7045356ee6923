"""Run notebooks from top to bottom and store their outputs. No source is changed."""

import json
import sys
from hashlib import sha256
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbdev.clean import clean_nb
from nbdev.config import get_config
from nbformat import NotebookNode

NBS = Path(__file__).parents[1] / "nbs"
KERNEL = {"name": "python3", "display_name": "python3", "language": "python"}
WIDGET = "application/vnd.jupyter.widget-view+json"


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


def refresh(path: Path) -> None:
    """Store the notebook as `nbdev_clean` would leave it, with its run's digest."""
    notebook = run(path)
    for cell in code_cells(notebook):
        for output in cell.outputs:
            # Without its kernel, a widget shows only an error.
            output.get("data", {}).pop(WIDGET, None)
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
