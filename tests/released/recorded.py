"""What each release offered, wrote and printed. Never edit a release's folder: a later one gets its own."""

import json
from pathlib import Path

import pytest

FOLDERS = [Path(__file__).parent / commit for commit in ("c77becd", "f94a4e8")]


def recorded(folder, name):
    return json.loads((folder / f"{name}.json").read_text(encoding="utf-8"))


def entries(name, section=None):
    """Test cases from every release's file of this name: each key with its value, or each member of a list."""
    cases = []
    for folder in FOLDERS:
        found = recorded(folder, name)[section] if section else recorded(folder, name)
        if isinstance(found, dict):
            cases += [pytest.param(key, value, id=f"{folder.name} {key[-60:]}") for key, value in found.items()]
        else:
            cases += [pytest.param(each, id=f"{folder.name} {str(each)[:60]}") for each in found]
    return cases


each_release = pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.name)
