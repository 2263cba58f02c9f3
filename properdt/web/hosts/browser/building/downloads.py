"""Gets the packages that the site is made from, through npm and pip, and keeps them in a cache."""

import hashlib
import os
import shutil
import subprocess
import sys
import tarfile
import zipfile
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal

# Files by their path, with "/" between folders.
Files = dict[str, bytes]

_PIP_FOR_PYODIDE = ("--only-binary=:all:", "--python-version=3.14", "--platform=pyemscripten_2026_0_wasm32")
# npm would otherwise retry for over a minute before it admits that there is no network.
_NPM_PATIENCE = ("--fetch-retries=1", "--fetch-retry-mintimeout=1000")


class BuildError(Exception):
    """The site cannot be built. The message names the cause, and what to do about it."""


@dataclass(frozen=True)
class Pin:
    """One version of a package, with the SHA-256 hash of its archive."""

    tool: Literal["npm", "pip"]
    name: str
    version: str
    sha256: str

    def __str__(self) -> str:
        return f"{self.name} {self.version}"


# NumPy's wheel is built for one version of Pyodide, so those two and `_PIP_FOR_PYODIDE` change together.
PYODIDE = Pin("npm", "pyodide", "314.0.7", "66b7949e5a0cba2250b586d7e368bf12fb482800748d182c4618254b685ffaa0")
NUMPY = Pin("pip", "numpy", "2.6.0rc1", "e716de8a724cf127b8a0accf200d13cc1f985021dfa99894085ea60c16755da8")
PLOTLY = Pin(
    "npm", "plotly.js-basic-dist-min", "4.2.0", "58567c92c45bea6c7813c9b43defa118baec278f7abba56ab5d67e6be81b672c"
)
VIZ = Pin("npm", "@viz-js/viz", "3.31.0", "7dc0189874849cca2fed7cbe88bf334cd0e6e012db16657794a812ad6f2b8c70")
SANS = Pin("npm", "source-sans", "3.52.0", "49cf78ddd79b436591ee696785222b54ff28102922e3d3df297fe382d7fdfa88")
SERIF = Pin(
    "npm",
    "@fontsource-variable/source-serif-4",
    "5.3.2",
    "6b6db345f62d6ea1fa123f170825cf59c1cfb581f385968cd0fe288de1cb3c65",
)
LICENCE_TEXTS = Pin(
    "npm", "spdx-license-list", "6.12.0", "54cc8d13086187333ca1457c8edaa06d9a412144f076aa7f7c1b59c4f3b0a1ef"
)


def cache_folder() -> Path:
    """Give the folder that PROPERDT_CACHE names, or else one in the user's own cache."""
    users = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".cache"
    folder = Path(os.environ.get("PROPERDT_CACHE") or Path(users, "properdt")).resolve()
    folder.mkdir(parents=True, exist_ok=True)
    return folder


@cache
def unpacked(pin: Pin) -> Files:
    """Read a package's files, without the folder that npm puts around them."""
    if pin.tool == "pip":
        return unzipped(downloaded(pin).read_bytes())
    with tarfile.open(downloaded(pin)) as package:
        return {each.name.partition("/")[2]: file.read() for each in package if (file := package.extractfile(each))}


def unzipped(archive: bytes) -> Files:
    with zipfile.ZipFile(BytesIO(archive)) as opened:
        return {name: opened.read(name) for name in opened.namelist() if not name.endswith("/")}


def downloaded(pin: Pin) -> Path:
    """Give a package's archive, which is fetched unless the cache has a sound copy."""
    kept = cache_folder() / pin.sha256
    if kept.is_file() and _is_sound(kept, pin):
        return kept
    command = _fetching(pin)
    print(f"Getting {pin} through {pin.tool}.", flush=True)
    with TemporaryDirectory(dir=kept.parent) as folder:
        failure = f"{pin.tool} could not get {pin}. The first build needs a network; later ones use the cache."
        run(command, Path(folder), failure)
        archive = next(Path(folder).iterdir(), None)
        if not archive or not _is_sound(archive, pin):
            raise BuildError(f"What {pin.tool} gave for {pin} does not have the expected hash, so it was not used.")
        archive.replace(kept)
    return kept


def _is_sound(archive: Path, pin: Pin) -> bool:
    return hashlib.sha256(archive.read_bytes()).hexdigest() == pin.sha256


def _fetching(pin: Pin) -> list[str]:
    if pin.tool == "npm":
        return [program("npm"), "pack", "--loglevel=error", *_NPM_PATIENCE, f"{pin.name}@{pin.version}"]
    pip = [sys.executable, "-m", "pip"] if find_spec("pip") else [program("pip")]
    quietly = ("--quiet", "--disable-pip-version-check", "--retries=1")
    return [*pip, "download", *quietly, "--no-deps", *_PIP_FOR_PYODIDE, f"{pin.name}=={pin.version}"]


def program(name: Literal["node", "npm", "pip"]) -> str:
    """Find a tool on PATH."""
    if path := shutil.which(name):
        return path
    advice = "Run: python -m ensurepip" if name == "pip" else "Install Node.js 20 or later, which brings node and npm."
    raise BuildError(f"Building the site needs {name}, which is not on PATH. {advice}")


def run(command: Sequence[str], folder: Path, failure: str) -> None:
    """Run a tool in `folder`. If it fails, the error is `failure`, with some of what the tool said."""
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", errors="replace", check=False)
    if done.returncode:
        said = (done.stdout + done.stderr).strip().splitlines()
        # npm names the cause first, and pip names it last.
        del said[3:-2]
        raise BuildError("\n".join([failure, *(f"  {line[:300]}" for line in said)]))
