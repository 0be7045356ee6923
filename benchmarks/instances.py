"""Seeded instances. Each maker turns a random generator into a list of integers."""

from collections.abc import Callable
from fractions import Fraction
from random import Random

from ssr_lit.toolkit import families

Maker = Callable[[Random], list[int]]


def bits(n: int, width: int, offset: int = 0) -> Maker:
    return between(n, offset + 1, offset + 2**width)


def between(n: int, low: int, high: int) -> Maker:
    return lambda rng: [rng.randrange(low, high) for _ in range(n)]


def geometric(n: int, base: str, noise: int) -> Maker:
    """Powers of `base`, each off by up to `noise` per cent."""
    spread = 10**7 * noise
    return lambda rng: [
        int(Fraction(base) ** k * (10**9 + rng.randint(-spread, spread)))
        for k in range(n)
    ]


def conway_guy(n: int) -> Maker:
    return lambda rng: list(families.conway_guy(rng, n))


def clusters(count: int, size: int) -> Maker:
    """Groups of like values, each far above the one before."""
    return lambda rng: [
        rng.getrandbits(200) << (300 * k) for k in range(count) for _ in range(size)
    ]


def timings(n: int) -> Maker:
    """Milliseconds: most near a second, and a few of tens of seconds."""
    return lambda rng: [1 + int(rng.lognormvariate(7, 1)) for _ in range(n)]


def converted(n: int) -> Maker:
    """Cents at a rate of 1.0837, with six decimals."""
    rate = Fraction("1.0837")
    return lambda rng: [round(10**4 * rng.randint(1, 3000) / rate) for _ in range(n)]
