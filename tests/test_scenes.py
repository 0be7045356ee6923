"""Each scene draws any instance that it accepts, and says what the code does."""

import re
from fractions import Fraction
from html import unescape
from random import Random

import pytest

from ssr_lit import paper
from ssr_lit.live.breaking import ideas
from ssr_lit.live.stage import SCENES, reply
from ssr_lit.toolkit.families import EXAMPLE

rng = Random(0)
LISTS = [(1, 1), (1, 1, 1, 1), (1, 2, 3), (1, 9999), (1, 2, 3, 4, 9998, 9999)] + [
    tuple(sorted(rng.choices(range(1, high), k=n)))
    for high in (6, 40, 10_000)
    for n in (3, 4, 5, 6)
]
FIELDS = {"p": "2", "eps": "0.5", "idea": "Drop Case 1"}
every_list = pytest.mark.parametrize("A", LISTS, ids=str)
every_scene = pytest.mark.parametrize("scene", SCENES)


def frame(scene, A, **fields):
    texts = {name: str(value) for name, value in fields.items()}
    return reply(scene, {"A": " ".join(map(str, A)), **texts})["frame"]


def words(html):
    return unescape(re.sub("<.*?>", "", html)).replace("\N{MINUS SIGN}", "-")


def boxes(html):
    found = re.findall(r'data-value="(\d+),(-?\d+)">.*?>(\d+)</text>', html)
    return {(int(i), int(d)): int(total) for i, d, total in found}


@every_list
def test_stepping_ends_on_the_whole_table_and_its_best_pair(A):
    for p in range(1, len(A)):
        last, T = frame("Algorithm 1", A, p=p, go="End"), paper.fill_table(A, p)
        if T.m == p:
            assert "there is no table" in last
            assert f"ratio {paper.optimum(A, p)}" in words(last)
            continue
        cells = {(i, d): row[d].x for i, row in enumerate(T.rows) for d in row}
        assert boxes(last) == cells
        ratio = paper.max_ratio(*paper.solve_case_2(A, p), A)
        assert re.search(
            rf"best pair is in T\S+ \S+, with the ratio {ratio}\b", words(last)
        )
        assert ("Case 1" in words(last)) == (paper.optimum(A, p) < ratio)


@pytest.mark.parametrize(("A", "p"), [((4, 5, 6, 7, 8), 2), ((1, 2, 3, 3, 4, 5), 4)])
def test_an_offer_changes_only_its_cell_and_as_the_words_say(A, p):
    before, offers = {}, 0
    count = int(re.search(r"Step 1 of (\d+)", frame("Algorithm 1", A, p=p))[1])
    for step in range(1, count + 1):
        html = frame("Algorithm 1", A, p=p, step=step)
        line = re.search(r"Line (\d+)", html)[1]
        assert re.search(rf'<li value="{line}"[^>]*aria-current', html)
        pattern = r"T\[(\d), (\S+)\] offers the total (\d+) to T\[(\d), (\S+)\]"
        if offer := re.search(pattern, words(html)):
            source_row, source, total, i, d = map(int, offer.groups())
            gain = 0 if d == source else A[i - 1]
            assert (total, abs(d - source)) == (before[source_row, source] + gain, gain)
            assert boxes(html) == before | {(i, d): max(before.get((i, d), 0), total)}
            offers += 1
        before = boxes(html)
    assert offers > 30


@every_list
def test_rounding_shows_the_values_and_ratios_of_algorithm_3(A):
    for p in range(1, len(A)):
        for eps in "0.01", "0.37", "0.99":
            text = words(frame("rounding", A, p=p, eps=eps))
            rounded = paper.scale(A, paper.scaling_unit(A, p, Fraction(eps)))
            assert re.findall(r"becomes (\S+)", text) == [f"{a:,}" for a in rounded]
            found = paper.max_ratio(*paper.solve_approx(A, p, Fraction(eps)), A)
            assert re.search(r"Found: ([\d/]+)", text)[1] == str(found)
            assert re.search(r"this p: ([\d/]+)", text)[1] == str(paper.optimum(A, p))


@every_list
def test_every_sabotage_has_a_counterexample_to_draw(A):
    for idea in ideas(Fraction(0), Fraction(12)):
        text = words(frame("break it", A, idea=idea, edge=0, factor=12))
        assert text.count("The check had asked for") == 2


@pytest.mark.parametrize("factor", range(1, 13))
def test_theorem_2_is_said_to_fail_only_beyond_eps(factor):
    text = words(frame("break it", EXAMPLE, idea="Coarsen the unit", factor=factor))
    error = re.search(r"error of ([\d.]+)%, of an allowed 90%", text)
    assert float(error[1]) > 90 if error else "holds on your numbers, and on" in text


def test_lemma_3_is_said_to_fail_only_on_a_pair_that_it_is_about():
    shown = 0
    for A in LISTS[::3]:
        for edge in "0.5", "1.2", "1.5", "1.9":
            text = words(frame("break it", A, idea="Cut the table short", edge=edge))
            if found := re.search(r"d = (-\d+), .*? 2Q = (\d+):.*?(\d+)But", text):
                d, twice_Q, weight_of_S2 = map(int, found.groups())
                assert weight_of_S2 < twice_Q and d < -Fraction(edge) * twice_Q / 2
                shown += 1
            else:
                assert "fails" not in text
    assert shown >= 12


@every_list
def test_the_papers_own_settings_break_nothing(A):
    for idea in "Cut the table short", "Coarsen the unit":
        assert "fails" not in words(frame("break it", A, idea=idea, edge=2, factor=1))


@every_scene
@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("", "at least two"),
        ("3 five", "'five' is not"),
        ("3 0", "'0' is not"),
        ("3 -4", "'-4' is not"),
        ("3 4.5", "'4.5' is not"),
        ("3 \N{SUPERSCRIPT TWO}", "is not a positive whole number"),
        ("1,200 1,300", "A comma"),
        ("3 " + "9" * 5000, "too long to draw"),
        ("3 " * 9, "too many to draw"),
        ("<img src=x> 3", "'<img' is not"),
    ],
    ids=lambda text: text[:20],
)
def test_bad_numbers_get_a_short_message_and_no_frame(scene, typed, cause):
    [(kind, message)] = reply(scene, {**FIELDS, "A": typed}).items()
    assert kind == "message" and cause in message and len(message) < 130
