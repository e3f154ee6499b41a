"""The two versions that benchmarks compare: this checkout, and release 1.1 from its history.

python -m tools.benchmarks.releases   unpacks and builds release 1.1, and prints its site's folder
"""

import io
import os
import shutil
import subprocess
import sys
from pathlib import Path
from zipfile import ZipFile

ROOT = Path(__file__).resolve().parents[2]
_LAST_RELEASE = "87c8aae"


def last_release() -> Path:
    folder = ROOT / ".cache" / "release-1.1"
    if not folder.exists():
        command = "git", "archive", "--format=zip", _LAST_RELEASE
        archive = subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE).stdout
        ZipFile(io.BytesIO(archive)).extractall(draft := folder.with_name("release-draft"))
        draft.rename(folder)
    return folder


def environment(checkout: Path) -> dict[str, str]:
    """For a Python process that imports that checkout's package."""
    return os.environ | {"PYTHONPATH": str(checkout / "app")}


def built_site(checkout: Path) -> Path:
    """Release 1.1 is built once. This checkout is taken as `npm run build` left it."""
    if checkout != ROOT and not (checkout / "dist" / "sw.js").exists():
        shutil.copytree(ROOT / ".cache/wheels", checkout / ".cache/wheels", dirs_exist_ok=True)
        command = shutil.which("npm") or "npm", "run", "build"
        subprocess.run(command, cwd=checkout, check=True, stdout=sys.stderr)
    return checkout / "dist"


if __name__ == "__main__":
    print(built_site(last_release()))
