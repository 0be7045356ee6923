"""Reading large files, beside the csv module, and under a cap on memory."""

import csv
import gzip
import resource
import subprocess
import sys
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from itertools import repeat
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from time import perf_counter

MILLION = 10**6
CAP_KIB = 4_000_000  # as by `ulimit -v 4000000`
ROUNDS = 5
MOST_TIME = 3
MOST_MEMORY = 1.5
SECONDS_TO_REFUSE = 10
SPEED_HEADER = ["File", "`read_items`", "csv with `Decimal`", "Time", "Memory"]
CAP_HEADER = ["File", "Expected", "Result"]


def prices(count: int) -> Iterator[str]:
    rng = Random(0)
    return (f"{rng.randrange(1, 10**5)}.{rng.randrange(100):02}" for _ in range(count))


def table(count: int) -> Iterator[str]:
    yield "name,amount\n"
    yield from (f"item{k},{price}\n" for k, price in enumerate(prices(count)))


def bare(count: int) -> Iterator[str]:
    return (f"{price}\n" for price in prices(count))


def write(path: Path, lines: Iterable[str]) -> Path:
    opener = gzip.open if path.suffix == ".gz" else open
    with opener(path, "wt", encoding="utf-8") as file:
        file.writelines(lines)
    return path


def read_with_csv(path: str) -> object:
    with open(path, newline="", encoding="utf-8") as file:
        rows = csv.reader(file)
        if path.endswith(".txt"):
            return [Decimal(amount) for [amount] in rows]
        next(rows)
        return {name: Decimal(amount) for name, amount in rows}


def peak_kib() -> str:
    """The peak memory of this program. `getrusage` would include its parent's."""
    status = Path("/proc/self/status").read_text(encoding="utf-8")
    return status.partition("VmHWM:")[2].split()[0]


def time_here(reader: str, path: str) -> None:
    """Print the seconds and the peak memory. Only our own process imports ssr_lit."""
    read: Callable[[str], object] = read_with_csv
    if reader == "ours":
        from ssr_lit import read_items as read
    start = perf_counter()
    items = read(path)
    print(perf_counter() - start, peak_kib(), len(items))


def time_apart(reader: str, path: Path) -> tuple[float, float]:
    """The seconds and the megabytes of one reading, in a new process."""
    command = [sys.executable, __file__, reader, str(path)]
    seconds, kib, count = subprocess.check_output(command, text=True).split()
    assert int(count) == MILLION
    return float(seconds), int(kib) * 1024 / MILLION


def against(ratio: float, most: float) -> str:
    return f"{ratio:.2f} times (target {most}{'' if ratio <= most else ', **missed**'})"


def speed_row(work: str, path: Path) -> list[str]:
    rounds = [
        (time_apart("ours", path), time_apart("csv", path)) for _ in range(ROUNDS)
    ]
    ours, theirs = map(min, zip(*rounds, strict=True))
    return [
        work,
        *(f"{seconds:.2f}\xa0s, {size:.0f}\xa0MB" for seconds, size in (ours, theirs)),
        against(ours[0] / theirs[0], MOST_TIME),
        against(ours[1] / theirs[1], MOST_MEMORY),
    ]


def speed_rows() -> Iterator[list[str]]:
    with TemporaryDirectory() as folder:
        path = write(Path(folder, "items.csv"), table(MILLION))
        yield speed_row("a million rows of name and amount", path)
        path = write(Path(folder, "items.txt"), bare(MILLION))
        yield speed_row("a million bare decimals", path)


def capped_row(work: str, path: Path, expected: str, cap: int = CAP_KIB) -> list[str]:
    """Run the command under a cap. `expected` is "solved", or a part of its error."""
    start = perf_counter()
    done = subprocess.run(
        [sys.executable, "-m", "ssr_lit", str(path)],
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (1024 * cap,) * 2),
    )
    seconds = perf_counter() - start
    path.unlink()
    if expected == "solved":
        is_met = done.returncode == 0 and "Proven:" in done.stdout
    else:
        is_one_line = done.returncode == 2 and done.stderr.count("\n") == 1
        is_prompt = seconds <= SECONDS_TO_REFUSE or cap < CAP_KIB
        is_met = is_one_line and is_prompt and expected in done.stderr
        expected = f'one line: "{expected}"'
    return [work, expected, f"{seconds:.1f}\xa0s{'' if is_met else ' (**missed**)'}"]


def capped_rows() -> Iterator[list[str]]:
    too_many, too_large = "more than 10,000,000 items", "larger than 512 MiB"
    over = 10 * MILLION + 1
    files = [
        ("nine million rows", "a.csv", table(9 * MILLION), "solved"),
        ("10,000,001 rows", "a.csv", table(over), too_many),
        ("as many numbers, gzipped", "a.gz", repeat("12.5\n", over), too_many),
        ("as many in JSON", "a.json", ["[", "7," * (over - 1), "7]"], too_many),
        ("200 million on one line", "a.gz", repeat("7 " * MILLION, 200), too_many),
        ("2 GB, gzipped", "a.gz", repeat("7\n" * MILLION, 1000), too_large),
    ]
    with TemporaryDirectory() as folder:
        for work, name, lines, expected in files:
            yield capped_row(work, write(Path(folder, name), lines), expected)
        path = write(Path(folder, "a.csv"), table(5 * MILLION))
        work = "five million rows, with a quarter of the cap"
        yield capped_row(work, path, "not enough memory", CAP_KIB // 4)


if __name__ == "__main__":
    time_here(*sys.argv[1:])
