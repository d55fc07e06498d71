"""Compare the PRIIPs scenarios with those that SEB published for its fund "SEB pensija 18+" on 30 April 2026.

    python scripts/check_seb_scenarios.py kid_bench.csv

The file holds the fund's benchmark at month-ends, in columns `bench`, `date` and `value`. It is third-party
data: see data/kid_bench.csv in the GitHub repository VytisCode/pension-fund-tracker, which also transcribes
SEB's figures.
"""

import sys
import tempfile
from pathlib import Path

import pandas as pd

import riskspec

FUND, YEARLY_COST, TOLERANCE = "SEB pensija 18+", 0.01176988092323284, 0.02
PUBLISHED = {
    "unfavourable": {1: 608.06, 8: 8310.33, 15: 15551.34},
    "moderate": {1: 1089.91, 8: 12315.88, 15: 28967.46},
    "favourable": {1: 1497.83, 8: 15644.69, 15: 41174.01},
}
"""What 1,000 paid at the start of each year becomes, by the years to the exit."""
SPEC = """\
riskspec: 2
fund: {name: SEB, currency: EUR, as_of: 2025-12-31}
data: {px: {file: prices.csv, values: prices}}
disclosures:
  fund: {series: px/Net, basis: net_of_fund_fees, indicators: {priips: {holding_period: 15 years}}}
"""


def main(file: str) -> int:
    table = pd.read_csv(file, index_col="date")
    index = table.loc[table["bench"] == FUND, "value"]
    net = (index / index.shift() - YEARLY_COST / 12).fillna(1).cumprod()
    with tempfile.TemporaryDirectory() as folder:
        (100 * net).rename("Net").to_csv(Path(folder, "prices.csv"))
        Path(folder, "fund.yaml").write_text(SPEC, encoding="utf-8")
        results = riskspec.run(Path(folder, "fund.yaml")).to_dict()
    exits = results["disclosures"]["fund"]["indicators"]["priips"]["scenarios"]["exits"]
    largest_difference = 0.0
    for scenario, amounts in PUBLISHED.items():
        for years, published in amounts.items():
            growth = 1 + exits[f"{years}y"][scenario]["annual_return"]
            ours = sum(1000 * growth**year for year in range(1, years + 1))
            largest_difference = max(largest_difference, abs(ours - published))
            print(f"{scenario:<13}{years:>3} years  published {published:>10,.2f}  riskspec {ours:>10,.2f}")
    return int(largest_difference > TOLERANCE)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]) if len(sys.argv) == 2 else __doc__)
