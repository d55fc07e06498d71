"""Dates and numbers, one way of writing them at a time."""

import pytest

from support import random_prices
from support.data_files import refusal, table_of, values_of


def dated(*dates):
    return "Date|A\n" + "".join(f"{date}|{100 + index}.5\n" for index, date in enumerate(dates))


def column(*cells):
    return "Date|A\n" + "".join(f"2021-03-{10 + index}|{cell}\n" for index, cell in enumerate(cells))


@pytest.mark.parametrize(
    "written",
    [
        *("2021-05-28", "2021/5/28", "2021.05.28", "2021. 05. 28.", "20210528", "28052021", "2021年5月28日"),
        *(
            "28/05/2021",
            "5/28/2021",
            "28.5.2021",
            "28-05-2021",
            "5/28/21",
            "28/5/2021 0:00",
            "2021\u201105\u201128",
        ),
        *("28-May-2021", "28May2021", "May 28, 2021", "Friday, May 28th, 2021", "2021-May-28", "28 MAY 2021"),
        *("28. Mai 2021", "maj 28, 2021", "28 de mayo de 2021", "28 mag 2021", "28 mei 2021", "28 maja 2021"),
        *("28. toukokuuta 2021", "28 мая 2021", "44344", "44344.75", "1622160000", "1622160000000"),
        *("2021-05-28T23:30:00-05:00", "2021-05-28 00:00:00+12:00", "2021-05-28T00:00:00.000Z"),
        *("5/28/2021 4:00:00 PM", "28.05.2021 16:00 CET", "'2021-05-28", '="2021-05-28"'),
    ],
)
def test_a_day(written):
    assert values_of(dated(written)) == {"2021-05-28": 100.5}


@pytest.mark.parametrize(
    "written",
    [
        "202112",
        "2021-12",
        "12/2021",
        "2021M12",
        "Dec 2021",
        "Dec-21",
        "déc. 2021",
        "2021 Dez",
        "2021Q4",
        "Q4 2021",
        "2021",
        "2021.12",
    ],
)
def test_a_period_stands_for_its_last_day(written):
    assert values_of(dated(written)) == {"2021-12-31": 100.5}


@pytest.mark.parametrize(
    ("dates", "settings", "expected"),
    [
        (["01/02/2021", "13/02/2021"], {}, ["2021-02-01", "2021-02-13"]),
        (["01/02/2021", "01/13/2021"], {}, ["2021-01-02", "2021-01-13"]),
        (["01/02/2021", "01/03/2021"], {"date_format": "%d/%m/%Y"}, ["2021-02-01", "2021-03-01"]),
        (["01/02/2021", "01/03/2021"], {"date_format": "MM/DD/YYYY"}, ["2021-01-02", "2021-01-03"]),
        (["2020.09", "2020.1", "2020.11"], {}, ["2020-09-30", "2020-10-31", "2020-11-30"]),
        (["27/02/19", "28/02/19"], {}, ["2019-02-27", "2019-02-28"]),
        (["19-02-27", "19-02-28"], {"date_format": "YY-MM-DD"}, ["2019-02-27", "2019-02-28"]),
        (["210527", "210528"], {"date_format": "YYMMDD"}, ["2021-05-27", "2021-05-28"]),
        (["31-Dec-99", "31-Jan-00"], {}, ["1999-12-31", "2000-01-31"]),
        (
            ["Dec-30", "Dec-55", "Dec-80", "Dec-00"],
            {},
            ["1930-12-31", "1955-12-31", "1980-12-31", "2000-12-31"],
        ),
    ],
)
def test_the_whole_column_decides(dates, settings, expected):
    assert list(values_of(dated(*dates), **settings)) == expected


