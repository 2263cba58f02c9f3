"""From an upload's bytes to text, without ever holding more than the limit."""

import gzip
import zlib
from io import BytesIO

from properdt import limits
from properdt.errors import InputError, LimitError

_GZIP = b"\x1f\x8b"
_ENCODINGS = ["utf_8", "utf_16", "utf_16_le", "utf_16_be", "utf_32", "utf_32_le", "utf_32_be", "cp1252"]
_PREFERENCE = {"utf_8": 0, "cp1252": 1}
_NOT_TEXT = (
    "This file is not text, or its text is damaged or in an old encoding. "
    "Save it as CSV in UTF-8, or as xlsx, PLA or .truth."
)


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


def decoded(data: bytes) -> tuple[str, bool]:
    """Give a file's text, and whether it is in Unicode, as opposed to Windows-1252.

    >>> decoded("été".encode("utf-16")), decoded("été".encode("cp1252"))
    (('été', True), ('été', False))
    """
    # The static site fetches this package when it is first imported.
    from charset_normalizer import from_bytes

    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("This is an old .xls workbook, or one with a password. Save it as plain .xlsx or as CSV.")
    # The library takes symbols such as ⊕ for signs of a wrong encoding, so we choose among all that can be decoded.
    readings = from_bytes(data, cp_isolation=_ENCODINGS, threshold=1000)
    best = min(readings, key=lambda each: ("\0" in str(each), _PREFERENCE.get(each.encoding, 2)), default=None)
    if best is None or "\0" in str(best):
        raise InputError(_NOT_TEXT)
    return str(best).replace("\ufeff", "").rstrip("\x1a"), best.encoding != "cp1252"
