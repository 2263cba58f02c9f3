"""Writes the site's folder, and touches no file that an earlier build did not write."""

import json
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from properdt.web.hosts.browser.building.downloads import BuildError, Files

# Lists the files that a build wrote.
MANIFEST = "properdt-site.json"


def check_folder(folder: Path) -> set[str]:
    """Refuse a folder that holds anything but is no earlier build. Give the files that such a build wrote."""
    if not folder.exists() or (folder.is_dir() and not any(folder.iterdir())):
        return set()
    with suppress(OSError, ValueError, LookupError, TypeError):
        names = json.loads((folder / MANIFEST).read_text(encoding="utf-8"))["files"]
        return {name for name in names if folder.resolve() in (folder / name).resolve().parents}
    raise BuildError(f"{folder} exists, and ProperDT did not write it. Name a new or empty folder.")


def write_folder(folder: Path, files: Files) -> None:
    """Write the files in order, and then remove the earlier build's. Others, such as .git or CNAME, stay."""
    earlier = check_folder(folder)
    if foreign := [name for name in files if name not in earlier and (folder / name).exists()]:
        raise BuildError(f"{folder / foreign[0]} is in the way, and ProperDT did not write it. Move it.")
    folder.mkdir(parents=True, exist_ok=True)
    # A build that is interrupted leaves a folder that the next one still knows as its own.
    _list(folder, {*earlier, *files})
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    for name in earlier - set(files):
        (folder / name).unlink(missing_ok=True)
        with suppress(OSError):
            for parent in Path(name).parents[:-1]:
                (folder / parent).rmdir()
    _list(folder, files)


def _list(folder: Path, names: Iterable[str]) -> None:
    (folder / MANIFEST).write_text(json.dumps({"files": sorted(names)}, indent=1) + "\n", encoding="utf-8")
