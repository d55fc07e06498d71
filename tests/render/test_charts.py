import datetime as dt
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from riskspec.languages.catalogue import language
from riskspec.render.charts.axis import Axis, fit
from riskspec.render.charts.look import Look
from riskspec.render.charts.plot import Plot
from riskspec.render.charts.rows import range_chart

LOOK = Look("#1f4e79", language("en"))


@given(st.lists(st.floats(-1e6, 1e6), min_size=1, max_size=5), st.sampled_from(["percent", "number"]))
def test_an_axis_holds_its_values_between_distinct_ticks(values, kind):
    scale = fit(Axis("", kind), LOOK, values, 0, 100, 10)
    assert all(-0.01 <= scale(value) <= 100.01 for value in values)
    labels = [label for _, label in scale.ticks]
    assert 2 <= len(set(labels)) == len(labels) <= 13


def test_dates_are_ticked_by_year_or_month():
    def labels(end):
        return [
            label for _, label in fit(Axis("", "date"), LOOK, [dt.date(2019, 11, 15), end], 0, 1, 4).ticks
        ]

    assert labels(dt.date(2023, 6, 1)) == ["2020", "2021", "2022", "2023"]
    assert labels(dt.date(2020, 2, 10)) == ["Dec 2019", "Jan 2020", "Feb 2020"]


def test_bands_are_drawn_in_proportion():
    svg = range_chart(LOOK, "Range", ["A"], [[0, 2, 4, 5, 6, 8, 10]], list("abcd"), Axis("Value"))
    boxes = re.findall(r'd="M([\d.]+) ([\d.]+)L([\d.]+) \2L', svg)
    wide, middle, narrow = (float(right) - float(left) for left, _, right in boxes[-3:])
    assert (middle / wide, narrow / wide) == pytest.approx((0.6, 0.2), abs=1e-3)


def test_a_gap_breaks_a_line():
    plot = Plot(LOOK)
    plot.line([1, 2, 3, 4, 5], [1, 2, None, 2, 1])
    paths = re.findall(r'<path d="([^"]*)"', plot.draw("Line", Axis("x"), Axis("y"), 100, False))
    assert (paths[-1].count("M"), paths[-1].count("L")) == (2, 2)


def test_long_names_that_differ_only_at_their_ends_stay_apart():
    names = [f"Example Sustainable Lifecycle Retirement Fund {year}" for year in (2040, 2045)]
    svg = range_chart(LOOK, "Range", names, [[0, 2, 4, 5, 6, 8, 10]] * 2, list("abcd"), Axis("Value"))
    assert re.findall(r">Example[^<]*…[^<]*(\d{4})</text>", svg) == ["2040", "2045"]


def test_a_points_name_keeps_clear_of_a_rules_label():
    def names_line(label):
        plot = Plot(LOOK)
        plot.rule(x=5, label=label)
        plot.points([0, 5.1, 10], [0, 9.3, 10], names=["", "Fund", ""])
        svg = plot.draw("Points", Axis("x"), Axis("y"), 100, False)
        return re.search(r"<text [^>]*>Fund<", svg)[0]

    assert names_line("Middle volatility") != names_line("")
