"""Fuzz the parsers with atheris: any exception but InputError is a finding.

python -m scripts.fuzz -max_total_time=60
"""

import gzip
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["properdt"]):
    from properdt import InputError, parse, parse_tree
    from properdt.formats.files import open_table

FILENAMES = ("a", "a.csv", "a.pla", "a.truth")
SEEDS = (
    b"x1(-1, x2(-1, 1))",
    b"maj(a, b, ~c) -> A'B",
    b"2*x1 + x2 >= 1",
    b"m(3, 5)",
    b"tribes(2, 2)",
    b"0xE8\n0x96\n",
    b'Title\n,"a",b,f\n0,0,0,0\n1,0,1,x\n2,1,-,1 # c\n',
    b"# a b f\nT T F\nT F T\n",
    b"| a | f |\n|---|---|\n| -1 | +1 |\n| 1 | -1 |\n",
    b"A B[1..0] | Q\n~~~\n0 -- | 0\n1 01 | 1\n",
    b'# names: ["a b", "c"]\n.i 2\n.o 2\n.ilb a_b c\n.type fdr\n.p 2\n1- 1~\n01\n0-\n.e\n',
    gzip.compress(b"a;f\n0;1\n1;0\n"),
)


def attempt(data: bytes) -> None:
    text = data.decode(errors="replace")
    for reader in (parse, parse_tree):
        with suppress(InputError):
            reader(text)
    with suppress(InputError):
        open_table(data, FILENAMES[len(data) % len(FILENAMES)], most=12).function(fill=1)


def main() -> None:
    with tempfile.TemporaryDirectory() as corpus:
        for number, seed in enumerate(SEEDS):
            Path(corpus, str(number)).write_bytes(seed)
        atheris.Setup([*sys.argv, "-max_len=300", corpus], attempt)
        atheris.Fuzz()


if __name__ == "__main__":
    main()
