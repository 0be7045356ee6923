"""The scenes and an exercise in the served book, beside CPython's answers."""

import re
from contextlib import contextmanager
from fractions import Fraction
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread
from urllib.parse import urlsplit
from urllib.request import ProxyHandler, build_opener

import pytest
from playwright.sync_api import expect
from serve_book import BOOK, book_server

from ssr_lit import paper
from ssr_lit.live.grading import run_cell
from ssr_lit.live.stage import reply

TOUR, TABLE, ROUNDING, BREAKING = (
    f"nbs/{name}.html"
    for name in ("index", "paper/02_table", "paper/04_fptas", "paper/03_correctness")
)
every_scene = pytest.mark.parametrize("name", [TOUR, TABLE, ROUNDING, BREAKING])
OWN = (12, 19, 23, 30, 41, 58)  # numbers that no page starts with
TYPED = "58, 12, 19, 23, 30, 41"


class PlainHost(SimpleHTTPRequestHandler):
    """A host that knows only the oldest media types."""

    def guess_type(self, path):
        known = {"html": "text/html", "css": "text/css", "js": "text/javascript"}
        return known.get(path.rpartition(".")[2], "application/octet-stream")

    def log_message(self, *_):
        pass


@contextmanager
def running(server):
    with server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


@pytest.fixture(scope="module")
def site():
    """The book's address, in a folder below the root of a static host."""
    files = partial(PlainHost, directory=BOOK.parent)
    with running(ThreadingHTTPServer(("127.0.0.1", 0), files)) as address:
        yield f"{address}{BOOK.name}/"


@pytest.fixture(autouse=True)
def requests(page):
    """Every address asked for, by workers too. None may leave this machine."""
    asked, errors = [], []

    def is_foreign(url):
        return urlsplit(url).hostname not in ("127.0.0.1", None)

    page.context.on("request", lambda request: asked.append(request.url))
    page.context.route(is_foreign, lambda route: route.abort())
    page.on("pageerror", lambda error: errors.append(error))
    yield asked
    assert not list(filter(is_foreign, asked)) and not errors


def open_scene(page, url):
    page.goto(url)
    scene = page.locator("form[data-scene]")
    expect(scene.locator(".status")).to_contain_text("Live")
    return scene


def settle(scene):
    expect(scene).not_to_have_attribute("data-busy", "")


def type_values(scene, text):
    scene.get_by_role("textbox").fill(text)
    scene.get_by_role("textbox").press("Enter")
    settle(scene)


def press(scene, caption):
    scene.get_by_role("button", name=caption, exact=True).click()
    settle(scene)


def assert_is_cpythons_frame(scene, **fields):
    texts = {name: str(value) for name, value in fields.items()}
    frame = reply(scene.get_attribute("data-scene"), {"A": TYPED, **texts})["frame"]
    assert scene.locator("fieldset").evaluate(
        """(shown, frame) => {
            const expected = shown.cloneNode();
            expected.innerHTML = frame;
            return shown.isEqualNode(expected);
        }""",
        frame,
    )


def test_stepping_through_own_numbers(page, site, requests):
    scene = open_scene(page, site + TABLE)
    assert not [url for url in requests if "pyodide" in url or "worker" in url]
    scene.get_by_label("Guess").fill("3")
    expect(scene.locator(".status")).to_contain_text("Loading Python")
    type_values(scene, TYPED)
    assert any(url.endswith(".wasm") for url in requests)
    assert_is_cpythons_frame(scene, p=3, step=1)
    for caption, step in ("Next row", 4), ("Next", 5), ("Row back", 4), ("Back", 3):
        press(scene, caption)
        assert_is_cpythons_frame(scene, p=3, step=step)

    press(scene, "End")
    T, best = paper.fill_table(OWN, 3), paper.solve_case_2(OWN, 3)
    expect(scene.locator(".story")).to_contain_text(str(paper.max_ratio(*best, OWN)))
    totals = [str(row[d].x) for row in T.rows for d in sorted(row)]
    assert scene.locator(".box").all_text_contents() == totals
    d = min(T.rows[4])
    scene.locator(f"[data-value='4,{d}']").click()
    settle(scene)
    for name, S in zip(("S1", "S2"), T[4, d].pair, strict=True):
        indices = ", ".join(map(str, sorted(S)))
        expect(scene.locator(".sets")).to_contain_text(f"{name} = {{{indices}}}")


