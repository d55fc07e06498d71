"""Archives a release from git, so that later releases can check its documents: archive_release.py COMMIT"""

import io
import json
import subprocess
import sys
import zipfile
from contextlib import ExitStack
from dataclasses import asdict
from pathlib import Path

from riskspec.audit.verify.archives import INDEX, RELEASES, ArchivedBuild, Release
from riskspec.publish.zips import zipped

ROOT = Path(__file__).resolve().parents[1]


def git(*arguments: str) -> bytes:
    return subprocess.run(["git", "-C", ROOT, *arguments], check=True, stdout=subprocess.PIPE).stdout


def main(revision: str) -> None:
    commit = git("rev-parse", "--verify", f"{revision}^{{commit}}").decode().strip()
    tree = zipfile.ZipFile(
        io.BytesIO(git("archive", "--format=zip", commit, "engine/riskspec", "disclosures"))
    )
    # Earlier archives and the starter's prices play no part in a document, or in the build hash.
    names = sorted(name for name in tree.namelist() if not name.endswith(("/", ".zip", "_prices.csv")))
    RELEASES.mkdir(exist_ok=True)
    archive = RELEASES / f"{commit[:7]}.zip"
    archive.write_bytes(zipped({name: tree.read(name) for name in names}, compress=True))
    with ExitStack() as stack:
        version, build = ArchivedBuild(archive, stack).identity()
    index = json.loads(INDEX.read_bytes()) if INDEX.exists() else {}
    archive = archive.replace(archive.with_name(f"{version}-{archive.name}"))
    index[build] = asdict(Release(version, commit, archive.name))
    INDEX.write_bytes(json.dumps(index, indent=2).encode() + b"\n")
    print(f"Archived riskspec {version}, build {build}, as {archive.relative_to(ROOT)}")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
