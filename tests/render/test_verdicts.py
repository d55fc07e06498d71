import pytest

import riskspec
from support import prose, random_prices, write_spec

BODY = """
allocations:
  strategic: {%s objective: min_variance, assets: {a: {series: px/A}}}
mandates:
  shares: {%s universe: [px/A, px/B, px/C], benchmark: equal_weight, active_weight: 40%%, var_limit: 3%%}
"""


@pytest.mark.parametrize(
    ("names", "openings"),
    [
        (("", ""), ("Verdicts ======== Allocation strategic.", ". Mandate shares.")),
        (("name: The plan,", "name: The brief,"), ("Verdicts ======== The plan.", ". The brief.")),
    ],
)
def test_a_verdict_with_only_an_id_says_what_it_is_about(tmp_path, names, openings):
    riskspec.run(write_spec(tmp_path, BODY % names, random_prices("ABC"))).write(tmp_path / "out", ["txt"])
    report = prose(tmp_path / "out/report.txt")
    assert [opening for opening in openings if opening not in report] == []
