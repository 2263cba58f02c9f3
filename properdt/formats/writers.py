"""A function as a file that other programs open, and that `read` gives back."""

import json
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from properdt.boolean.function import BooleanFunction, as_boolean
from properdt.formats.sheets import csv_lines
from properdt.formats.tables.headers import protected
from properdt.formats.tables.pasted import OUTPUT
from properdt.formats.tables.pla import NAMES_COMMENT, labels_for


def function_csv(f: BooleanFunction) -> str:
    """The whole truth table, in 0s and 1s.

    >>> print(function_csv(BooleanFunction([1, 0], ["=a"])), end="")
    '=a,output
    0,1
    1,0
    """
    f = as_boolean(f)
    header = csv_lines([[*map(protected, f.names), _output_name(f)]])
    letters = np.full((1 << f.n, 2 * f.n + 2), ord(","), np.uint8)
    letters[:, ::2] = _binary(2 * np.arange(1 << f.n) + (f.values > 0), f.n + 1)
    letters[:, -1] = ord("\n")
    return header + letters.tobytes().decode()


def function_pla(f: BooleanFunction) -> str:
    """Disjoint cubes that cover the true rows. Espresso needs a cube, so constant false gets one that says nothing.

    >>> function_pla(BooleanFunction([0, 1, 1, 1], ["a", "b"])).splitlines()
    ['.i 2', '.o 1', '.ilb a b', '.ob output', '.p 2', '01 1', '1- 1', '.e']
    """
    f = as_boolean(f)
    labels, cubes = labels_for(f.names), list(_cubes(f)) or ["-" * f.n + " 0"]
    lines = [NAMES_COMMENT + json.dumps(f.names, ensure_ascii=False)] if labels != f.names else []
    lines += [f".i {f.n}", ".o 1"]
    if labels:
        lines.append(f".ilb {' '.join(labels)}")
    return "\n".join([*lines, f".ob {_output_name(f)}", f".p {len(cubes)}", *cubes, ".e", ""])


def _output_name(f: BooleanFunction) -> str:
    name = OUTPUT
    while name in labels_for(f.names) + f.names:
        name += "_"
    return name


def _binary(numbers: NDArray[np.int64], width: int) -> NDArray[np.uint8]:
    """Each number's last `width` binary digits, as characters."""
    digits = np.unpackbits(numbers.astype(">u4").view(np.uint8).reshape(-1, 4), axis=1)
    return digits[:, 32 - width :] + np.uint8(ord("0"))


def _cubes(f: BooleanFunction) -> Iterator[str]:
    """A block of true rows merges with its neighbour whenever it can, so there are at most 2ⁿ⁻¹ cubes."""
    blocks: NDArray[np.bool_] = f.values > 0
    for fixed in range(f.n, -1, -1):
        merged = blocks[::2] & blocks[1::2] if fixed else np.array([False])
        alone = np.flatnonzero(blocks & ~np.repeat(merged, 2)[: blocks.size])
        ending = "-" * (f.n - fixed) + " 1"
        yield from (digits.tobytes().decode() + ending for digits in _binary(alone, fixed))
        blocks = merged
