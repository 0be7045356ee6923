"""Write known items in the styles in which people type, paste and export them."""

import csv
import io
import json
from collections.abc import Callable
from fractions import Fraction
from random import Random
from typing import NamedTuple

WORDS = ["Sofa", "Desk lamp", "Rug", "Zoë", "Blue Sky", "Łódź", "tea", "Mop", "Ann Lee"]
WITH_DIGITS = [
    *("iPhone {}", "Room {}", "Route {} map", "B{}", "{}up", "v{}.2", "COVID-{}"),
    *("{} High St", "{}K screen", "{}x4 plank", "Box #{}", "{}th floor", "Cola {}l"),
]


def random_names(rng: Random, count: int) -> list[str]:
    share_with_digits = rng.choice([0, 0.3, 0.3, 0.6])
    names = set()
    while len(names) < count:
        if names and rng.random() < share_with_digits:
            number = rng.choice([2, 7, 12, 66, 101, 450, 1984])
            names.add(rng.choice(WITH_DIGITS).format(number))
        else:
            names.add(rng.choice(WORDS))
    return rng.sample(sorted(names), count)


# Each kind of quantity gives a text and its value, in any unit that its kind shares.
Quantity = tuple[str, Fraction | int]


def whole(rng: Random) -> Quantity:
    number = rng.randrange(1, rng.choice([100, 1000, 1900, 10**6]))
    return str(number), number


def money(form: str, marks: str = ",.") -> Callable[[Random], Quantity]:
    def write(rng: Random) -> Quantity:
        cents = rng.randrange(1, rng.choice([10**4, 10**7]))
        digits = f"{cents // 100:,}.{cents % 100:02}"
        return form.format(digits.translate(str.maketrans(",.", marks))), cents

    return write


def clock(rng: Random) -> Quantity:
    hours, minutes, seconds = (
        rng.choice([0, 0, 2]),
        rng.randrange(60),
        rng.randrange(60),
    )
    start = f"{hours}:{minutes:02}" if hours else minutes
    return f"{start}:{seconds:02}", 3600 * hours + 60 * minutes + seconds


def two_units(large: str, small: str, ratio: int) -> Callable[[Random], Quantity]:
    def write(rng: Random) -> Quantity:
        big, little = rng.randrange(1, 9), rng.randrange(1, ratio)
        return rng.choice(
            [
                (f"{big}{large}".strip(), big * ratio),
                (f"{little}{small}", little),
                (f"{big}{large}{little}{small}", big * ratio + little),
            ]
        )

    return write


def one_of(units: dict[str, int]) -> Callable[[Random], Quantity]:
    def write(rng: Random) -> Quantity:
        number = rng.choice([str(rng.randrange(1, 999)), f"{rng.randrange(1, 9)}.5"])
        form = rng.choice(list(units))
        return form.format(number), Fraction(number) * units[form]

    return write


QUANTITIES = [
    *[whole] * 4,
    *map(money, ["{}", "${}", "{} USD", "£ {}"]),
    money("{} €", ".,"),
    money("{} kr", " ,"),
    clock,
    two_units("h ", "min", 60),
    two_units(" h ", " min", 60),
    two_units("m", "s", 60),
    two_units(" lb ", " oz", 16),
    one_of({"{} kg": 1000, "{} g": 1, "{}kg": 1000}),
    one_of({"{} GB": 1000, "{} MB": 1}),
    one_of({"{}k": 1000, "{}M": 10**6, "{}": 1}),
    one_of({"${} million": 10**6, "${}k": 1000}),
    one_of({"{} pts": 1}),
]
AMOUNT_LAST = [
    " ",
    " ",
    ": ",
    " - ",
    " \u2013 ",
    " = ",
    " ..... ",
    "...",
    "   ",
    " -> ",
]
MARKERS = ["", "", "", "- ", "* ", "• ", "- [ ] ", "{}. ", "{}) "]


def typed(rng: Random, pairs: list[tuple[str, str]]) -> str:
    marker = rng.choice(MARKERS)
    is_first = rng.random() < 0.25
    choices = [" ", " ", "  ", " - "] if is_first else AMOUNT_LAST
    gaps = rng.sample(choices, rng.choice([1, 1, 1, 2]))
    lines = [
        marker.format(k) + rng.choice(gaps).join(pair[::-1] if is_first else pair)
        for k, pair in enumerate(pairs, 1)
    ]
    title = rng.choice([[], [], ["Things"], ["To share:", ""], ["# my list"]])
    return "\n".join(title + lines) + "\n"


def table(rng: Random, pairs: list[tuple[str, str]]) -> str:
    rows = [["Name", rng.choice(["Amount", "Each"])], *map(list, pairs)]
    if rng.random() < 0.3:
        rows = [row[::-1] for row in rows]
    if rng.random() < 0.4:
        rows = [[k or rng.choice(["#", "No"]), *row] for k, row in enumerate(rows)]
    text = io.StringIO()
    csv.writer(text, delimiter=rng.choice(",;\t")).writerows(rows[rng.randrange(2) :])
    return text.getvalue()


def literal(rng: Random, pairs: list[tuple[str, str]]) -> str:
    return rng.choice([repr, json.dumps])(dict(pairs))


class Written(NamedTuple):
    text: str
    items: dict[str, Fraction | int]


def written_list(rng: Random) -> Written:
    names = random_names(rng, rng.randrange(3, 8))
    write = rng.choice(QUANTITIES)
    texts, values = zip(*(write(rng) for _ in names), strict=True)
    style = rng.choice([typed, typed, typed, typed, table, literal])
    text = style(rng, list(zip(names, texts, strict=True)))
    return Written(text, dict(zip(names, values, strict=True)))


def is_in_proportion(found: object, items: dict[str, Fraction | int]) -> bool:
    """Whether `found` has these items, in order and in some one unit."""
    if not isinstance(found, dict) or list(found) != list(items):
        return False
    total, found_total = sum(items.values()), Fraction(sum(found.values()))
    return all(Fraction(found[k]) * total == items[k] * found_total for k in items)
