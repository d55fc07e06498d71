"""What each column is taken to be, and what `init` and a run make of that."""

import json
import re

import numpy as np
import pandas as pd
import pytest
import yaml

import riskspec
from riskspec.data.meaning.classifier import Classifier
from support import cli, random_prices
from support.data_files import found, history_of, refusal, table_of
from support.mixed_columns import MIXED, ORDINARY, SHAPES, Market, fund_size, total_return, trading


def meanings(content):
    table = table_of(content)
    return [Classifier(table).meaning(column) for column in table.columns]


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("make", ORDINARY + MIXED)
def test_the_numbers_alone_show_what_a_column_is(make, shape):
    frame, expected = make(Market(shape, 2))
    judged = meanings(frame)
    assert [each.looks_like for each in judged] == expected
    assert make in MIXED or not any(each.is_remarkable for each in judged)


def test_a_funds_name_is_no_evidence_against_it():
    names = [
        "High",
        "Low",
        "Shares",
        "High Yield",
        "Dividend",
        "Fixed Interest",
        "Growth 80%",
        "Total Return",
    ]
    prices = random_prices(names, frequency="ME", volatility=0.03).div(10).round(4)
    assert all(each.looks_like in ("price", "total_return") and not each.better for each in meanings(prices))


@pytest.mark.parametrize(
    ("heading", "looks_like"),
    [
        ("Cash rate target", "rate"),
        ("Rendite (%)", "other"),
        ("ZM (% p.a.)", "rate"),
        ("Net assets ($m)", "size"),
        ("순자산총액", "size"),
        ("Adj Close", "total_return"),
        ("Exchange rate", "price"),
    ],
)
def test_a_heading_is_further_evidence(heading, looks_like):
    assert meanings(random_prices([heading], frequency="ME").div(30).round(4))[0].looks_like == looks_like


def paying(volatility=0.05):
    market = Market("daily", 2)
    price, paid, total = market.paying(volatility)
    return pd.DataFrame({"A": price, "Q": np.where(paid > 0, paid, np.nan), "T": total}, market.dates)


def init(folder, frame, *flags):
    (folder / "f.csv").write_text(frame if isinstance(frame, str) else frame.to_csv(), encoding="utf-8")
    return cli("init", folder / "new", "--from", folder / "f.csv", *flags)


def published(folder, frame, *flags):
    assert init(folder, frame, *flags).exit_code == 0
    return yaml.load((folder / "new/fund.yaml").read_text(encoding="utf-8"), yaml.BaseLoader)


@pytest.mark.parametrize("make", [trading, fund_size, total_return])
def test_init_publishes_one_column_and_explains_the_others(tmp_path, make):
    frame, kinds = make(Market("monthly", 2))
    best = frame.columns[kinds.index("total_return" if "total_return" in kinds else "price")]
    assert [each["name"] for each in published(tmp_path, frame)["disclosures"].values()] == [best]
    comments = (tmp_path / "new/fund.yaml").read_text(encoding="utf-8").partition("# Left out")[2]
    assert all(f"- `{name}` looks like" in comments for name in frame if name != best)
    series = json.loads(cli("data", tmp_path / "f.csv", "--json").stdout)["series"]
    assert [each["looks_like"] for each in series] == kinds and all(each["why"] for each in series)


def test_init_gives_each_of_eight_funds_a_table(tmp_path):
    spec = published(tmp_path, random_prices("ABCDEFGH", frequency="ME", volatility=0.03).round(4))
    assert len(spec["disclosures"]) == 8 and spec["riskspec"] == "2"


PAYING = paying()
WAYS_TO_PAY = {
    "a column": PAYING[["A", "Q"]],
    "pence": PAYING[["A"]].assign(Q=100 * PAYING["Q"]),
    "remarks": PAYING[["A"]].assign(Q=PAYING["Q"].map("每份派现金{}元".format, na_action="ignore")),
    "two columns": PAYING[["A"]].assign(Q=PAYING["Q"][:400], R=PAYING["Q"][400:]),
    "a running total": PAYING[["A"]].assign(Q=(PAYING["A"] + PAYING["Q"].fillna(0).cumsum()).round(4)),
}


@pytest.mark.parametrize("way", WAYS_TO_PAY)
def test_payments_are_wired_up_by_init_and_missed_by_a_spec_without_them(tmp_path, way):
    frame = WAYS_TO_PAY[way]
    spec = published(tmp_path, frame)
    (notice,) = history_of(frame, currency_used="USD").notices
    pasted = yaml.load(re.search("`(distributions.*)`", notice.finding.message)[1], yaml.BaseLoader)
    for distributions in (spec["data"]["prices"]["distributions"], pasted["distributions"]):
        history = history_of(frame, currency_used="USD", distributions=distributions)
        assert list(history.levels) == pytest.approx(list(PAYING["T"]), rel=1e-4)
        assert [code for code, _ in found(history)] == ["distributions_reinvested"]
    assert list(spec["disclosures"]) == ["a"]


def test_payments_are_not_added_to_a_price_that_includes_them(tmp_path):
    frame = PAYING[["T", "Q"]].rename(columns={"Q": "Dividends"})
    assert "distributions" not in published(tmp_path, frame)["data"]["prices"]
    twice = history_of(frame, "T", currency_used="USD", distributions={"T": "Dividends"})
    assert "income_counted_twice" in dict(found(twice))


def test_a_spec_that_publishes_the_wrong_column_is_told():
    sized, _ = fund_size(Market("daily", 1))
    assert "column_misused" in dict(found(history_of(sized, "列1", currency_used="USD")))
    assert found(history_of(sized, "列0", currency_used="USD")) == []
    (notice,) = history_of(PAYING[["A", "T"]], currency_used="USD").notices
    assert notice.finding.code == "income_left_out" and "Use T instead" in notice.finding.message


def test_no_remedy_leads_to_a_table_on_payments():
    said = refusal(PAYING[["A", "Q"]].fillna(0), "Q")[1]
    assert "Use `px/A` instead" in said and "missing" not in said


def test_init_refuses_a_rate_until_it_is_called_one(tmp_path):
    rates = "Units,Per cent\n" + random_prices(["ZM"], frequency="ME").div(30).round(2).to_csv()
    outcome = init(tmp_path, rates)
    assert outcome.exit_code == 2 and "values: rates" in outcome.stderr
    assert init(tmp_path, rates, "--values", "prices").exit_code == 2
    published(tmp_path, rates, "--values", "rates", "--unit", "percent")
    assert 0.02 < riskspec.run(tmp_path / "new/fund.yaml").disclosures["zm"].compound_return < 0.05


def test_an_absurd_column_does_not_block_the_rest(tmp_path):
    prices = random_prices(frequency="ME", volatility=0.02).round(4)
    prices.loc["2020":, "B"] *= 1e9
    assert list(published(tmp_path, prices)["disclosures"]) == ["a"]


def test_init_keeps_line_endings_without_touching_the_users_own_settings(tmp_path):
    assert cli("init", tmp_path / "new").exit_code == 0
    assert "* -text" in (tmp_path / "new/.gitattributes").read_text()
    (tmp_path / ".gitattributes").write_text("mine")
    assert cli("init", tmp_path).exit_code == 0 and (tmp_path / ".gitattributes").read_text() == "mine"
