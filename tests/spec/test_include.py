from pathlib import Path

import pytest

import riskspec
from support import problems_of
from support.published import ONE_PRODUCT, PRICES, small_spec


def split(folder, body="include: [parts/a.yaml]\n", **parts):
    spec = small_spec(folder, body)
    (folder / "parts").mkdir()
    for name, text in parts.items():
        (folder / f"parts/{name}.yaml").write_text(text.lstrip("\n"))
    return spec


def places(problem):
    return [(Path(place.file).name, place.line) for place in problem.places]


def test_sections_merge_and_paths_follow_the_file_that_names_them(tmp_path):
    more = "data: {own: {file: own.csv, values: prices}}\n"
    more += "disclosures: {b: {series: own/A, basis: before_fees}}\n"
    spec = split(tmp_path, a="riskspec: 1\ninclude: [b.yaml]" + ONE_PRODUCT, b=more)
    PRICES.to_csv(tmp_path / "parts/own.csv")
    products = riskspec.run(spec).disclosures
    assert products["growth"].one_year == products["b"].one_year


@pytest.mark.parametrize(
    ("part", "expected", "where"),
    [
        (ONE_PRODUCT.replace("basis", "bassis"), "Did you mean `basis`?", [("a.yaml", 2)]),
        (ONE_PRODUCT.replace("px/A", "px/Z"), "no column `Z`", [("a.yaml", 2)]),
        ("data:\n  px: {file: x.csv, values: prices}", "given twice", [("a.yaml", 2), ("fund.yaml", 4)]),
        ("fund: {currency: EUR}", "given twice", [("a.yaml", 1), ("fund.yaml", 2)]),
        ("include: [../fund.yaml]", "already part of the spec", [("a.yaml", 1)]),
        ("\n# none\ninclude: [absent.yaml]", "There is no file", [("a.yaml", 2)]),
        ("data:\n\tpx: 1", "indented with a tab", [("a.yaml", 2)]),
    ],
)
def test_a_fault_is_placed_in_the_file_that_has_it(tmp_path, part, expected, where):
    (problem,) = problems_of(split(tmp_path, a=part))
    assert expected in str(problem) and places(problem) == where


def test_an_included_file_may_hold_only_comments(tmp_path):
    spec = split(tmp_path, "include: [parts/a.yaml]" + ONE_PRODUCT, a="# waivers:\n#   - to come\n")
    assert list(riskspec.run(spec).disclosures) == ["growth"]
