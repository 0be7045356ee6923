"""Measure every target, and rewrite the figures in docs/."""

import platform
import re
import sys
from collections.abc import Callable, Iterator
from importlib.metadata import version
from pathlib import Path

import ablation
import cluster
import everyday
import group_targets
import live_book
import reading
import rule_targets
import splits
from group_peers import HEURISTICS
from peers import CAP, ssr_lit
from targets import SLOWEST, TARGETS, Row
from timing import measure

from ssr_lit.solver.run.workers import cores

DOCS = Path(__file__).parents[1] / "docs"


def table(header: list[str], rows: list[list[str]]) -> str:
    return "\n".join(
        f"| {' | '.join(cells)} |" for cells in [header, ["---"] * len(header), *rows]
    )


def target_cells(row: Row) -> list[str]:
    peers = (
        "; ".join(f"{name}: {timing}" for name, timing in row.peers.items())
        if len(row.peers) < 2
        else "see below"
    )
    return [
        row.work,
        str(row.ours),
        peers,
        row.target,
        row.result + ("" if row.met else " (**missed**)"),
    ]


def peer_table(races: list[Row]) -> str:
    names = dict.fromkeys(name for row in races for name in row.peers)
    rows = [[name, *(str(row.peers.get(name, "")) for row in races)] for name in names]
    return table(
        ["Solver", *(row.work for row in races)],
        [["ssr-lit", *(str(row.ours) for row in races)], *rows],
    )


def machine() -> str:
    info = Path("/proc/cpuinfo")
    model = (
        re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    )
    packages = ", ".join(
        f"{name} {version(name)}"
        for name in ("numpy", "ortools", "scipy", "prtpy", "fpylll")
    )
    processor = model[1] if model else platform.machine()
    return (
        f"{processor}, {cores()} cores; Python {platform.python_version()}, {packages}."
    )


def draw(races: list[Row]) -> None:
    from ssr_lit.toolkit.figure_style import BLUE, GREY, ORANGE, legend_above, new_axes

    axes = new_axes("seconds", "work", height=3.6)
    for y, row in enumerate(races):
        right = [peer.seconds for peer in row.peers.values() if not peer.trouble]
        peer = min(right, default=CAP)
        axes.plot([row.ours.seconds, peer], [y, y], color=GREY, linewidth=1, zorder=0)
        axes.scatter(row.ours.seconds, y, color=BLUE)
        axes.scatter(peer, y, color=ORANGE, marker="s" if right else ">")
    for label, colour, marker in [
        ("ssr-lit", BLUE, "o"),
        ("best peer", ORANGE, "s"),
        ("no peer in time", ORANGE, ">"),
    ]:
        axes.scatter([], [], color=colour, marker=marker, label=label)
    axes.set(xscale="log", ylabel="", ylim=(len(races) - 0.5, -0.5))
    axes.set_yticks(range(len(races)), [row.work.replace("`", "") for row in races])
    legend_above(axes)
    axes.figure.savefig(DOCS / "performance.png", dpi=110)


def rewrite(name: str, sections: dict[str, str]) -> None:
    page = DOCS / name
    text = page.read_text(encoding="utf-8")
    for section, content in {"machine": machine(), **sections}.items():
        before, start, rest = text.partition(f"<!-- {section} -->")
        _, end, after = rest.partition("<!-- end -->")
        text = f"{before}{start}\n\n{content}\n\n{end}{after}"
    page.write_text(text, encoding="utf-8")


def shown(cells: list[str]) -> list[str]:
    print(*cells, sep=" | ", flush=True)
    return cells


def measure_targets(targets: list[Callable[[], Iterator[Row]]]) -> list[Row]:
    rows = []
    for target in targets:
        for row in target():
            rows.append(row)
            shown(target_cells(row))
    return rows


def target_tables(rows: list[Row]) -> dict[str, str]:
    header = ["Work", "ssr-lit", "Beside it", "Target", "Result"]
    return {
        "targets": table(header, list(map(target_cells, rows))),
        "peers": peer_table([row for row in rows if len(row.peers) > 1]),
    }


def two_groups() -> None:
    rows = measure_targets(TARGETS)
    slow = [
        shown([work, str(measure(ssr_lit, make_job()))])
        for work, make_job in SLOWEST.items()
    ]
    slowest = table(["Work", "ssr-lit"], slow)
    rewrite("performance.md", {**target_tables(rows), "slowest": slowest})
    draw([row for row in rows if "CP-SAT" in row.peers])


def more_groups() -> None:
    sections = target_tables(measure_targets(group_targets.TARGETS))
    heuristics = list(map(shown, group_targets.heuristic_rows()))
    sections["heuristics"] = table(["Work", *HEURISTICS, "`split`"], heuristics)
    slow = [shown(group_targets.slow_row(work)) for work in group_targets.SLOWEST]
    sections["slowest"] = table(["Values", "Time", "Gap"], slow)
    rewrite("performance-groups.md", sections)


def ordinary_splits() -> None:
    rows = list(map(shown, splits.rows()))
    rewrite("performance-groups.md", {"splits": table(splits.HEADER, rows)})


def under_rules() -> None:
    targets = target_tables(measure_targets(rule_targets.TARGETS))["targets"]
    slow = [shown(rule_targets.slow_row(work)) for work in rule_targets.SLOWEST]
    slowest = table(["Values", "Time", "Gap"], slow)
    rewrite("performance-rules.md", {"targets": targets, "slowest": slowest})


def ordinary_lists() -> None:
    rows = list(map(shown, everyday.rows()))
    rewrite("performance.md", {"everyday": table(everyday.HEADER, rows)})


def on_a_cluster() -> None:
    rows = list(map(shown, cluster.rows()))
    rewrite("performance.md", {"cluster": table(cluster.HEADER, rows)})


def without_each_method() -> None:
    rows, summary = ablation.rows_and_summary()
    counts = table(ablation.HEADER, list(map(shown, rows)))
    rewrite("performance-methods.md", {"ablation": f"{summary}\n\n{counts}"})


def large_files() -> None:
    sections = {
        "speed": table(reading.SPEED_HEADER, list(map(shown, reading.speed_rows()))),
        "cap": table(reading.CAP_HEADER, list(map(shown, reading.capped_rows()))),
    }
    rewrite("performance-reading.md", sections)


def in_a_browser() -> None:
    sections = {
        name: table(header, list(map(shown, rows)))
        for name, (header, rows) in live_book.tables().items()
    }
    sections["machine"] = f"{machine()} {live_book.browser_version()}"
    rewrite("book.md", sections)


PARTS = {
    "pairs": two_groups,
    "everyday": ordinary_lists,
    "cluster": on_a_cluster,
    "groups": more_groups,
    "splits": ordinary_splits,
    "rules": under_rules,
    "methods": without_each_method,
    "reading": large_files,
    "book": in_a_browser,
}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - PARTS.keys():
        sys.exit(f"the parts are {', '.join(PARTS)}, not {unknown.pop()}")
    for part in sys.argv[1:] or PARTS:
        PARTS[part]()
