"""The served book in Chromium: its bytes, its start, and each kind of move."""

import gzip
import sys
from pathlib import Path
from statistics import median
from threading import Thread
from time import perf_counter
from urllib.parse import urlsplit

from playwright.sync_api import Browser, Page

from ssr_lit.live.stage import reply

sys.path.append(str(Path(__file__).parents[1] / "scripts"))
from chromium import chromium
from serve_book import BOOK, book_server

Rows = list[list[str]]
STARTS = 5
LARGEST_TABLE = "805 2386 3201 4480 8031 9675"  # 283 cells for p = 5
EIGHT_NUMBERS = "104729 130363 224737 350377 479909 611953 746773 882377"
EPS = [{"eps": f"0.{k}"} for k in range(10, 90, 2)]
EDGES = [{"edge": f"{k / 10}"} for k in range(21)]
STEPS = [{"step": str(k)} for k in range(50, 90)]
CUT = {"idea": "Cut the table short"}
MOVES = {  # the page, the fields to set first, and the moves that are timed
    "a step, on the tour": ("index", {}, STEPS),
    "a step, among 283 cells": ("index", {"A": LARGEST_TABLE, "p": "5"}, STEPS),
    "a new eps": ("paper/04_fptas", {}, EPS),
    "a new eps, on eight numbers": (
        "paper/04_fptas",
        {"A": EIGHT_NUMBERS, "p": "7"},
        EPS,
    ),
    "a hunt": ("paper/03_correctness", CUT, EDGES),
    "a hunt, on eight numbers": (
        "paper/03_correctness",
        {"A": EIGHT_NUMBERS} | CUT,
        EDGES,
    ),
}
# Milliseconds from a change of one field until its frame has been painted.
MOVE = """async ([name, value]) => {
    const form = document.querySelector("form[data-scene]");
    const start = performance.now();
    const shown = new Promise((resolve) => new MutationObserver(() => {
        if (!("busy" in form.dataset)) resolve();
    }).observe(form, { attributeFilter: ["data-busy"] }));
    form.elements[name].value = value;
    form.requestSubmit();
    await shown;
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return performance.now() - start;
}"""
FIELDS = "Object.fromEntries(new FormData(document.querySelector('form[data-scene]')))"
FIRST_PAINT = "performance.getEntriesByName('first-contentful-paint')[0]?.startTime"
# The longest pause between two ticks of the page's own thread.
WATCH = """() => {
    let last = performance.now();
    window.pause = 0;
    setInterval(() => {
        pause = Math.max(pause, performance.now() - last);
        last = performance.now();
    }, 4);
}"""
BARE_PYODIDE = """async (folder) => {
    const start = performance.now();
    const code = `import createPyodideModule from "${folder}pyodide.asm.js";
        import { loadPyodide } from "${folder}pyodide.js";
        await loadPyodide({ indexURL: "${folder}", createPyodideModule });
        postMessage(0);`;
    const script = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
    const worker = new Worker(script, { type: "module" });
    await new Promise((resolve) => { worker.onmessage = resolve; });
    return performance.now() - start;
}"""


def opened(browser: Browser, site: str, name: str, asked: list[str]) -> Page:
    """A page with an empty cache, whose requests are added to `asked`."""
    context = browser.new_context(viewport={"width": 1300, "height": 900})
    context.on("request", lambda request: asked.append(request.url))
    page = context.new_page()
    page.goto(f"{site}nbs/{name}.html")
    page.wait_for_function(FIRST_PAINT)
    page.evaluate("MathJax.startup.promise.then(() => null)")
    return page


def size_row(what: str, urls: list[str]) -> list[str]:
    paths = {BOOK / urlsplit(url).path[1:] for url in urls}
    contents = [path.read_bytes() for path in paths if path.is_file()]
    plain, packed = (
        sum(map(len, contents)),
        sum(len(gzip.compress(c)) for c in contents),
    )
    return [what, f"{plain / 1e3:,.0f} kB", f"{packed / 1e3:,.0f} kB"]


def size_rows(browser: Browser, site: str) -> Rows:
    asked: list[str] = []
    page = opened(browser, site, "index", asked)
    unused = len(asked)
    page.evaluate(MOVE, ["step", "1"])
    page.context.close()
    scripts = "/page.js", "/scene.js", "/worker.js"
    ours = [url for url in asked if urlsplit(url).path.endswith(scripts)]
    return [
        size_row("the tour, with its styles and MathJax", asked[:unused]),
        size_row("added by the first move", asked[unused:]),
        size_row("of both, our three scripts", ours),
    ]


def one_start(browser: Browser, site: str) -> tuple[float, ...]:
    """The tour's paint, first move and longest pause; a plain page's; bare Pyodide."""
    page = opened(browser, site, "index", [])
    page.evaluate(WATCH)
    ours = page.evaluate(FIRST_PAINT), page.evaluate(MOVE, ["step", "1"])
    pause = page.evaluate("pause")
    page.context.close()
    page = opened(browser, site, "paper/07_context", [])
    plain = page.evaluate(FIRST_PAINT)
    bare = page.evaluate(BARE_PYODIDE, f"{site}_static/live/")
    page.context.close()
    return *ours, pause, plain, bare


def beside(what: str, ours: float, peer: str, theirs: float) -> list[str]:
    return [
        what,
        f"{ours:,.0f} ms",
        f"{peer}: {theirs:,.0f} ms",
        f"{ours / theirs:.2f}",
    ]


def start_rows(browser: Browser, site: str) -> Rows:
    runs = [one_start(browser, site) for _ in range(STARTS)]
    paint, first_move, pause, plain, bare = map(median, zip(*runs, strict=True))
    return [
        beside("the tour's first paint", paint, "a chapter with no scene", plain),
        beside(
            "the first move, which starts Python", first_move, "Pyodide alone", bare
        ),
        ["the page's longest pause meanwhile", f"{pause:.0f} ms", "", ""],
    ]


def move_row(browser: Browser, site: str, what: str) -> list[str]:
    name, first, moves = MOVES[what]
    page = opened(browser, site, name, [])
    for field in {"A": page.evaluate(FIELDS)["A"], **first}.items():
        page.evaluate(MOVE, list(field))
    scene = page.get_attribute("form[data-scene]", "data-scene")
    in_page, in_cpython = [], []
    for move in moves:
        in_page.append(page.evaluate(MOVE, list(*move.items())))
        fields = page.evaluate(FIELDS)
        start = perf_counter()
        assert "frame" in reply(scene, fields)
        in_cpython.append(1000 * (perf_counter() - start))
    page.context.close()
    ours, theirs = median(in_page), median(in_cpython)
    times = (f"{each:,.0f} ms" for each in (ours, max(in_page), theirs))
    return [what, *times, f"{ours / theirs:.1f}"]


def browser_version() -> str:
    with chromium() as browser:
        return f"Chromium {browser.version}."


def tables() -> dict[str, tuple[list[str], Rows]]:
    """Each table's header and rows."""
    with book_server(0) as server, chromium() as browser:
        Thread(target=server.serve_forever, daemon=True).start()
        site = f"http://127.0.0.1:{server.server_port}/"
        sizes, starts = size_rows(browser, site), start_rows(browser, site)
        moves = [move_row(browser, site, what) for what in MOVES]
        server.shutdown()
    return {
        "bytes": (["Files", "As they are", "With gzip"], sizes),
        "start": (["Wait", "The book", "Beside it", "Ratio"], starts),
        "moves": (["Move", "Median", "Slowest", "CPython, median", "Ratio"], moves),
    }
