"""The map of a truth table, read back from what is drawn."""

import base64
import io
import re

import numpy as np
from PIL import Image

from properdt import parse
from properdt.figures import palette
from properdt.figures.export.png import png_file
from properdt.figures.table_map import table_map
from tests.visitor import parsed


def test_a_png_reads_back():
    pixels = np.random.default_rng(0).integers(256, size=(5, 7, 3), dtype=np.uint8)
    assert np.array_equal(Image.open(io.BytesIO(png_file(pixels))), pixels)


def test_a_marked_pixel_still_shows_its_value():
    f, marked = parse("majority(9)"), [0, 511]
    source = parsed(table_map(f, marked)).all("img")[0]["src"]
    pixels = np.array(Image.open(io.BytesIO(base64.b64decode(source.partition(",")[2])))).reshape(-1, 3)
    assert np.array_equal(pixels[:, 2] > pixels[:, 0], f.values > 0)
    assert np.flatnonzero(pixels.max(axis=1) < 128).tolist() == marked


def test_each_cell_has_the_colour_of_its_value():
    for text, columns in (("majority(5)", 8), ("majority(7)", 16)):
        f, drawn = parse(text), {}
        for tile in parsed(table_map(f)).all(".tile"):
            for x, y in re.findall(r"M(\d+) (\d+)", tile["d"]):
                drawn[int(y) // 30 * columns + int(x) // 30] = tile["fill"].upper()
        assert drawn == {row: palette.PLUS if value > 0 else palette.MINUS for row, value in enumerate(f.values)}
