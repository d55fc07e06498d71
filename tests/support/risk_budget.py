"""A small simulated fund for the risk budget's tests. Each test changes what it needs."""

import numpy as np
import pandas as pd
import pytest
import yaml

import riskspec
from support import problems_of

MONTHS = 36


class Fund:
    """Shares with three managers, and passive bonds. The window is the last three years of six."""

    def __init__(self, folder, seed=1):
        self.folder, self.random = folder, np.random.default_rng(seed)
        self.returns = returns = pd.DataFrame(index=pd.date_range(end="2023-12-31", periods=72, freq="ME"))
        returns["Cash"] = 0.002 + self.noise(0.0002)
        returns["Shares"] = 0.007 + self.noise(0.045)
        returns["Bonds"] = 0.003 + self.noise(0.012)
        returns["Value"] = 0.8 * returns.Shares + 0.002 + self.noise(0.02)
        returns["Small"] = 1.1 * returns.Shares + 0.4 * returns.Bonds + self.noise(0.025)
        returns["North"] = 0.001 + 0.5 * returns.Shares + 0.5 * returns.Value + self.noise(0.004)
        returns["South"] = 0.0005 + 0.6 * returns.Shares + 0.4 * returns.Small + self.noise(0.006)
        returns["West"] = 0.002 + 0.9 * returns.Shares + self.noise(0.008)
        self.settings = {"cash": "r/Cash"}
        self.classes = {
            "shares": {"benchmark": "r/Shares", "factors": ["r/Value", "r/Small"]},
            "bonds": {"benchmark": "r/Bonds", "expected_return": "4%", "volatility": "5%"},
        }
        self.classes["shares"] |= {"expected_return": "8%", "volatility": "16%"}
        self.managers = {}
        self.add("North", "50%", view={"alpha": "1.3%", "confidence": "70%"})
        self.add("South", "30%", view={"alpha": "0.4%", "confidence": "60%", "within": "1%"})
        self.add("West", "20%")
        self.option = {"saa": {"shares": "70%", "bonds": "30%"}}
        self.spec = {
            "riskspec": 1,
            "fund": {"name": "Test Fund", "currency": "USD", "as_of": "2023-12-31"},
            "data": {"r": {"file": "returns.csv", "values": "returns", "unit": "decimal"}},
            "risk_budget": self.settings,
            "asset_classes": self.classes,
            "correlations": {"shares": {"bonds": 0.1}},
            "managers": self.managers,
            "options": {"mix": self.option},
        }

    def noise(self, deviation):
        return deviation * self.random.standard_normal(len(self.returns))

    def add(self, column, weight="0%", asset_class="shares", **keys):
        entry = {"asset_class": asset_class, "series": f"r/{column}", "weight": weight}
        self.managers[column.lower()] = entry | keys

    def start_late(self, column, months):
        self.returns.loc[self.returns.index[:-months], column] = np.nan

    def without_assumptions(self):
        del self.spec["correlations"]
        for each in self.classes.values():
            del each["expected_return"], each["volatility"]

    @property
    def window(self):
        return self.returns.tail(MONTHS)

    @property
    def over_cash(self):
        return self.window.sub(self.window.Cash, axis=0)

    def write(self):
        self.returns.to_csv(self.folder / "returns.csv", index_label="date")
        path = self.folder / "fund.yaml"
        path.write_text(yaml.safe_dump(self.spec, sort_keys=False), encoding="utf-8")
        return path

    def run(self, **arguments):
        return riskspec.run(self.write(), **arguments)

    def problem(self):
        """The one problem's message, and the text of each line that it names."""
        (problem,) = problems_of(self.write())
        return f"{problem.message} {problem.remedy}", [place.text.strip() for place in problem.places]

    def report(self, **arguments):
        """The report's words. Its charts are drawn too."""
        self.run(**arguments).write(self.folder / "out", ["txt", "html"])
        return " ".join((self.folder / "out" / "report.txt").read_text(encoding="utf-8").split())


def close(expected):
    return pytest.approx(expected, rel=1e-8, abs=1e-11)


def subjects(result, code):
    return [finding.subject for finding in result.findings if finding.code == code]


def eliminate_by_refitting(factors, returns, significance, protected=1):
    """The columns that backward elimination keeps, by a statsmodels fit for every set."""
    from statsmodels.api import OLS

    def fit(columns):
        return OLS(returns, np.column_stack([np.ones(len(returns)), factors[:, columns]])).fit()

    def weakest(model):
        p_values = model.pvalues[1 + protected :]
        return (protected + p_values.argmax(), p_values.max()) if len(p_values) else (None, 0)

    columns, tried = list(range(factors.shape[1])), []
    while True:
        model = fit(columns)
        tried.append((model.rsquared_adj, list(columns), model))
        if len(columns) == protected:
            break
        del columns[weakest(model)[0]]
    _, columns, model = max(tried, key=lambda each: each[0])
    while weakest(model)[1] > significance:
        del columns[weakest(model)[0]]
        model = fit(columns)
    return columns