def test_the_keyboard_does_it_all_and_no_early_press_is_lost(page, site):
    scene = open_scene(page, site + TOUR)
    scene.get_by_role("textbox").focus()
    keys = page.keyboard
    keys.press("ControlOrMeta+a")
    keys.type(TYPED)
    for key in "Enter", "Tab", "ArrowLeft", *["Tab"] * 4, *["Space"] * 6:
        keys.press(key)  # p = 3, and Next six times, while Python is still loading
    settle(scene)
    assert_is_cpythons_frame(scene, p=3, step=7)
    expect(scene.get_by_role("button", name="Next", exact=True)).to_be_focused()
    for key in *["Tab"] * 3, *["ArrowRight"] * 5:
        keys.press(key)
    settle(scene)
    for key in "Tab", "ArrowDown":
        keys.press(key)
    settle(scene)
    assert_is_cpythons_frame(scene, p=3, step=12, cell="0,23")


def test_rounding_own_numbers(page, site):
    scene = open_scene(page, site + ROUNDING)
    type_values(scene, TYPED)
    for eps, p in ("0.9", 5), ("0.07", 2):
        scene.get_by_label("Error").fill(eps)
        scene.get_by_label("Guess").fill(str(p))
        settle(scene)
        assert_is_cpythons_frame(scene, p=p, eps=eps)
        found = paper.max_ratio(*paper.solve_approx(OWN, p, Fraction(eps)), OWN)
        expect(scene.locator(".ratios")).to_contain_text(f"Found: {found}")


def test_breaking_each_idea(page, site):
    scene = open_scene(page, site + BREAKING)
    type_values(scene, TYPED)
    for idea, slider, value in [
        ("Cut the table short", "edge", "0.1"),
        ("Coarsen the unit", "factor", "9"),
        ("Drop Case 1", None, None),
        ("Keep the smaller total", None, None),
    ]:
        press(scene, idea)
        fields = {"idea": idea}
        if slider:
            expect(scene.locator(".verdict.best")).to_have_count(1)
            scene.locator(f"[name={slider}]").fill(value)
            settle(scene)
            fields[slider] = value
        assert_is_cpythons_frame(scene, **fields)
        expect(scene.locator(".verdict.second")).to_have_count(2)


def test_bad_numbers_get_a_message_and_stay_text(page, site):
    scene = open_scene(page, site + TOUR)
    status = scene.locator(".status")
    type_values(scene, "<img/src=x> 3")
    expect(status).to_have_text("'<img/src=x>' is not a positive whole number.")
    expect(scene.locator("img")).to_have_count(0)
    expect(scene.get_by_role("textbox")).to_have_value("<img/src=x> 3")
    type_values(scene, "101 203 407 815 1631 3263 3264")
    scene.get_by_label("Guess").fill("6")
    expect(scene.locator(".story")).to_contain_text("there is room to draw")
    expect(scene).to_contain_text("Guess p = 6")
    type_values(scene, TYPED)
    assert_is_cpythons_frame(scene, p=5)


@pytest.mark.parametrize(
    "lost", ["pyodide.js", "pyodide.asm.wasm", "python_stdlib.zip"]
)
def test_a_failed_download_is_reported_and_tried_again(page, site, lost):
    scene = open_scene(page, site + TOUR)
    page.context.route(f"**/{lost}", lambda route: route.fulfill(status=404))
    press(scene, "Start")
    expect(scene.locator(".status")).to_contain_text("Python failed")
    page.context.unroute(f"**/{lost}")
    press(scene, "Start")
    expect(scene.locator(".story")).to_contain_text("Line 7")


