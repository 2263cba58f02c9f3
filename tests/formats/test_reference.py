import json

import pytest

from properdt import InputError, parse


def test_every_reference_text(reference):
    texts = json.loads((reference / "typed.json").read_text(encoding="utf-8"))["texts"]
    assert texts
    for text, expected in texts.items():
        if "refuse" in expected:
            with pytest.raises(InputError):
                parse(text)
        else:
            assert parse(text).bits() == expected["table"], text
