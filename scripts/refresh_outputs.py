"""Run notebooks from top to bottom and store their outputs. No cell's source is changed."""

import sys
from hashlib import sha256
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbformat import NotebookNode

NBS = Path(__file__).parents[1] / "nbs"
KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}
WIDGET = "application/vnd.jupyter.widget-view+json"


def all_notebooks() -> list[Path]:
    return sorted(path for path in NBS.rglob("*.ipynb") if ".ipynb_checkpoints" not in path.parts)


def code_cells(notebook: NotebookNode) -> list[NotebookNode]:
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def code_digest(notebook: NotebookNode) -> str:
    """Stored with the outputs, so that a test can tell whether the code has changed since."""
    return sha256("\0".join(cell.source for cell in code_cells(notebook)).encode()).hexdigest()[:16]


def refresh(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    settings = {"record_timing": False, "store_widget_state": False, "coalesce_streams": True}
    NotebookClient(notebook, resources={"metadata": {"path": str(path.parent)}}, **settings).execute()
    for cell in code_cells(notebook):
        for output in cell.outputs:
            output.get("data", {}).pop(WIDGET, None)  # without its kernel, a widget shows only an error
    notebook.metadata = {
        "kernelspec": KERNEL,
        "language_info": {"name": "python"},
        "ran": code_digest(notebook),
    }
    nbformat.write(notebook, path)


if __name__ == "__main__":
    for chosen in list(map(Path, sys.argv[1:])) or all_notebooks():
        print(chosen.name, flush=True)
        refresh(chosen)
