"""How the report prints findings."""

import riskspec
from riskspec.findings import Finding
from riskspec.render.report_parts import for_readers, grouped
from support import HEADER, prose, write_spec

TWO_PRODUCTS = """
disclosures:
  a: {name: Alder, series: px/A, basis: before_fees}
  b: {name: Beech, series: px/B, basis: before_fees}
"""


def test_like_findings_fold_and_lose_no_sentence(tmp_path):
    result = riskspec.run(write_spec(tmp_path, TWO_PRODUCTS))
    said = [("a", "It fell 1.5%. Check it."), ("b", "It fell 1.5%. Check it."), ("b", "It rose. Check it.")]
    findings = [
        Finding(code="odd", severity="note", subject=f"disclosures.{key}", message=text) for key, text in said
    ]
    (group,) = grouped(findings, result)
    assert [(case.names, case.words) for case in group.cases] == [
        (("Alder", "Beech"), "It fell 1.5%."),
        (("Beech",), "It rose."),
    ]
    assert group.shared == "Check it."
    assert for_readers("`px/<A>` needs `to: 1`", result) == "“&lt;A&gt;” needs <code>to: 1</code>"


def test_open_breaches_need_a_decision_and_accepted_ones_do_not(tmp_path):
    waiver = (
        "{code: stale_data, subject: disclosures.b, reason: Closing, approved_by: Board, until: 2026-01-01}"
    )
    spec = write_spec(tmp_path, f"{TWO_PRODUCTS}waivers: [{waiver}]", header=HEADER.replace("2023", "2024"))
    riskspec.run(spec).write(tmp_path / "out", "txt")
    decisions, _, rest = prose(tmp_path / "out/report.txt").partition("Findings ====")
    assert "Breach: Alder." in decisions.partition("What needs a decision")[2]
    assert "Accepted breach: Beech." in rest and "Accepted" not in decisions
