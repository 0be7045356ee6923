"""The built book, as a reader's browser shows it."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

ROOT = Path(__file__).parents[2]
BOOK = ROOT / "build" / "book"
SOURCES = [
    *ROOT.glob("docs/*.md"),
    *(path for path in ROOT.glob("nbs/**/*.ipynb") if ".ipynb_" not in str(path)),
]


@pytest.mark.parametrize("name", sorted(str(path.relative_to(ROOT).with_suffix(".html")) for path in SOURCES))
def test_every_formula_is_rendered_and_no_directive_shows(page, name):
    page.goto((BOOK / name).as_uri())
    formulas = page.locator("article .math").count()
    expect(page.locator("article .math mjx-container svg[role=img]")).to_have_count(formulas, timeout=60_000)
    expect(page.locator("article [data-mjx-error], article [data-mml-node=mtext][fill=red]")).to_have_count(0)
    assert "#|" not in "".join(page.locator("article .cell_input").all_text_contents())
    page.evaluate(
        "document.querySelectorAll('article :is(pre, code, .math, .cell)').forEach(e => e.remove())"
    )
    assert "$" not in page.locator("article").inner_text()
    assert formulas or "/paper/" not in name


def test_a_solution_unfolds(page):
    page.goto((BOOK / "nbs/paper/02_table.html").as_uri())
    solution = page.locator("details", has_text="largest_equal_sum")
    expect(solution.locator("pre")).to_be_hidden()
    solution.locator("summary").click()
    expect(solution.locator("pre")).to_be_visible()


def test_search_finds_a_chapter(page):
    page.goto((BOOK / "index.html").as_uri())
    page.locator("input[name=q]").fill("pigeonhole")
    page.keyboard.press("Enter")
    expect(page.locator("#search-results")).to_contain_text("The certified search", timeout=60_000)