@pytest.mark.parametrize(
    ("dates", "words"),
    [
        (["01/02/2021", "01/03/2021"], "row 2, `01/02/2021` could be 1 February 2021 or 2 January 2021"),
        (["19-02-27", "19-02-28"], "`date_format: YYYY-MM-DD`"),
        (
            ["13/02/2021", "14/02/2021", "02/15/2021"],
            "row 4, `02/15/2021` is no date when read with the day first",
        ),
        (["2021-02-27", "2021-02-30"], "row 3, `2021-02-30` is no date"),
        (["2021-02-25", "2021-13-45", "2021-02-27"], "Row 3 has numbers, but `2021-13-45` is not a date"),
        (["2021-02-25", "2021-02-26", "2021-0227x"], "Row 4 has numbers"),
        (["2021-0224x", "2021-02-25", "2021-02-26"], "Row 2 has numbers"),
        (["2021-02-25", "", "2021-02-27"], "Row 3 has numbers, but an empty cell"),
        (["2021-02-25", "2021-02", "2021-02-27"], "row 3, `2021-02` names a month"),
        (["2021-11-03", "2021-12-03", "15/03/2021", "16/03/2021"], "day and month swapped"),
    ],
)
def test_dates_that_cannot_be_trusted(dates, words):
    assert words in refusal(dated(*dates))[1]


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        *[
            (cell, 1234.5)
            for cell in ("1,234.5", "1.234,5", "1 234,5", "1\u202f234,50", "1'234.50", "1.2345E+03")
        ],
        *[
            (cell, 12.5)
            for cell in ("$12.50", "12,50 €", "EUR 12,5", "12.5 USD", "A$12.5", "+12.5", "12,5 kr.")
        ],
        *[
            (cell, -1.5)
            for cell in ("(1.5)", "−1,5", "–1.5", "1.5-", "-$1.50", "($1.50)", "-1.5%", "(1,5 %)")
        ],
        *[("12,34,567.5", 1234567.5), (".5", 0.5), ("0,125", 0.125), ("１２.５", 12.5)],  # noqa: RUF001
    ],
)
def test_a_number(cell, value):
    assert values_of(column(cell)) == {"2021-03-10": value}


@pytest.mark.parametrize("gap", ["", "N/A", "null", ".", "-", "#N/A", "NaN", "-99.99", "-999", "#NV", ".."])
def test_a_gap_is_disclosed(gap):
    content = column("1.5", gap, "2.5")
    assert values_of(content) == {"2021-03-10": 1.5, "2021-03-12": 2.5}
    assert (f"`{gap}` marks a gap." in table_of(content).assumptions) == bool(gap)


@pytest.mark.parametrize(
    "cell",
    [
        "1O.5",
        "closed",
        "#REF!",
        "1.2.3",
        "1,5",
        "inf",
        "1e999",
        "1_000",
        "10.5*",
        "10¹",
        "--5",
        "12 5",
        "5%",
        "2021-03-11x",
    ],
)
def test_any_other_cell_is_an_error_with_its_row(cell):
    assert "In row 3, under `A`" in refusal(column("10.25", cell, "10.5", "10.75"))[1]


def test_two_currencies_in_a_column_are_an_error():
    assert "row 3" in refusal(column("$1.5", "€1.5", "$1.6"))[1]


def test_the_spec_can_name_further_gaps():
    content = column("1.5", "Closed", "0.00", "2.5")
    assert list(values_of(content, missing=["closed", "0"]).values()) == [1.5, 2.5]


def test_three_decimals_are_settled_by_the_file_or_else_by_the_spec():
    assert list(values_of(column("100,202", "7.418,101")).values()) == [100.202, 7418.101]
    assert values_of("Date;A;B\n2021-03-10;100,202;1,5\n") == {"2021-03-10": 100.202}
    key, words = refusal(column("100,202", "100,303"))
    assert key == "decimal" and "could be 100202 or 100.202" in words
    assert values_of(column("100,202"), decimal="comma") == {"2021-03-10": 100.202}
    assert values_of(column("100,202"), decimal=".") == {"2021-03-10": 100202}


@pytest.mark.parametrize("form", ["%Y-%m-%d", "%d/%m/%Y"])
@pytest.mark.parametrize("frequency", ["B", "W-FRI"])
def test_swapped_days_are_found_when_all_dates_are_written_alike(form, frequency):
    prices = random_prices("A", "2021-01-01", "2021-09-30", frequency)
    swapped = [day.replace(month=day.day, day=day.month) if day.day <= 12 else day for day in prices.index]
    assert "day and month swapped" in refusal(prices.set_axis(swapped).to_csv(date_format=form))[1]
    shuffled = prices.sample(frac=1, random_state=1).to_csv(date_format=form)
    assert len(values_of(shuffled)) == len(prices)
