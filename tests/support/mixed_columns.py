"""Simulated files that hold more than prices. Each gives its columns and what every one should look like."""

import numpy as np
import pandas as pd

SHAPES = {"daily": ("B", 780, 260), "monthly": ("ME", 72, 12)}


class Market:
    def __init__(self, shape, seed):
        code, self.count, self.per_year = SHAPES[shape]
        self.dates = pd.date_range(end="2023-12-31", periods=self.count, freq=code, name="Date")
        self.random = np.random.default_rng(seed)

    def moves(self, volatility=0.15):
        shocks = self.random.standard_t(6, self.count) / 1.22
        return 0.05 / self.per_year + volatility * shocks / self.per_year**0.5

    def price(self, volatility=0.15, start=None):
        return (start or self.random.uniform(8, 200)) * np.exp(np.cumsum(self.moves(volatility)))

    def units(self):
        """Flows come in runs."""
        flows = pd.Series(self.random.normal(0.25, 1, self.count)).ewm(span=8).mean().to_numpy()
        return 1e6 * np.exp(np.cumsum(flows * 1.2 / self.per_year))

    def paying(self, volatility, rate=0.05):
        """A price that falls by its quarterly payments, those payments, and its total return."""
        total, share = self.price(volatility), np.zeros(self.count)
        share[2 :: self.per_year // 4] = rate / 4 * self.random.uniform(0.8, 1.2)
        price = total / np.cumprod(1 + share)
        return price.round(4), (share * price).round(4), total.round(4)

    def file(self, *columns):
        frame = pd.DataFrame({f"列{n}": values for n, (values, _) in enumerate(columns)}, self.dates)
        return frame, [kind for _, kind in columns]


def funds(market):
    common = market.moves()
    own = [beta * common + market.moves(0.03) for beta in np.linspace(0.1, 1.2, 8)]
    start = market.random.choice([1, 10, 100], 8) * market.random.choice([1, 1.03])
    return market.file(
        *(((at * np.exp(np.cumsum(each))).round(4), "price") for at, each in zip(start, own, strict=True))
    )


def blends(market):
    shares, bonds = market.moves(), market.moves(0.04)
    mixes = (10 * np.exp(np.cumsum(w * shares + (1 - w) * bonds)) for w in np.linspace(0, 1, 8))
    return market.file(*((each.round(4), "price") for each in mixes))


def share_classes(market):
    price, years = market.price(), np.arange(market.count) / market.per_year
    return market.file(*(((price * np.exp(-fee * years)).round(4), "price") for fee in (0.002, 0.007, 0.012)))


def cash_funds(market):
    years = np.arange(market.count) / market.per_year
    return market.file(*(((10 * np.exp(rate * years)).round(2), "price") for rate in (0.01, 0.03, 0.05)))


def fund_returns(market):
    cash = 0.03 / market.per_year * np.exp(np.cumsum(market.moves(0.3)))
    columns = [*(market.moves(each) for each in (0.05, 0.1, 0.2, 0.2)), cash]
    return market.file(*(((100 * each).round(4), "return") for each in columns))


def trading(market):
    path = np.exp(np.cumsum(market.random.normal(0, 0.2 / (12 * market.per_year) ** 0.5, 12 * market.count)))
    days = (50 * path).reshape(-1, 12).round(2)
    volume = market.random.lognormal(12, 0.6, market.count).round()
    quotes = [(days[:, 0], "range"), (days.max(axis=1), "range"), (days.min(axis=1), "range")]
    quotes.insert(market.random.choice([0, 3]), (days[:, -1], "price"))
    return market.file(*quotes, (volume, "size"))


def bid_and_offer(market):
    price = market.price()
    return market.file(
        ((0.995 * price).round(4), "range"), (price.round(4), "price"), ((1.02 * price).round(4), "range")
    )


def fund_size(market):
    price = market.price()
    return market.file((price.round(4), "price"), ((price * market.units() / 1e6).round(2), "size"))


def size_first(market):
    price, units = market.price(), market.units()
    return market.file(((price * units).round(), "size"), (units.round(3), "size"), (price.round(4), "price"))


def total_return(market):
    price, _, total = market.paying(0.15, 0.02)
    return market.file((total, "total_return"), (price, "price"))


def steady_income(market):
    price = market.price(0.06)
    total = price * np.exp(0.04 * np.arange(market.count) / market.per_year)
    return market.file((price.round(2), "price"), ((100 * total / total[0]).round(4), "total_return"))


def payments(market):
    price, paid, _ = market.paying(0.05)
    return market.file((price, "price"), (np.where(paid > 0, paid, np.nan), "distribution"))


def payments_among_zeros(market):
    price, paid, _ = market.paying(0.15)
    return market.file((price, "price"), (paid, "distribution"))


def payments_added_on(market):
    price, paid, _ = market.paying(0.1)
    return market.file((price, "price"), ((price + paid.cumsum()).round(4), "other"))


def labels(market):
    dates, price = market.dates, market.price().round(2)
    numbers = [np.full(market.count, 7203), np.arange(market.count) + 1, dates.year, dates.month]
    changes = [(np.diff(price, prepend=np.nan).round(2), "other")]
    changes += [((100 * pd.Series(price).pct_change()).round(2).to_numpy(), "return")]
    return market.file((price, "price"), *((each, "other") for each in numbers), *changes)


def policy_rate(market):
    steps = market.random.choice([-0.25, 0.25, 0.5], market.count) * (
        market.random.random(market.count) < 3 / market.per_year
    )
    return market.file((4 + steps.cumsum(), "rate"))


def spread(market):
    one, other = market.moves().round(4), market.moves(0.05).round(4)
    return market.file((one, "return"), (other, "return"), ((one - other).round(4), "other"))


def flows(market):
    money = market.random.normal(0, 5e4, market.count).round(2)
    return market.file((market.price().round(4), "price"), (money, "other"))


def cheap_price_and_its_return(market):
    price = pd.Series(market.price(start=1.1).round(4))
    return market.file(
        (price.to_numpy(), "price"), ((100 * price.pct_change()).round(2).to_numpy(), "return")
    )


def formulas(market):
    price = pd.Series(market.price(start=100).round(2))
    worked_out = (price.rolling(10).mean(), 100 * (2 * price / price[0] - 1), 100 * price.pct_change(6))
    ranges = (price.shift(), price.rolling(20, min_periods=1).max())
    return market.file(
        (price.to_numpy(), "price"),
        *((each.round(2).to_numpy(), "other") for each in worked_out),
        *((each.to_numpy(), "range") for each in ranges),
    )


def returns_so_far(market):
    returns = market.moves().round(4)
    return market.file((returns, "return"), ((2 * np.cumprod(1 + returns) - 1).round(4), "other"))


def steady_inflows(market):
    price = market.price()
    units = np.exp(np.cumsum(market.moves(0.02) + 0.15 / market.per_year))
    return market.file((price.round(4), "price"), ((5 * price * units).round(2), "size"))


def size_in_thousands(market):
    price = market.price(start=12)
    units = 4000 * np.exp(np.cumsum(market.moves(0.03) - 0.05 / market.per_year))
    return market.file((price.round(4), "price"), ((price * units).round(), "size"))


def holders(market):
    price, units = market.price(), market.units()
    people = units / 900 * np.exp(np.cumsum(market.moves(0.03)))
    return market.file(
        (price.round(6), "price"), ((price * units).round(2), "size"), (people.round(), "size")
    )


def size_beside_returns(market):
    returns = market.moves()
    size = 250 * np.cumprod(1 + returns) * np.exp(0.25 * np.arange(market.count) / market.per_year)
    return market.file(((100 * returns).round(2), "return"), (size.round(1), "size"))


def dividend_yield(market):
    price = market.price(start=100)
    return market.file((price.round(2), "price"), ((300 / price).round(3), "rate"))


def more_labels(market):
    dates = market.dates
    numbers = [dates.day_of_year, dates.isocalendar().week, dates.strftime("%d%m%Y").astype(int)]
    numbers += [np.round(dates.year + dates.day_of_year / 366, 3), np.where(dates.year < 2022, 0.75, 0.68)]
    return market.file(
        (market.price(start=10).round(4), "price"), *((np.array(each, float), "other") for each in numbers)
    )


def tracker_and_index(market):
    index = market.price(start=4000)
    fund = index / 321 * np.exp(np.cumsum(market.moves(0.01) - 0.06 / market.per_year))
    return market.file((fund.round(4), "price"), (index.round(2), "price"))


def twins_among_funds(market):
    prices = [market.price().round(4) for _ in range(4)]
    return market.file(*((each, "price") for each in (*prices, 2 * prices[0])))


ORDINARY = (funds, blends, share_classes, cash_funds, fund_returns, tracker_and_index, twins_among_funds)
MIXED = (
    *(trading, bid_and_offer, fund_size, size_first, total_return, steady_income),
    *(payments, payments_among_zeros, payments_added_on, labels, policy_rate, spread),
    *(flows, cheap_price_and_its_return, formulas, returns_so_far, steady_inflows, holders),
    *(size_in_thousands, size_beside_returns, dividend_yield, more_labels),
)
