"""Verifying once libraries have changed, and finding the software that made a package."""

import errno
import json
import subprocess
import zipfile
from importlib.metadata import version

import pytest

from riskspec.audit.verify import archives
from riskspec.checkout import Commit, commit_of
from riskspec.publish import software
from riskspec.publish.manifest import installed_build
from support import ROOT, cli
from support.published import altered, edit_manifest, run, said, small_spec

RELEASE_1_PAGE = min((ROOT / "tests/compatibility/release_1").rglob("growth.pdf"))
COMMIT = "0123456789abcdef" * 2 + "01234567"


@pytest.fixture
def out(tmp_path):
    return run(small_spec(tmp_path), tmp_path / "out", "--format", "txt")


@pytest.fixture(scope="module")
def pdf(tmp_path_factory):
    folder = tmp_path_factory.mktemp("fund")
    return run(small_spec(folder), folder / "out", "--format", "pdf") / "disclosures/growth.pdf"


def broken(*_, **__):
    raise KeyError("A")


def commands_for(path):
    lines = cli("verify", path).output.splitlines()
    return [line.split() for line in lines if line.startswith(("  git ", "  python3", "  ../"))]


def assert_only_figures_judged(path, reason):
    status, text = said("verify", path)
    assert status == 2 and "ok Figures" in text and reason in text and "FAIL" not in text


@pytest.mark.slow
@pytest.mark.parametrize("part", ["remaking.to_pdf", "remaking.Templates", "verifier.seal_faults"])
def test_a_page_that_cannot_be_drawn_or_read_leaves_the_figures_their_verdict(pdf, part, monkeypatch):
    monkeypatch.setattr(f"riskspec.audit.verify.{part}", broken)
    assert_only_figures_judged(pdf, "here (KeyError: 'A')")


@pytest.mark.slow
def test_a_changed_page_fails_although_it_cannot_be_read(pdf, tmp_path, monkeypatch):
    monkeypatch.setattr("riskspec.audit.verify.verifier.check_pages", broken)
    status, text = said("verify", altered(pdf, tmp_path / "x.pdf", lambda writer: writer.pages[0].rotate(90)))
    assert status == 1 and "page 1 has been changed" in text


def test_documents_that_cannot_be_made_again_are_unchecked(out, monkeypatch):
    monkeypatch.setattr("riskspec.audit.verify.remaking.render_documents", broken)
    assert_only_figures_judged(out, "Documents: not checked")


@pytest.mark.slow
def test_an_archive_gives_its_figures_despite_warnings_and_a_failure_to_draw(tmp_path, monkeypatch):
    later = {
        "engine/riskspec/version.py": b"\nimport warnings; warnings.warn('old', DeprecationWarning)",
        "engine/riskspec/render/pdf.py": b"\ndef to_pdf(*_): raise KeyError('A')",
    }
    for release in archives.releases().values():
        with (
            zipfile.ZipFile(archives.RELEASES / release.file) as old,
            zipfile.ZipFile(tmp_path / release.file, "w") as new,
        ):
            for name in old.namelist():
                new.writestr(name, old.read(name) + later.get(name, b""))
    monkeypatch.setattr(archives, "RELEASES", tmp_path)
    monkeypatch.setenv("PYTHONWARNINGS", "error")
    assert_only_figures_judged(RELEASE_1_PAGE, "its release cannot draw them here (KeyError: 'A')")


def test_a_full_temporary_folder_is_named_and_so_is_the_releases_commit(monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(zipfile.ZipFile, "extractall", full)
    status, text = said("verify", RELEASE_1_PAGE)
    assert status == 2 and "ok Figures" in text and "temporary folder (No space left on device)" in text
    assert "git worktree add --detach ../riskspec-00e1233 00e1233e628daab33626d524e6c8cefe14089b1e" in text


def test_an_unknown_build_is_given_with_the_commands_that_install_it(out):
    assert commands_for(out) == []
    edit_manifest(out, build="0" * 64, commit=COMMIT, system={"python": "3.12", "pango": "1.50.12"})
    fetch, create, install, _ = commands_for(out)
    assert (fetch[-1], create[0], install[2]) == (COMMIT, "python3.12", fetch[-2])
    assert install[3:] == [f"{name}=={version(name)}" for name in software.LIBRARIES]
    assert "had Pango 1.50.12" in said("verify", out)[1]
    assert "git worktree" not in said("verify", out, "--figures-only")[1]


def test_a_build_from_before_commits_were_recorded_is_found_by_its_hash(out):
    builds = json.loads((ROOT / "engine/riskspec/audit/verify/earlier_builds.json").read_bytes())
    build, commit = builds.popitem()
    edit_manifest(out, build=build, commit="")
    assert commands_for(out)[0][-1] == commit


@pytest.mark.parametrize("text", ["1; x", "1 --index-url=x", "1\n", "\x1b[2J", "$(x)", "1+x", "\u0661", "-e"])
def test_nothing_but_numbers_from_a_manifest_reaches_a_command(out, text):
    versions = {"numpy": text, "scipy": "1.15.0", "stranger": "1.0", text: "1.0"}
    edit_manifest(out, build="0" * 64, commit=COMMIT, versions=versions, system={"python": f"3.1{text}"})
    _, create, install, _ = commands_for(out)
    assert (create[0], install[3:]) == ("python3", ["scipy==1.15.0"])
    edit_manifest(out, commit=COMMIT + text)
    output = cli("verify", out).output
    assert "names no valid commit" in output and COMMIT not in output and "\x1b" not in output


def test_a_checkout_gives_its_commit_and_whether_its_code_has_changed(tmp_path):
    def git(*arguments):
        command = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.org", *arguments]
        return subprocess.run(
            command, cwd=tmp_path, check=True, capture_output=True, text=True
        ).stdout.strip()

    assert commit_of(tmp_path) == Commit()
    git("init")
    git("commit", "--allow-empty", "--no-gpg-sign", "-m", "Start")
    (tmp_path / "engine").mkdir()
    (tmp_path / "notes.txt").write_text("Not code.")
    assert commit_of(tmp_path) == Commit(git("rev-parse", "HEAD"), modified=False)
    assert commit_of(tmp_path / "engine") == Commit()
    (tmp_path / "engine/new.py").write_text("")
    assert commit_of(tmp_path).modified


def test_the_manifest_records_the_commit(out):
    manifest = json.loads((out / "manifest.json").read_bytes())
    assert manifest["commit"] == commit_of(ROOT).id and "python" in manifest["system"]


@pytest.mark.parametrize("released", [True, False])
def test_run_says_when_its_build_is_not_a_release(tmp_path, released, monkeypatch):
    monkeypatch.setattr(software, "RELEASED", tmp_path / "released.txt")
    software.RELEASED.write_text(f"{installed_build() if released else '0' * 64}\n")
    _, text = said("run", small_spec(tmp_path), "--out", tmp_path / "out", "--format", "txt")
    assert ("is not a release" in text) != released
