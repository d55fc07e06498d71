"""What users on Windows meet, as far as it can be shown on any system."""

import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import riskspec
from riskspec.publish.manifest import digests
from riskspec.publish.output import write_output
from support import HEADER, contents, problems_of
from support.published import said, small_spec, with_manifest


def test_runs_at_once_leave_one_whole_folder_and_no_lock(tmp_path, monkeypatch):
    replace = Path.replace
    monkeypatch.setattr(Path, "replace", lambda *paths: time.sleep(0.001) or replace(*paths))
    outputs = [with_manifest({f"tables/{n}.csv": b"%d" % run for n in range(8)}) for run in range(4)]
    for _ in range(3):
        with ThreadPoolExecutor(len(outputs)) as threads:
            list(threads.map(lambda files: write_output(tmp_path, files), outputs))
        assert contents(tmp_path) in outputs


def test_an_id_may_change_its_case_where_two_spellings_are_one_file(tmp_path):
    write_output(tmp_path, with_manifest({"disclosures/Growth.txt": b"old"}))
    if not (tmp_path / "disclosures/growth.txt").exists():
        os.link(tmp_path / "disclosures/Growth.txt", tmp_path / "disclosures/growth.txt")
    write_output(tmp_path, new := with_manifest({"disclosures/growth.txt": b"new"}))
    assert digests(contents(tmp_path)) == digests(new)


def test_an_input_is_protected_under_any_of_its_names(tmp_path):
    spec = small_spec(tmp_path)
    if not (tmp_path / "PRICES.CSV").exists():
        os.link(tmp_path / "prices.csv", tmp_path / "PRICES.CSV")
    status, text = said("pack", spec, "--out", tmp_path / "PRICES.CSV", "--format", "csv")
    assert status == 2 and "which the spec reads" in text


@pytest.mark.parametrize(
    "written", [r"Data\Prices.CSV", r""" '".\data\prices.csv"' """, "\u202adata/prices.csv"]
)
def test_a_path_as_windows_gives_it_finds_the_file(tmp_path, written):
    small_spec(tmp_path / "data")
    spec = small_spec(tmp_path, header=HEADER.replace("prices.csv", written))
    (tmp_path / "prices.csv").unlink()
    assert riskspec.run(spec).disclosures["growth"].observations > 300


@pytest.mark.skipif(os.name == "nt", reason="there it is an ordinary missing file")
@pytest.mark.parametrize(
    ("written", "words"),
    [
        (r"C:\Users\me\prices.csv", "`C:/Users/me/prices.csv` is a path on a Windows machine"),
        (r'"C:\Users\me\new prices.csv"', "`C:/Users/me/new prices.csv` is a path on a Windows machine"),
        (r'"data\new.csv"', "a backslash is not read as written"),
    ],
)
def test_a_pasted_path_that_leads_nowhere_says_why(tmp_path, written, words):
    assert words in problems_of(small_spec(tmp_path, header=HEADER.replace("prices.csv", written)))[0].message


def test_a_quote_left_on_a_pasted_argument_is_dropped(tmp_path):
    assert said("run", small_spec(tmp_path), "--format", "csv", "--out", f'{tmp_path / "out"}"')[0] == 0
    assert (tmp_path / "out/results.json").exists()


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({"PYTHONIOENCODING": "cp437"}, b'"Caf\x82 \\u6210" -1'),
        ({"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONIOENCODING": ""}, "“Café 成” −1".encode()),
    ],
    ids=["legacy console", "file"],
)
def test_any_letter_can_be_printed(settings, expected):
    script = f"from riskspec.cli.console import prepare_streams; prepare_streams(); print({'“Café 成” −1'!a})"
    done = subprocess.run(
        [sys.executable, "-c", script], env=os.environ | settings, capture_output=True, check=True
    )
    assert done.stdout.strip() == expected
