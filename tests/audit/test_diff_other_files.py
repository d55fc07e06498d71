"""`diff` says in words what changed in cash flows, commentary and life tables."""

import shutil

import pytest

from riskspec.audit.diff.other_files import changes_in
from riskspec.engine import load_spec
from riskspec.spec.loading.document import open_spec
from support.private_assets import PrivateFund
from support.published import said

FLOWS = ("2021-03-31,alder,call,300", "2022-03-31,alder,call,50", "2023-12-31,alder,valuation,400")
WORDS = """# Summary
A calm quarter.
# Stress tests
Reviewed in March.
# Actions
| Action | Owner | Date |
|---|---|---|
| Visit Alder | Chair | 2024-03-31 |
"""


@pytest.fixture
def fund(tmp_path):
    (tmp_path / "new").mkdir()
    fund = PrivateFund(tmp_path / "new")
    fund.flows(*FLOWS)
    fund.managers["alder"]["series"] = "q/Private"
    fund.spec["commentary"] = {"file": "words.md"}
    (fund.folder / "words.md").write_text(WORDS, encoding="utf-8")
    return fund


def edited(fund, name, *replacements):
    """The spec before the file is edited, and after."""
    spec = fund.write()
    old = shutil.copytree(fund.folder, fund.folder.parent / "old") / spec.name
    text = (fund.folder / name).read_text(encoding="utf-8")
    for before, after in replacements:
        text = text.replace(before, after)
    (fund.folder / name).write_text(text, encoding="utf-8")
    return old, spec


def told(fund, name, *replacements):
    return changes_in(name, *(load_spec(*open_spec(each), {}) for each in edited(fund, name, *replacements)))


@pytest.mark.slow
def test_cash_flows_are_told_row_by_row(fund):
    sides = edited(fund, "flows.csv", ("valuation,400", "valuation,450"), ("2022-03-31", "2022-06-30"))
    text = " ".join(said("diff", *sides)[1].split())
    assert "flows.csv: the valuation of alder on 2023-12-31: 400 -> 450" in text
    assert "flows.csv: the call of alder on 2022-03-31 was removed" in text
    assert "flows.csv: the call of alder on 2022-06-30 is new: 50" in text


def test_commentary_is_told_by_passage_and_action_but_not_its_line_breaks(fund):
    assert told(fund, "words.md", ("calm", "wild"), ("Reviewed in", "Reviewed\nin"), ("03-31", "09-30")) == [
        'the passage "Summary" was reworded',
        'the action "Visit Alder": Chair, 2024-03-31 -> Chair, 2024-09-30',
    ]


def test_a_file_that_cannot_be_read_is_not_told(fund):
    assert told(fund, "flows.csv", ("call", "gift")) == []


def test_a_life_table_is_told_by_age(fund):
    (fund.folder / "life.csv").write_text("Age,qx\n65,0.01\n66,0.02\n67,1\n", encoding="utf-8")
    income = {"annuity": {"life_table": {"file": "life.csv"}, "interest": "1%"}}
    member = {"age": 55, "start": 1000, "years": 10, "inflation": "2%", "path": [{"option": "mix"}]}
    fund.spec["projections"] = {"member": member | {"income": income}}
    assert told(fund, "life.csv", ("0.02", "0.025")) == ["the chance of dying at 66: 2.0000% -> 2.5000%"]
