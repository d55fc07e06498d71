"""Replacing the files of an output folder, all of them or none.

New files are written in full to a work folder inside it, and only then renamed into place, while the old
ones move aside. Only a kill that cannot be caught can cut those renames short. The manifest is the first to
leave and the last to arrive, so such a folder never passes for whole. A journal lets the next run undo it.
"""

import json
import os
import re
import shutil
import signal
import threading
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path, PurePosixPath, PureWindowsPath
from typing import BinaryIO

from riskspec.document_kinds import document_kinds
from riskspec.errors import InputError, refuse
from riskspec.formats import FILE_FORMATS, counted
from riskspec.publish.lock import locked
from riskspec.publish.manifest import INPUTS, MANIFEST, RESULTS, WITHHELD, sha256
from riskspec.render.charts.board import CHARTS
from riskspec.render.site import SITE

_WORK_FOLDER = ".riskspec-unfinished"
_OUR_NAMES = re.compile(
    rf"(report|board|results|({'|'.join(document_kinds())}|tables|{WITHHELD})/[\w-]+(\.[\w-]+)?)"
    rf"\.({'|'.join(FILE_FORMATS)})|{CHARTS}/[\w-]+\.svg|{SITE}/.+|{re.escape(INPUTS)}"
)


def write_output(out: Path, files: Mapping[str, bytes], inputs: Collection[Path] = ()) -> None:
    """Write `files`, and remove those of the previous run that are no longer made and that nobody changed."""
    _refuse_clashes(out, files, inputs)
    existed = out.exists()
    try:
        out.mkdir(parents=True, exist_ok=True)
        with locked(out):
            _undo_unfinished(out)
            protected = _identities(inputs)
            previous = _previous_outputs(out)
            _refuse_to_overwrite_others(out, files, previous)
            stale = _unedited(out, {name: own for name, own in (previous or {}).items() if name not in files})
            replace_files(out, files, [name for name in stale if not protected & _identities([out / name])])
    except OSError as error:
        if not existed:
            with suppress(OSError):
                out.rmdir()
        raise unwritable(out, error) from error


def write_file(path: Path, content: bytes, inputs: Collection[Path] = ()) -> None:
    """Write one file, whole or not at all."""
    with whole_file(path, lambda: inputs) as file:
        file.write(content)


@contextmanager
def whole_file(path: Path, inputs: Callable[[], Collection[Path]]) -> Iterator[BinaryIO]:
    """A file that appears only once its block has ended well. `inputs` names those read so far."""
    _refuse_clashes(path.parent, [path.name], inputs())
    partial = path.with_name(f".{path.name}.{os.getpid()}.unfinished")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with partial.open("xb") as file:
            yield file
        _refuse_clashes(path.parent, [path.name], inputs())
        partial.replace(path)
    except OSError as error:
        raise unwritable(path, error) from error
    finally:
        with suppress(OSError):
            partial.unlink()


def unwritable(path: Path, error: OSError) -> InputError:
    return refuse(
        f"The output cannot be written to `{path}`: {error.strerror or error}.",
        "What was there before is unchanged. Check the free space and the permissions, and close any "
        "program that has one of the files open.",
    )


def replace_files(folder: Path, files: Mapping[str, bytes], stale: Collection[str]) -> None:
    """Every writer of a folder comes through here, so no name can lead out of it."""
    if (name := _first_outside(folder, (*files, *stale))) is not None:
        raise refuse(
            f"`{folder / name}` would be written outside `{folder}`.",
            "Remove any link that leads out of the folder, or choose another; nothing was written.",
        )
    work = folder / _WORK_FOLDER
    try:
        _undo_unfinished(folder)
        for parent in {PurePosixPath(name).parent for name in files}:
            (work / "new" / parent).mkdir(parents=True, exist_ok=True)
        for name, content in files.items():
            (work / "new" / name).write_bytes(content)
        with _signals_deferred():
            names = sorted((*stale, *files), key=lambda name: name == MANIFEST)
            # A file that replaces none is listed by its hash, so undoing removes that file and no other.
            journal = {name: os.path.lexists(folder / name) or sha256(files.get(name, b"")) for name in names}
            (work / "journal").write_text(json.dumps(journal), encoding="utf-8")
            for name in reversed(names):
                _move(folder / name, work / "old" / name)
            for name in (name for name in names if name in files):
                _move(work / "new" / name, folder / name)
            (work / "journal").unlink()
    finally:
        with _signals_deferred():
            _undo_unfinished(folder)
    parents = {parent for name in stale for parent in PurePosixPath(name).parents[:-1]}
    for parent in sorted(parents, reverse=True):
        with suppress(OSError):  # Not empty.
            (folder / parent).rmdir()


