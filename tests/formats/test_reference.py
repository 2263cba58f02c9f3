import hashlib
import json

import pytest

from properdt import InputError, parse, read
from properdt.formats.files import open_table


def test_every_reference_text(reference):
    texts = json.loads((reference / "typed.json").read_text(encoding="utf-8"))["texts"]
    assert texts
    for text, expected in texts.items():
        if "refuse" in expected:
            with pytest.raises(InputError):
                parse(text)
        else:
            assert parse(text).bits() == expected["table"], text


@pytest.mark.filterwarnings("ignore:The #.phase on line 9 is read as a comment")
def test_every_output_of_every_real_file(reference):
    files = json.loads((reference / "files.json").read_text(encoding="utf-8"))
    assert len(files) == 19
    for name, expected in files.items():
        path = reference / "files" / name
        table = open_table(path.read_bytes(), name)
        assert list(table.names) == (expected["names"] or [f"x{i + 1}" for i in range(expected["n"])]), name
        assert len(table.outputs) == len(expected["outputs"]), name
        for index, output in enumerate(expected["outputs"]):
            f = read(path, index, fill=-1 if output["unspecified"] else None)
            assert table.unspecified(index) == output["unspecified"], (name, index)
            assert hashlib.sha256(f.bits().encode()).hexdigest() == output["sha256"], (name, index)
            assert list(map(str, f.influences())) == output["influences"], (name, index)


def test_every_reference_table(reference):
    causes = {
        "missing-row.csv": "unspecified in 1 of its 8 rows",
        "dont-care.csv": "unspecified in 1 of its 8 rows",
        "contradiction.csv": "Lines 6 and 10 disagree",
        "not-boolean.csv": "Line 8 has “2” in column “b”",
    }
    files = json.loads((reference / "typed.json").read_text(encoding="utf-8"))["files"]
    assert set(causes) < set(files)
    for name, expected in files.items():
        path = reference / "typed" / name
        if "refuse" in expected:
            with pytest.raises(InputError, match=causes[name]):
                read(path)
        else:
            f = read(path)
            assert (f.bits(), list(f.names)) == (expected["table"], expected.get("names", ["x1", "x2", "x3"])), name
        if "table_with_fill_minus_one" in expected:
            assert read(path, fill=-1).bits() == expected["table_with_fill_minus_one"]
