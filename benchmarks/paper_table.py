"""The paper's table on NumPy rows, against the literal version."""

import resource
from fractions import Fraction
from random import Random
from timeit import repeat

from ssr_lit import paper, solve
from ssr_lit.toolkit.families import uniform


def main() -> None:
    large = uniform(Random(0), 100, bits=30)
    [seconds] = repeat(lambda: solve(large, 0.01, method="paper"), number=1, repeat=1)
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e6
    print(f"n = 100, eps = 0.01: {seconds:.1f} s, peak {megabytes:.0f} MB")
    small, eps = uniform(Random(0), 30, bits=30), Fraction(1, 10)
    [literal] = repeat(lambda: paper.solve_ssr(small, eps), "import gc; gc.enable()", number=1, repeat=1)
    dense = min(repeat(lambda: solve(small, eps, method="paper"), number=1, repeat=5))
    print(f"n = 30, eps = 0.1: literal {literal:.1f} s, NumPy {dense * 1000:.1f} ms, {literal / dense:.0f}x")


if __name__ == "__main__":
    main()
