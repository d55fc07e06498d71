import datetime as dt

import pytest

from riskspec import formats


@pytest.mark.parametrize(
    ("figure", "printed", "plain"),
    [
        (formats.percent(-0.0004), "0.0%", "0.000"),
        (formats.percent(0.0125), "1.3%", "0.013"),
        (formats.percent(0.1 + 0.0225), "12.3%", "0.123"),
        (formats.percent(12.3456), "1,234.6%", "12.346"),
        (formats.percent(0.02, signed=True), "+2.0%", "0.020"),
        (formats.percent(None), "n/a", ""),
        (formats.setting(0.0025), "0.25%", "0.0025"),
        (formats.setting(0.2), "20%", "0.20"),
        (formats.money(8_025.0), "8,030", "8030"),
        (formats.money(3.0), "0", "0"),
        (formats.number(-0.001), "0.00", "0.00"),
        (formats.date(dt.date(2023, 5, 1)), "1 May 2023", "2023-05-01"),
    ],
)
def test_figures_round_alike_on_the_page_and_in_csv(figure, printed, plain):
    assert (figure, figure.plain) == (printed, plain)
