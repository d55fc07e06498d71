import pytest

import riskspec
from support import codes, problems_of, prose
from support.published import ONE_PRODUCT, PRICES, STALE, said, small_spec

WAIVER = (
    "  - {code: stale_data, subject: disclosures.growth, reason: Closing, "
    "approved_by: The board, until: 2023-12-31}\n"
)


def waived(folder, waivers=WAIVER, prices=STALE, body=ONE_PRODUCT):
    return small_spec(folder, f"{body}waivers:\n{waivers}", prices)


def test_a_breach_fails_strict_but_its_documents_are_written(tmp_path):
    spec = small_spec(tmp_path, prices=STALE)
    status, text = said("run", spec, "--out", tmp_path / "out", "--format", "txt", "--strict")
    assert status == 1 and "Failed --strict: 1 breach" in text and (tmp_path / "out/report.txt").exists()
    assert (said("check", spec)[0], said("check", spec, "--strict")[0]) == (0, 1)


def test_an_accepted_breach_is_still_printed_and_holds_on_its_last_day(tmp_path):
    status, text = said("run", waived(tmp_path), "--out", tmp_path / "out", "--format", "txt", "--strict")
    assert status == 0 and "stale_data, waived until 2023-12-31" in text
    assert "Accepted by The board until 31 December 2023: Closing." in prose(tmp_path / "out/report.txt")
    assert "The data is out of date" in prose(tmp_path / "out/disclosures/growth.txt")


def test_an_expired_waiver_accepts_nothing_and_is_reported(tmp_path):
    status, text = said("check", waived(tmp_path, WAIVER.replace("12-31", "12-30")), "--strict")
    assert status == 1 and "waiver_expired" in text and "ended on 30 December 2023" in text


def test_an_unused_waiver_is_reported_with_the_breach_it_may_have_meant(tmp_path):
    assert "waiver_unused" in codes(riskspec.run(waived(tmp_path, prices=PRICES)))
    status, text = said("check", waived(tmp_path, WAIVER.replace("growth", "growht")), "--strict")
    assert status == 1 and "matches no breach. Did you mean disclosures.growth?" in text


def test_a_partial_run_judges_only_the_waivers_of_what_it_computed(tmp_path):
    spec = waived(tmp_path, prices=PRICES, body=ONE_PRODUCT + "  other: {series: px/B, basis: before_fees}\n")
    assert "waiver_unused" not in codes(riskspec.run(spec, only="other"))
    assert "waiver_unused" in codes(riskspec.run(spec, only="growth"))


@pytest.mark.parametrize(
    ("waivers", "expected", "line"),
    [
        (WAIVER.replace("stale_data", "stale_dta"), "Did you mean `stale_data`?", 8),
        (WAIVER.replace("stale_data", "short_history"), "only a breach can be waived", 8),
        (WAIVER.replace("approved_by: The board, ", ""), "`approved_by` is missing", 8),
        (WAIVER * 2, "waived twice", 9),
    ],
)
def test_a_faulty_waiver_is_placed(tmp_path, waivers, expected, line):
    (problem,) = problems_of(waived(tmp_path, waivers))
    assert expected in str(problem) and problem.places[0].line == line
