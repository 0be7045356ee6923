"""Which column names the items, and which rows are items."""

from decimal import Decimal

import pytest


def lines(text):
    return text.replace(" / ", "\n") + "\n"


@pytest.mark.parametrize(
    ("text", "names", "has_note"),
    [
        ("Runner,Country,Pay / Al,Peru,7 / Bo,Chad,3", "Al|Bo", True),
        ("Who,State,Pay / Al,OH,7 / Bo,OH,3 / Cy,UT,9", "Al|Bo|Cy", True),
        ("Staff,Title,Pay / Al,Cook,7 / Bo,Cook,3 / Cy,Chef,9", "Al|Bo|Cy", True),
        ("Team Name,Player,Pay / X,Al,7 / X,Bo,3 / Y,Cy,9", "Al|Bo|Cy", True),
        ("Artist,Song Title,Pay / Al,Up,7 / Bo,Down,3", "Up|Down", True),
        ("Region,Country,Pay / Asia,Laos,7 / Africa,Chad,3", "Laos|Chad", True),
        ("cca3,Country,Pay / LAO,Laos,7 / TCD,Chad,3", "Laos|Chad", True),
        ("Who,Sex,Pay / Al,m,7 / Bo,m,3 / Cy,f,9 / Di,f,2", "Al|Bo|Cy|Di", False),
        ("Task,Done,Hours / Mop,Done,7 / Dust,Done,3", "Mop|Dust", False),
        ("Name,Quiz 1 / Al,7 / Bo,3", "Al|Bo", False),
        ("Name,Mail,Pay / Al,a@b,7 / Bo,b@b,3", "Al|Bo", False),
        ("ID,Name,Pay / 41,Al,7 / 97,Al,3", "Al|Al (2)", True),
        ("First name,Surname,Pay / Al,Ash,7 / Bo,Elm,3", "Al|Bo", True),
        (
            "Name;Vorname;Pay / Ash;Al;7 / Ash;Bo;3 / Elm;Al;9",
            "Ash Al|Ash Bo|Elm Al",
            True,
        ),
        ("Cell,Charge / 031,2450 / 007,2398", "031|007", True),
        ("#7 2450 / #12 2398", "#7|#12", False),
        ("#1 Al 8 / #2 Bo 6", "Al|Bo", False),
    ],
)
def test_the_names_and_whether_a_note_doubts_them(read, caplog, text, names, has_note):
    assert list(read(lines(text))) == names.split("|")
    assert (" were read from" in caplog.text) == has_note


def test_another_measure_never_names_the_items(read):
    assert read("Who,Item price,Qty\nAl,3,7\nBo,5,2\n", column=3) == {"Al": 7, "Bo": 2}


@pytest.mark.parametrize(
    ("text", "names", "said"),
    [
        ("Al,5 / Bo,3 / Max,5 / Total,13", "Al Bo Max", "line 4: left out as a total"),
        ("Al,5 / Bo,3 / Max,5 / Total,8", "Al Bo", "line 3: left out as a mean or"),
        ("Al,5 / Min,5 / Bo,9 / Max,9 / Mean,7", "Al Min Bo Max", "line 5: left out"),
        ("Al,5 / Bo,3 / Min,3 / Max,5 / Total,16", "Al Bo Min Max", "line 5: left out"),
        ("Al,5 / Bo,3 / Min,3 / Max,5 / Average,4", "Al Bo", "line 3, 4, 5: left out"),
        ("a,2 / b,5 / all,7 / c,20", "a b all c", "line 3: kept"),
        ("a,2 / b,5 / test_total,7 / c,20", "a b test_total c", "line 3: kept"),
        ("a,2 / b,5 / all,7 / c,20 / Total,34", "a b all c", "line 5: left out"),
        ("a,2 / b,5 / All,7 / c,4 / d,6 / All,10", "a b c d", "line 3, 6: left out"),
        ("a,2 / b,5 / all,7", "a b", "line 3: left out"),
        ("a,2 / b,5 / Total food,7 / c,20", "a b c", "line 3: left out"),
        ("a.rb,2 / b.rb,5 / total_spec.rb,7", "a.rb b.rb total_spec.rb", ""),
        ("a 70 / b 30 / Total 100 / Each 33.33", "a b", "line 4: left out"),
        ("a 70 / b 30 / Total 100 / Milk 4", "a b Milk", "comes after the total"),
        (
            "a 70 / b 30 / Subtotal 100 / AirPods_Pro 20",
            "a b AirPods_Pro",
            "comes after",
        ),
        ("a,7 / b,3 / Average,5 / Pass,4", "a b Pass", "comes after"),
        ("m.a,2 / m.b,5 / m.total,7", "m.a m.b", "line 3: left out"),
        ("a,8 / b,5 / c,9 / Snitt,7.3", "a b c Snitt", "is the mean of the others"),
        (
            "a,8 / b,5 / ,0 / ,0 / ,0 / Total,13",
            "a b",
            "line 3, 4, 5: left out as a sp",
        ),
        ("Who,Form,Mark / Max points,,20 / a,x,8 / b,y,5", "a b", "'Max points 20'"),
        (
            "Who,Form,Sex,Mark / Goal,,,20 / a,x,f,8 / b,y,m,5",
            "Goal a b",
            "lacks cells",
        ),
        ("Seed is 417 / s/a.rb:1.5 / s/b.rb:2", "s/a.rb s/b.rb", "line 1"),
        ("s/a.rb:1.5 / Seed is 417 / s/b.rb:2", "s/a.rb s/b.rb", "line 2: skipped"),
    ],
)
def test_items_stay_and_other_rows_go(read, caplog, text, names, said):
    assert list(read(lines(text))) == names.split()
    assert said in caplog.text and bool(said) == bool(caplog.text)


def test_an_item_in_another_style_stays(read, caplog):
    assert read("al.ash: 8\nbo.elm: 6\nMary Ann 9\n")["Mary Ann"] == 9
    assert "line 3: read as an item, though it lacks the separator" in caplog.text


def test_totals_can_be_kept(read, command, caplog):
    text = "a,2\nb,5\nTotal,7\nAverage,3.5\n"
    assert list(read(text, keep_totals=True).values()) == [2, 5, 7, Decimal("3.5")]
    assert not caplog.text
    assert "4 items" in command("-", "--keep-totals", "--show-items", input=text).stdout
