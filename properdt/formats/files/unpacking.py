"""From an upload's bytes to text, without ever holding more than the limit."""

import codecs
import gzip
import json
import re
import zlib
from io import BytesIO

from properdt import limits
from properdt.errors import InputError, LimitError

_GZIP = b"\x1f\x8b"
# Cyrillic letters take the bytes of the accented Latin ones. No Western word is three or more of those alone.
_CYRILLIC_WORD = re.compile(rb"(?<![A-Za-z\xc0-\xff])[\xc0-\xff]{3,}(?![A-Za-z\xc0-\xff])")


def check_size(size: int, when: str = "") -> None:
    if size > limits.UPLOAD:
        raise LimitError(
            f"This file is larger than {limits.UPLOAD >> 20} MB{when}. Remove repeated rows, or use fewer variables."
        )


def gunzipped(data: bytes) -> bytes:
    """The contents of a gzip file, which may be several joined end to end. Other data is left alone."""
    if not data.startswith(_GZIP):
        return data
    try:
        contents = gzip.GzipFile(fileobj=BytesIO(data)).read(limits.UPLOAD + 1)
    except (gzip.BadGzipFile, EOFError, zlib.error):
        raise InputError("This .gz file is damaged or cut short. Compress it again, or open it uncompressed.") from None
    check_size(len(contents), " once it is unzipped")
    return contents


def decoded(data: bytes) -> tuple[str, str | None]:
    """A file's text, and the code page that was guessed if it is not in Unicode.

    >>> decoded("дождь".encode()), decoded("дождь".encode("cp1251"))
    (('дождь', None), ('дождь', 'Windows-1251'))
    """
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("This is an old .xls workbook, or one with a password. Save it as plain .xlsx or as CSV.")
    try:
        text, code_page = data.decode(_unicode_form(data)), None
    except UnicodeDecodeError:
        code_page = "Windows-1251" if _CYRILLIC_WORD.search(data) else "Windows-1252"
        text = data.removeprefix(codecs.BOM_UTF8).decode(code_page, "replace")
    if "\0" in text:
        raise InputError("This file is not text, or its text is damaged. Save it as CSV, xlsx, PLA or .truth.")
    return text.replace("\ufeff", "").rstrip("\x1a"), code_page


def _unicode_form(data: bytes) -> str:
    """Tell UTF-8, 16 and 32 apart. With no byte order mark, the zeros around an ASCII character decide."""
    form, head = json.detect_encoding(data), data[:400]
    even, odd = head[::2].count(0), head[1::2].count(0)
    # `detect_encoding` looks only at the first character, which in a header need not be ASCII.
    if form == "utf-8" and abs(even - odd) > len(head) // 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return form