def test_an_exercise_runs_in_the_page_and_can_be_stopped(page, site):
    page.goto(site + TABLE)
    form = page.locator("form.exercise")
    editor, result = form.get_by_label("Your code"), form.locator("output")
    run, stop = (form.get_by_role("button", name=name) for name in ("Run", "Stop"))
    stub = editor.input_value()

    editor.fill("")
    editor.press_sequentially("while True:\npass")
    run.click()
    expect(result).to_contain_text("Running")
    scene = page.locator("form[data-scene]")
    press(scene, "Start")  # the page is not frozen, and nor is its scene
    expect(scene.locator(".story")).to_contain_text("Line 7")
    stop.click()
    expect(result).to_contain_text("Stopped")
    expect(editor).to_have_value("while True:\n    pass")

    solution = page.locator("details .cell_input", has_text="assert grade")
    for code, start in [
        (stub.replace("return row", "return {}"), "Not yet"),
        ("print('<b>bold</b>')", "<b>bold</b>"),
        ("def f():\n    return f()\nf()", "RecursionError"),
        (solution.text_content().strip(), "Right"),
    ]:
        editor.fill(code)
        editor.press("Control+Enter")
        expect(result).to_have_text(re.compile(f"^{start}"))
        assert result.text_content() == run_cell(code)
        expect(form.locator("b")).to_have_count(0)


def test_an_exercise_never_loses_the_readers_code(page, site):
    page.goto(site + TABLE)
    editor = page.get_by_label("Your code")
    stub = editor.input_value()
    editor.fill("</textarea> mine")
    page.goto(site + ROUNDING)
    expect(editor).to_have_value(re.compile("^def scheme"))
    page.goto(site + TABLE)
    expect(editor).to_have_value("</textarea> mine")
    page.get_by_role("button", name="Start over").click()
    expect(editor).to_have_value(stub)
    editor.press("ControlOrMeta+z")
    expect(editor).to_have_value("</textarea> mine")


@every_scene
@pytest.mark.parametrize("how", ["without scripts", "from a file"])
def test_a_scene_that_cannot_run_is_a_still_picture(browser, site, name, how):
    from_file = how == "from a file"
    with browser.new_context(java_script_enabled=from_file) as context:
        page = context.new_page()
        page.goto((BOOK / name).as_uri() if from_file else site + name)
        scene = page.locator("form[data-scene]")
        expect(scene.locator(".status")).to_contain_text("A still picture")
        expect(scene.get_by_role("textbox")).to_be_disabled()
        expect(scene.locator(".bars").first).to_be_visible()


def test_the_table_is_on_the_tours_first_screen(page, site):
    page.set_viewport_size({"width": 1300, "height": 900})
    page.goto(site)
    expect(page.locator("form[data-scene] svg")).to_be_in_viewport(ratio=1)


@every_scene
def test_a_scene_fits_a_phone_and_follows_the_dark_theme(page, site, name):
    page.set_viewport_size({"width": 390, "height": 800})
    page.emulate_media(color_scheme="dark")
    scene = open_scene(page, site + name)
    right_edges = scene.locator("*").evaluate_all(
        "all => all.map(e => e.getBoundingClientRect().right)"
    )
    assert max(right_edges) <= 390
    for colour in "color", "background-color":
        on_page = page.evaluate(f"getComputedStyle(document.body)['{colour}']")
        expect(scene).to_have_css(colour, on_page)


def test_make_read_serves_the_book_also_when_its_port_is_taken():
    with running(book_server(0)) as first:
        with running(book_server(urlsplit(first).port)) as second:
            script = build_opener(ProxyHandler({})).open(
                f"{second}_static/live/page.js"
            )
            assert script.headers["Content-Type"] == "text/javascript"
        assert second != first
