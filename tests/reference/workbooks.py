"""Writes examples/workbook.xlsx and the workbooks in Bathtub.IO.Tests/Fixtures. All data are synthetic.

Needs openpyxl, xlwt and LibreOffice (Debian: python3-openpyxl, python3-xlwt, libreoffice-calc-nogui).
"""
import datetime as dt
import shutil
import struct
import subprocess
import tempfile
from pathlib import Path

import openpyxl
import xlwt
from openpyxl.comments import Comment
from openpyxl.utils.datetime import CALENDAR_MAC_1904

ROOT = Path(__file__).resolve().parents[2]
FIXTURES = ROOT / "tests/Bathtub.IO.Tests/Fixtures"
D = dt.date

REGISTER = [
    ["Valve register (synthetic data)"],
    [],
    [None, "Asset", "Installed", "Failed"],
    [None, "A", D(2020, 1, 2), D(2020, 2, 1)],
    [None, "B", D(2020, 3, 4), None],
    [None, "C", dt.datetime(2020, 5, 6, 6), dt.datetime(2020, 5, 7, 18)],
    [None, "D", "2020-07-08", D(2020, 12, 31)],
]
NOTES = [["Notes"], ["Rig", 4], ["All data in this workbook are synthetic."]]


def xlsx(path, sheets, finish=lambda book: None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    finish(book)
    book.save(path)


def xls(path, sheets):
    book = xlwt.Workbook()
    date = xlwt.easyxf(num_format_str="DD/MM/YYYY")
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for r, row in enumerate(rows):
            for c, value in enumerate(row):
                if value is not None:
                    sheet.write(r, c, value, *([date] if isinstance(value, D) else []))
    book.save(str(path))


def xls_errors(path):
    """The same cell is a typed error, a formula's error, a formula's empty text and FALSE, on one sheet each."""
    book = xlwt.Workbook()
    sheets = [book.add_sheet(name) for name in ["typed", "formula", "empty", "false"]]
    for sheet in sheets:
        for r, row in enumerate([["Hours", "Failed"], [10, True], [20]]):
            for c, value in enumerate(row):
                sheet.write(r, c, value)
    sheets[0].row(2).set_cell_error(1, "#REF!")
    sheets[1].write(2, 1, xlwt.Formula("NA()"))
    sheets[2].write(2, 1, xlwt.Formula('""'))
    sheets[3].write(2, 1, False)
    book.save(str(path))
    # xlwt stores empty text as every formula's result.
    path.write_bytes(path.read_bytes().replace(struct.pack("<Q", 0xFFFF000000000003), struct.pack("<Q", 0xFFFF0000002A0002), 1))


def finish_cases(book):
    book["merged"].merge_cells("B2:B3")
    book["merged"].merge_cells("B4:B5")
    book["parts"]["C2"].number_format = "0.0%"


xlsx(FIXTURES / "register.xlsx", {"Notes": NOTES, "Valves": REGISTER})
xlsx(FIXTURES / "register-1904.xlsx", {"Valves": REGISTER}, lambda book: setattr(book, "epoch", CALENDAR_MAC_1904))
xls(FIXTURES / "register.xls", {"Notes": NOTES, "Valves": REGISTER})
xls_errors(FIXTURES / "errors.xls")
xlsx(FIXTURES / "cases.xlsx", {
    "text": [["Hours", "Failed"], ["1,200.5", True], [30, False], [" 45 ", True]],
    "merged": [["Hours", "State"], [10, "F"], [20], [30, "S"], [40]],
    "error": [["Installed", "Failed"], [D(2020, 1, 2), D(2020, 2, 1)], [D(2020, 1, 3), "#REF!"]],
    "durations": [["Run time", "State"], [dt.timedelta(hours=100, minutes=30), "F"], [dt.timedelta(hours=7), "S"]],
    "nevada": [["Month", "Sold", D(2025, 12, 1), D(2026, 1, 1)], [D(2025, 11, 1), 100, 1, 2], [D(2025, 12, 1), 50, None, 3]],
    "swapped": [["Installed", "Failed"], [D(2020, 1, 2), "25/12/2021"], [D(2020, 3, 4), D(2021, 5, 6)]],
    "parts": [["Part", "Quantity", "AFR (%)"], ["disk", 2, 0.015], ["fan", 1, 3]],
}, finish_cases)
xlsx(ROOT / "examples/workbook.xlsx", {"Notes": NOTES, "Results": [
    ["Bearing life test (synthetic data)"],
    [],
    ["Serial", "Operating hours", "Result"],
    *[[f"B{n + 1:02}", hours, "Suspended" if hours == 3000 else "Failed"]
      for n, hours in enumerate([1140, "1875", 3000, 2210, 3000, 860, 2730, 3000, 1590, 3000])],
]})


def finish_formulas(book):
    sheet = book["Units"]
    sheet.merge_cells("E2:E3")
    sheet["C2"].number_format = "yyyy-mm-dd"
    sheet["F2"].number_format = "0.0%"
    sheet["A2"].comment = Comment("A remark", "Bathtub")
    book["Old"].sheet_state = "hidden"
    book.epoch = CALENDAR_MAC_1904


# LibreOffice calculates the formulas, and writes the workbook in its own way.
UNITS = [
    ["Asset", "Installed", "Failed", "Run time", "Site", "Duty", "Stopped", "Check"],
    ["A  1", D(2020, 1, 2), "=B2+30", dt.timedelta(hours=100, minutes=30), "north", 0.015, "yes", "=1/0"],
    ["B", D(2020, 3, 4), '=IF(B3>0,"",B3)', dt.timedelta(hours=7), None, 1, "no"],
    [],
    [],
    ["C", dt.datetime(2020, 5, 6, 6), dt.datetime(2020, 5, 7, 18), None, None, 2, 2, 2],
]
xlsx(FIXTURES / "uncalculated.xlsx", {"Old": UNITS[:2], "Units": UNITS}, finish_formulas)
with tempfile.TemporaryDirectory() as folder:
    for extension in ["xlsx", "ods"]:
        subprocess.run(["soffice", "--headless", "--convert-to", extension, "--outdir", folder, FIXTURES / "uncalculated.xlsx"], check=True)
        shutil.move(f"{folder}/uncalculated.{extension}", FIXTURES / f"libreoffice.{extension}")
