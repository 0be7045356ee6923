"""`--keep-columns` gives back every row and cell."""

import csv
import io
import json
from datetime import date
from pathlib import Path
from random import Random

import openpyxl
import pytest

from ssr_lit.command.cli import main

pytestmark = pytest.mark.usefixtures("in_a_folder_of_its_own")
LIBREOFFICE = Path(__file__).parent / "libreoffice"  # one sheet, as Calc saved it


def kept(source, output, *flags):
    line = [str(source), "--split", "2", "--output", output, "--keep-columns", *flags]
    assert main(line) == 0


def kept_text(text, output="out.csv", *flags):
    Path("in.csv").write_text(text, encoding="utf-8")
    kept("in.csv", output, *flags)
    if output.endswith(".xlsx"):
        return list(openpyxl.load_workbook(output).active.values)
    return Path(output).read_text("utf-8-sig")


@pytest.mark.parametrize(
    ("text", "written"),
    [
        (
            "Kurs 7\n\nNr;Name;Wert\n007; Jörg ;1.200,50\n8;Bo\n9;Cy;3\n"
            ";Summe;1.203,5\n",
            "Kurs 7\n\nNr;Name;Wert;group\n007; Jörg ;1.200,50;1\n8;Bo;;\n9;Cy;3;2\n"
            ";Summe;1.203,5;\n",
        ),
        ("a\t5\nb\t3\n", "a\t5\t1\nb\t3\t2\n"),
        ('Name, Cost\n"a, b", "5"\nc, 3\n', 'Name,Cost,group\n"a, b",5,1\nc,3,2\n'),
        ("sep=;\nName;Cost\na;5\nb;3\n", "sep=;\nName;Cost;group\na;5;1\nb;3;2\n"),
        ("Cost\n5,5\n3\n", "Cost;group\n5,5;1\n3;2\n"),
        (
            "Chores\nMop 1 h\nDust 5 min\n",
            "line,group\nChores,\nMop 1 h,1\nDust 5 min,2\n",
        ),
        (
            "Name,Cost,Group\na,5,x\nb,3,y\n",
            "Name,Cost,Group,group (2)\na,5,x,1\nb,3,y,2\n",
        ),
    ],
)
def test_csv_keeps_its_separator_and_its_cells(text, written):
    assert kept_text(text) == written


def test_text_stays_text_and_numbers_stay_numbers():
    cells = ["-5", "-2.50", "-$3", "-4%", "-", "007", "=1+1", "-2+3", "@a", "1" * 20]
    text = "Name,Cost,More\n" + "".join(f"n,{k + 5},{c}\n" for k, c in enumerate(cells))
    rows = kept_text(text, "out.csv", "--column", "Cost").splitlines()[1:]
    guarded = [*cells[:6], "'=1+1", "'-2+3", "'@a", cells[9]]
    assert [row.split(",")[2] for row in rows] == guarded
    rows = kept_text(text, "out.xlsx", "--column", "Cost")[1:]
    assert [row[2] for row in rows] == [-5, -2.5, *cells[2:]]


def test_a_number_that_could_have_thousands_stays_text():
    rows = kept_text(
        "Name;Cost;More\na;5;1.234\nb;3;1,5\n", "out.xlsx", "--column", "2"
    )
    assert [row[2] for row in rows[1:]] == ["1.234", 1.5]


def test_every_amount_is_a_number_in_xlsx():
    rows = kept_text("Name;Cost\na;1.200 €\nb;500,25 €\n", "out.xlsx")
    assert [row[1] for row in rows[1:]] == [1200, 500.25]


def test_a_second_run_balances_the_amounts_again_and_not_the_groups():
    first = kept_text("Name,Time\na,3:45\nb,4:10\nc,2:58\nd,5:31\n")
    second = list(csv.reader(kept_text(first).splitlines()))
    assert second[0][2:] == ["group", "group (2)"]
    assert [row[2] for row in second[1:]] == [row[3] for row in second[1:]]


def test_an_old_date_stays_a_date():
    book = openpyxl.Workbook()
    for row in (["Name", "Cost", "Born"], ["a", 5, date(1890, 1, 1)], ["b", 3]):
        book.active.append(row)
    book.save("in.xlsx")
    kept("in.xlsx", "out.csv", "--column", "Cost")
    assert "a,5,1890-01-01,1" in Path("out.csv").read_text()


def test_each_group_lands_on_its_own_row(capsys):
    for seed in range(40):
        rng = Random(seed)
        rows = [["Name", "Note", "Cost"], ["Ann", "x", "7"], ["Bo", "y", "9"]]
        for _ in range(rng.randint(3, 12)):
            note = rng.choice(["", "x", "two\nlines", 'a "b"; c,d', " é "])
            cost = rng.choice(["", *map(str, range(1, 50, 7))])
            rows += [[rng.choice(["Ann", "Bo", "Cy"]), note, cost], *[[]] * (seed % 2)]
        delimiter, text = rng.choice(",;\t"), io.StringIO()
        csv.writer(text, delimiter=delimiter, lineterminator="\n").writerows(rows)
        written = kept_text(text.getvalue(), "out.csv", "--json")
        back = list(csv.reader(io.StringIO(written), delimiter=delimiter))
        assert [row[:-1] for row in back] == rows
        sums = [sum(int(row[2]) for row in back if row[3:] == [g]) for g in "12"]
        assert list(map(str, sums)) == json.loads(capsys.readouterr().out)["sums"]


@pytest.mark.parametrize("suffix", ["xlsx", "ods", "xls"])
def test_a_workbook_that_libreoffice_saved(suffix):
    kept(LIBREOFFICE / f"class.{suffix}", "out.xlsx", "--column", "Mark")
    before = openpyxl.load_workbook(LIBREOFFICE / "class.xlsx", data_only=True).active
    after = openpyxl.load_workbook("out.xlsx").active
    assert [row[:-1] for row in after.values] == list(before.values)
    assert [cell.value for cell in after["I"][2:]] == ["group", 1, 1, None, 2, None]
    assert (after["A4"].number_format, after["E4"].number_format) == ("000", "0%")
    assert "TRUE" in after["F4"].number_format
    assert (after["F4"].data_type, after["H4"].data_type) == ("b", "s")
    kept(LIBREOFFICE / f"class.{suffix}", "out.csv", "--column", "Mark")
    lines = Path("out.csv").read_text("utf-8-sig").splitlines()
    assert lines[3] == "007,Imke Voss,2014-03-02,71.5,0.95,TRUE,-5,'=late,1"


@pytest.mark.parametrize(
    ("text", "flags", "cause"),
    [
        ("a,5\nb,3", [], "needs --output"),
        ("a,5\nb,3", ["in.csv", "--output", "out.csv"], "one file"),
        ('{"a": 5, "b": 3}', ["--output", "out.csv"], "a text file or a workbook"),
        ("a,b,c\n5,3,9", ["--output", "out.csv"], "a row for each item"),
    ],
)
def test_what_has_no_table_is_refused_before_the_search(capsys, text, flags, cause):
    Path("in.csv").write_text(text)
    assert main(["in.csv", *flags, "--keep-columns"]) == 2
    printed = capsys.readouterr()
    assert cause in printed.err and not printed.out and not Path("out.csv").exists()
