"""What commit c77becd offered, wrote and printed. Never edit c77becd/: a later release gets a folder of its own."""

import json
from pathlib import Path

FOLDER = Path(__file__).parent / "c77becd"


def recorded(name):
    return json.loads((FOLDER / f"{name}.json").read_text(encoding="utf-8"))
