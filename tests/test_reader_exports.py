"""Workbooks, test reports and what pandas and Python print."""

import io
import re
import zipfile
from collections import Counter
from datetime import date, time, timedelta
from decimal import Decimal
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest
import xlsxwriter
import xlwt

from ssr_lit import InputError


def xlsx(rows, hidden=(), formats=None):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for number in hidden:
        book.active.row_dimensions[number].hidden = True
    for number, code in (formats or {}).items():
        book.active.cell(number, 2).number_format = code
    book.save(saved)
    return saved.getvalue()


def xls(rows, hidden=(), formats=None):
    book, saved = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Sheet")
    for k, (name, value) in enumerate(rows):
        code = (formats or {}).get(k + 1, "General")
        if isinstance(value, timedelta):
            value, code = value / timedelta(days=1), "[h]:mm"
        sheet.write(k, 0, name)
        if value == "#DIV/0!":
            sheet.row(k).set_cell_error(1, value)
        else:
            sheet.write(k, 1, value, xlwt.easyxf(num_format_str=code))
        sheet.row(k).hidden = k + 1 in hidden
    book.save(saved)
    return saved.getvalue()


def ods_cell(value, code=None):
    if isinstance(value, timedelta):
        hours, minutes = divmod(value // timedelta(minutes=1), 60)
        kind = f'"time" office:time-value="PT{hours}H{minutes:02}M00S"'
    elif value == "#DIV/0!":
        kind = '"string" office:string-value="" table:formula="of:=1/0"'
    elif isinstance(value, str):
        kind = '"string"'
    elif code:
        kind = f'"currency" office:currency="{code[-2]}" office:value="{value}"'
    else:
        kind = f'"float" office:value="{value}"'
    shown = f"<text:p>{value}</text:p>"
    return f"<table:table-cell office:value-type={kind}>{shown}</table:table-cell>"


def ods(rows, hidden=(), formats=None, repeats=1):
    table = "".join(
        f'<table:table-row table:number-rows-repeated="{repeats}" '
        f'table:visibility="{"filter" if k in hidden else "visible"}">'
        f"{ods_cell(name)}{ods_cell(value, (formats or {}).get(k))}</table:table-row>"
        for k, (name, value) in enumerate(rows, 1)
    )
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="Sheet">{table}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return saved.getvalue()


ROWS = [["Item", "Cost"], ["a", 10], ["b", 2.5], ["c", 31]]
each_workbook = pytest.mark.parametrize("workbook", [xlsx, ods, xls])


@each_workbook
def test_a_plain_workbook_needs_no_note(read, caplog, workbook):
    assert read(workbook(ROWS)) == {"a": 10, "b": Decimal("2.5"), "c": 31}
    assert not caplog.text


@each_workbook
def test_hidden_rows_are_announced_and_can_be_left_out(read, caplog, workbook):
    data = workbook([*ROWS, ["Total", 43.5]], hidden=[3])
    assert read(data, skip_hidden=True) == {"a": 10, "c": 31}
    assert "hidden" not in caplog.text
    assert list(read(data)) == ["a", "b", "c"]
    assert "row 3: hidden" in caplog.text and "--skip-hidden" in caplog.text


@each_workbook
def test_currencies_in_formats_are_announced(read, caplog, workbook):
    read(workbook(ROWS, formats={2: '0 "€"', 3: '0 "€"'}))
    assert not caplog.text
    read(workbook(ROWS, formats={2: '0 "€"', 3: '0 "¥"'}))
    assert "different currencies" in caplog.text


@each_workbook
def test_an_error_is_no_empty_cell(read, workbook):
    with pytest.raises(InputError, match="row 5: '#DIV/0!'"):
        read(workbook([*ROWS, ["d", "#DIV/0!"]]))


@each_workbook
def test_times_are_durations(read, workbook):
    rows = [["a", timedelta(minutes=95)], ["b", timedelta(hours=30)]]
    assert read(workbook(rows)) == {"a": 95 * 60, "b": 30 * 3600}


@each_workbook
def test_a_cut_workbook_is_refused(read, workbook):
    data = workbook(ROWS)
    with pytest.raises(InputError, match="not a readable"):
        read(data[: len(data) // 3])


@pytest.mark.parametrize("workbook", [xlsx, xls])
def test_a_negative_time_does_not_wrap_round(read, workbook):
    with pytest.raises(InputError, match=r"row 2: '-0\.125'"):
        read(workbook([["a", 0.5], ["b", -0.125]], formats={1: "h:mm", 2: "h:mm"}))


def test_stored_numbers_take_the_units_beside_them(read):
    rows = [["Item", "Mass", "Unit"], ["a", 1.125, "kg"], ["b", 500, "g"]]
    assert read(xlsx(rows, formats={2: '0.0 "net"'})) == {"a": 1125, "b": 500}


def test_a_date_is_no_amount(read):
    assert read(xlsx([[date(2025, 1, 2), time(0, 1)], ["b", time(0, 2)]])) == {
        "2025-01-02": 60,
        "b": 120,
    }
    with pytest.raises(InputError, match="1900-01-0"):
        read(xlsx([["a", 5], ["b", 7]], formats=dict.fromkeys([1, 2], "yyyy-mm-dd")))


def with_formulas(*results):
    saved = io.BytesIO()
    with xlsxwriter.Workbook(saved) as book:
        sheet = book.add_worksheet()
        sheet.write_column("A1", "abcd"[: len(results) + 2])
        sheet.write_column("B1", [4, 9])
        for k, result in enumerate(results, 2):
            sheet.write_formula(k, 1, "=B1*5", None, result)
    return saved.getvalue()


def test_a_stored_zero_is_no_result(read, caplog):
    assert read(with_formulas(20))["c"] == 20 and not caplog.text
    with pytest.raises(
        InputError, match=r"row 3: '=B1\*5' is a formula that was never"
    ):
        read(with_formulas(0))
    read(with_formulas(20, 0))
    assert "row 4: a formula has the saved result 0" in caplog.text


def test_a_sheet_of_times_is_not_passed_over(read):
    book, saved = openpyxl.load_workbook(io.BytesIO(xlsx(ROWS))), io.BytesIO()
    book.create_sheet("Times").append([time(1), time(2)])
    book.save(saved)
    with pytest.raises(InputError, match="several sheets"):
        read(saved.getvalue())


def rewritten(data, name=str, text=str):
    saved, source = io.BytesIO(), zipfile.ZipFile(io.BytesIO(data))
    with zipfile.ZipFile(saved, "w") as archive:
        for part in source.namelist():
            archive.writestr(name(part), text(source.read(part).decode()))
    return saved.getvalue()


def replacing(old, new):
    return lambda text: text.replace(old, new)


def test_a_long_whole_number_keeps_its_digits(read):
    data = rewritten(xlsx(ROWS), text=replacing("<v>31<", f"<v>{2**53 + 1}<"))
    assert read(data)["c"] == 2**53 + 1


@pytest.mark.parametrize(
    ("name", "text"),
    [
        (replacing("/", "\\"), str),
        (replacing("sheet1", "Sheet1"), str),
        (str, replacing('"/xl/worksheets/', '"worksheets\\')),
        (replacing("xl/", ""),) * 2,
        (replacing("workbook.xml", "workbook2.xml"),) * 2,
    ],
)
def test_the_parts_of_an_xlsx_are_found_by_their_links(read, caplog, name, text):
    data = xlsx(ROWS, hidden=[3], formats={2: '0 "€"', 3: '0 "¥"'})
    assert list(read(rewritten(data, name, text))) == ["a", "b", "c"]
    assert "row 3: hidden" in caplog.text and "different currencies" in caplog.text


@pytest.mark.parametrize("suffix", ["xlsx", "ods", "xls"])
def test_an_id_keeps_the_zeros_that_it_is_shown_with(read, suffix):
    data = (Path(__file__).parent / "libreoffice" / f"class.{suffix}").read_bytes()
    assert list(read(data, column="Mark", label="ID")) == ["007", "012", "021"]


def test_units_that_an_ods_shows_are_announced(read, caplog):
    def with_units(text):
        return text.replace(">10<", ">10 kg<").replace(">31<", ">31 g<")

    read(rewritten(ods(ROWS), text=with_units))
    assert "different currencies or units (g, kg)" in caplog.text


def zipped(name):
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w") as archive:
        archive.writestr(name, "a,3")
    return saved.getvalue()


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        ("\ufeff\n<table><tr><td>a<td>3</table>", "HTML"),
        ("<!DOCTYPE html><p>a 3".encode("utf-16"), "HTML"),
        ('<?xml version="1.0"?>\n<html xmlns="x">', "HTML"),
        ('<?xml version="1.0"?><Workbook>', "a document in XML"),
        ("{\\rtf1 a 3}", "RTF"),
        (b"%PDF-1.7\n\x00\xff", "a PDF"),
        (zipped("items.csv"), "a zip archive of 'items.csv'"),
        (
            '{"Time":"1","Action":"start","Package":"a"}\n{"Time":"2"}',
            "the event log of go test",
        ),
    ],
    ids=range(8),
)
def test_another_format_is_named(read, content, kind):
    with pytest.raises(InputError, match=f"the input is {re.escape(kind)}"):
        read(content)


def test_a_small_file_with_a_huge_sheet_is_refused(read):
    with pytest.raises(InputError, match="the limit"):
        read(ods(ROWS, repeats=10**9))
    with pytest.raises(InputError, match="the limit is 33,554,432 cells"):
        read(xlsx([*[[1]] * 3000, {16_000: 1}]))


def report(*suites):
    return f"<testsuites>{''.join(suites)}</testsuites>"


def suite(*cases, own='name="all"'):
    tests = "".join(f"<testcase {case}/>" for case in cases)
    return f"<testsuite {own}>{tests}</testsuite>"


@pytest.mark.parametrize(
    ("text", "times"),
    [
        (
            suite('file="a" time="0.1"', 'file="b" time="4"', 'file="a" time="0.2"'),
            {"a": "0.3", "b": "4"},
        ),
        (
            suite('file="x" classname="a" time="1"', 'classname="b" time="1,234.5"'),
            {"a": "1", "b": "1234.5"},
        ),
        (
            suite('classname="a" time="1.250"', 'classname="" time="0.000"'),
            {"a": "1.25"},
        ),
        (
            suite(
                'classname="a" name="T" time="3"', 'classname="a" name="T/x" time="2"'
            ),
            {"a": "3"},
        ),
        (
            report(
                suite('classname="works" name="a works" time="1"', own='name="a"'),
                suite('classname="works" name="b works" time="2"', own='name="b"'),
            ),
            {"a": "1", "b": "2"},
        ),
        (suite('file="base" time="2"', own='file="a"'), {"a": "2"}),
        (
            suite(
                'classname="a" name="T/x" time="2"',
                'classname="a" name="T/y" time="3"',
                'classname="a" name="T" time="0"',
            ),
            {"a": "3"},
        ),
        (suite('file="a" time="1"', own='time="4.5"'), {"a": "4.5"}),
        (suite(*['file="a" time="2"'] * 3, own='time="2.5"'), {"a": "2.5"}),
        (suite('classname="test_a" name="test_a" time="2"'), {"test_a": "2"}),
        (suite('file="a" time="1"', own='time="0"'), {"a": "1"}),
        (suite('file="a" time="1"', own='time="NaN"'), {"a": "1"}),
        (suite('file="a" time="1"', own='name="pytest" time="4"'), {"a": "1"}),
        (
            suite('file="a" time="1"', 'file="b" time="2"', own='time="9"'),
            {"a": "1", "b": "2"},
        ),
        (
            report(*(suite(f'time="{t}"', own='name="undefined"') for t in (1, 2))),
            {"undefined": "1", "undefined (2)": "2"},
        ),
        (
            suite('file="t/test_a.py" classname="x.t.test_a.test_b" time="2"'),
            {"t/test_a.py": "2"},
        ),
        (
            suite('file="t/base.py" classname="t.test_a.TestA" time="2"'),
            {"t/test_a.py": "2"},
        ),
        (
            suite('file="a" time="1"', 'file="b" time="2"', 'file="total" time="3"'),
            {"a": "1", "b": "2", "total": "3"},
        ),
    ],
)
def test_junit_reports(read, text, times):
    assert read(text) == {name: Decimal(time) for name, time in times.items()}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('<!DOCTYPE x [<!ENTITY t "1">]>' + suite('file="a" time="&t;"'), "DOCTYPE"),
        (suite('file="a" time="1"')[:-3], "not valid XML"),
        ('<?xml version="1.0"?><prices/>', "not a JUnit report"),
        (suite('file="a" time="-1"'), "negative"),
        (repr(np.arange(2000)), "in place of some items"),
        ("a = [1, 5]\nb = [2, 4, 6]", "several parts"),
        ("[3, 2 * 4, __import__('os')]", r"entry 2: '2 \* 4' is not a number"),
        ('{"a": 3, "b": "TBD"}', "'TBD' is not a number"),
    ],
)
def test_bad_exports(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


FRAME = pd.DataFrame({"qty": [4, 9, 2], "cost": [30, 45, 12]}, index=[3, 7, 9])


@pytest.mark.parametrize("orient", ["columns", "index", "records", "split"])
def test_an_all_numeric_frame(read, orient):
    text = FRAME.to_json(orient=orient)
    with pytest.raises(InputError, match="'qty', 'cost'; use --column"):
        read(text)
    items = read(text, column="cost")
    assert list(items.values() if isinstance(items, dict) else items) == [30, 45, 12]


def test_a_number_names_a_column_of_a_frame_and_not_a_row(read):
    assert read(FRAME.reset_index(drop=True).to_json(), column=2) == [30, 45, 12]


@pytest.mark.parametrize(
    ("text", "items"),
    [
        (repr(np.array([0.1, 25.0])), [Decimal("0.1"), 25]),
        (repr([np.float64(0.1), Decimal("1.250")]), [Decimal("0.1"), Decimal("1.25")]),
        ("import numpy as np\nw = np.array([3, 5, 8])", [3, 5, 8]),
        ("Out[2]: (3, 5,\n 8)", [3, 5, 8]),
        ("[1] 3 5\n[3] 8", [3, 5, 8]),
        (repr(Counter("aab")), {"a": 2, "b": 1}),
        (repr(pd.Series({"a": 30, "b": 4})), {"a": 30, "b": 4}),
        (
            repr(pd.DataFrame({"item": [*"abc"], "cost": [9, 4, 7]})),
            {"a": 9, "b": 4, "c": 7},
        ),
        ('{"_meta": {"runs": 5}, "a": 3, "b": 8}', {"a": 3, "b": 8}),
        ('{"skipped": [], "timings": {"a": 3, "b": 8}}', {"a": 3, "b": 8}),
    ],
)
def test_what_programs_print(read, text, items):
    assert read(text) == items