def _undo_unfinished(folder: Path) -> None:
    work = folder / _WORK_FOLDER
    if work.is_symlink():
        work.unlink()
    try:
        journal = dict(json.loads((work / "journal").read_text(encoding="utf-8")))
    except (FileNotFoundError, NotADirectoryError, ValueError, TypeError):
        journal = {}  # No whole journal: nothing was moved.
    for name, before in journal.items():
        if not (_is_inside(folder, name) and _is_inside(folder, f"{_WORK_FOLDER}/old/{name}")):
            continue
        if before is True:
            _move(work / "old" / name, folder / name)
        elif _digest(folder / name) == before:
            (folder / name).unlink()
    shutil.rmtree(work, ignore_errors=True)


def _move(source: Path, target: Path) -> None:
    if os.path.lexists(source):
        target.parent.mkdir(parents=True, exist_ok=True)
        source.replace(target)


def _previous_outputs(out: Path) -> dict[str, str] | None:
    """The SHA-256 of each file of the last run, if its manifest is there."""
    try:
        return dict(json.loads((out / MANIFEST).read_bytes())["outputs"])
    except (OSError, ValueError, KeyError, TypeError, RecursionError):
        return None


def _refuse_to_overwrite_others(
    out: Path, files: Mapping[str, bytes], previous: Collection[str] | None
) -> None:
    """Names such as report.pdf and manifest.json are common, so a name alone does not make a file ours."""
    if previous is None and _holds_our_results(out):
        return  # An output folder that has lost its manifest.
    ours = set() if previous is None else {MANIFEST, *previous}
    # Where names are blind to case, `growth.pdf` is the `Growth.pdf` of the last run.
    spellings = {name.casefold(): name for name in ours}
    ours |= {
        name
        for name in files
        if name not in ours
        and name.casefold() in spellings
        and _identities([out / name]) & _identities([out / spellings[name.casefold()]])
    }
    if others := [
        f"`{out / name}`"
        for name, content in files.items()
        if name not in ours and (out / name).exists() and _digest(out / name) != sha256(content)
    ]:
        more = f" and {counted(len(others) - 1, 'other file')}" if others[1:] else ""
        raise refuse(
            f"The output would overwrite {others[0]}{more}, which the last run there did not write.",
            "Move or delete what is in the way, or choose another folder for the output.",
        )


def _holds_our_results(out: Path) -> bool:
    try:
        return {"format", "fund", "findings"} <= set(json.loads((out / RESULTS).read_bytes()))
    except (OSError, ValueError, TypeError, RecursionError):
        return False


def _unedited(out: Path, listed: Mapping[str, str]) -> list[str]:
    return [
        name
        for name, digest in listed.items()
        if _OUR_NAMES.fullmatch(str(name)) and _is_inside(out, name) and _digest(out / name) == digest
    ]


def _digest(path: Path) -> str:
    return sha256(path.read_bytes()) if path.is_file() else "not a file"


def _identities(paths: Iterable[Path]) -> set[object]:
    """Equal for one file under any name: through a link, or in another case. Some drives number no files."""
    found = ((path, path.stat()) for path in paths if path.exists())
    return {(stat.st_dev, stat.st_ino) if stat.st_ino else path.resolve() for path, stat in found}


def _is_inside(folder: Path, name: object) -> bool:
    return isinstance(name, str) and _first_outside(folder, [name]) is None


def _first_outside(folder: Path, names: Iterable[str]) -> str | None:
    """Links are followed once for each folder, however many files it holds."""
    holds = cache(lambda parent: parent.resolve().is_relative_to(folder.resolve()))
    for name in names:
        if "\0" in name or ".." in PureWindowsPath(name).parts or not holds((folder / name).parent):
            return name
    return None


def _refuse_clashes(out: Path, files: Collection[str], inputs: Collection[Path]) -> None:
    remedy = "Choose another folder for the output."
    if out.exists() and not out.is_dir():
        raise refuse(f"`{out}` is a file, not a folder.", remedy)
    if (name := _first_outside(out, files)) is not None:
        raise refuse(f"`{out / name}` would be written outside `{out}`, through a link.", remedy)
    protected = _identities(inputs)
    for name in files:
        if protected & _identities([out / name]):
            raise refuse(f"The output would overwrite `{out / name}`, which the spec reads.", remedy)
        if (out / name).is_dir():
            raise refuse(f"`{out / name}` is a folder, where a file must go.", remedy)


@contextmanager
def _signals_deferred() -> Iterator[None]:
    """Hold back Ctrl-C and a polite kill until the block has ended."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    received: list[int] = []
    numbers = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]
    previous = {
        number: signal.signal(number, lambda caught, _: received.append(caught)) for number in numbers
    }
    try:
        yield
    finally:
        for number, handler in previous.items():
            signal.signal(number, handler)
        for caught in received:
            signal.raise_signal(caught)
