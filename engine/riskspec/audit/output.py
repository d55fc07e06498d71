"""Replacing the files of an output folder, all of them or none.

New files are written in full to a work folder inside it, and only then renamed into place, while the old
ones move aside. A journal records the swap, so that one cut short by a power failure is undone next time.
"""

import json
import os
import shutil
import signal
import threading
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path, PurePosixPath

from riskspec.audit.manifest import MANIFEST, sha256
from riskspec.errors import refuse

_WORK_FOLDER = ".riskspec-unfinished"


def write_output(out: Path, files: Mapping[str, bytes], inputs: Collection[Path] = ()) -> None:
    """Write `files`, and remove those of the previous run that are no longer made and that nobody changed."""
    _refuse_clashes(out, files, inputs)
    existed = out.exists()
    try:
        _undo_unfinished(out)
        replace_files(out, files, stale=[name for name in _previous_outputs(out) if name not in files])
    except OSError as error:
        if not existed:
            with suppress(OSError):
                out.rmdir()
        raise refuse(
            f"The output cannot be written to `{out}`: {error.strerror or error}.",
            "What was there before is unchanged. Check the free space and the permissions, and close any "
            "program that has one of the files open.",
        ) from error


def replace_files(folder: Path, files: Mapping[str, bytes], stale: Collection[str]) -> None:
    work = folder / _WORK_FOLDER
    try:
        for name, content in files.items():
            (work / "new" / name).parent.mkdir(parents=True, exist_ok=True)
            (work / "new" / name).write_bytes(content)
        with _signals_deferred():
            existed = {name: os.path.lexists(folder / name) for name in (*stale, *files)}
            (work / "journal").write_text(json.dumps(existed), encoding="utf-8")
            for name in existed:
                _move(folder / name, work / "old" / name)
                _move(work / "new" / name, folder / name)
            (work / "journal").unlink()
    finally:
        with _signals_deferred():
            _undo_unfinished(folder)
    for parent in {(folder / name).parent for name in stale} - {folder}:
        with suppress(OSError):  # Not empty.
            parent.rmdir()


def _undo_unfinished(folder: Path) -> None:
    work = folder / _WORK_FOLDER
    with suppress(FileNotFoundError, NotADirectoryError, ValueError):  # No whole journal: nothing was moved.
        for name, existed in json.loads((work / "journal").read_text(encoding="utf-8")).items():
            if existed and _is_inside(folder, name):
                _move(work / "old" / name, folder / name)
            elif _is_inside(folder, name) and not (work / "new" / name).exists():
                _move(folder / name, work / "new" / name)
    shutil.rmtree(work, ignore_errors=True)


def _move(source: Path, target: Path) -> None:
    if os.path.lexists(source):
        target.parent.mkdir(parents=True, exist_ok=True)
        source.replace(target)


def _previous_outputs(out: Path) -> list[str]:
    try:
        listed = dict(json.loads((out / MANIFEST).read_bytes())["outputs"])
    except (OSError, ValueError, KeyError, TypeError):
        return []
    return [
        name
        for name, digest in listed.items()
        if _is_inside(out, name) and (out / name).is_file() and sha256((out / name).read_bytes()) == digest
    ]


def _is_inside(folder: Path, name: object) -> bool:
    if not isinstance(name, str) or "\0" in name or ".." in PurePosixPath(name).parts:
        return False
    return (folder / name).parent.resolve().is_relative_to(folder.resolve())


def _refuse_clashes(out: Path, files: Collection[str], inputs: Collection[Path]) -> None:
    remedy = "Choose another folder for the output."
    if out.exists() and not out.is_dir():
        raise refuse(f"`{out}` is a file, not a folder.", remedy)
    protected = {path.resolve() for path in inputs}
    for name in files:
        if not _is_inside(out, name):
            raise refuse(f"`{out / name}` would be written outside `{out}`, through a link.", remedy)
        if (out / name).resolve() in protected:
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
