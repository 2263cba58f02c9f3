"""From an upload's bytes to text, without ever holding more than the limit."""

import codecs
import zlib

from properdt import limits
from properdt.errors import InputError, LimitError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_GZIP = b"\x1f\x8b"
_MEMBERS = 1000


def check_size(size: int, when: str = "") -> None:
    if size > limits.UPLOAD:
        raise LimitError(
            f"This file is larger than {limits.UPLOAD >> 20} MB{when}. Remove repeated rows, or use fewer variables."
        )


def gunzipped(data: bytes) -> bytes:
    """The contents of a gzip file, which may be several joined end to end. Other data is left alone."""
    if not data.startswith(_GZIP):
        return data
    damaged = InputError("This .gz file is damaged or cut short. Compress it again, or open it uncompressed.")
    result, view, offset = bytearray(), memoryview(data), 0
    for _ in range(_MEMBERS):
        stream = zlib.decompressobj(wbits=31)
        while not stream.eof:
            piece = view[offset : offset + (1 << 16)]
            if not piece:
                raise damaged
            try:
                result += stream.decompress(piece, limits.UPLOAD + 1 - len(result))
            except zlib.error:
                raise damaged from None
            check_size(len(result), " once it is unzipped")
            offset += len(piece) - len(stream.unused_data)
        if not data.startswith(_GZIP, offset):
            if data[offset:].strip(b"\0"):
                raise damaged
            return bytes(result)
    raise damaged


def decoded(data: bytes) -> str:
    """Text in UTF-8, UTF-16, UTF-32 or, failing those, Windows-1252."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("This is an old .xls workbook, or one with a password. Save it as plain .xlsx or as CSV.")
    try:
        text = data.decode(_encoding(data))
    except UnicodeDecodeError:
        text = data.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace")
    if "\0" in text:
        raise InputError("This file is not text, or its text is damaged. Save it as CSV, xlsx, PLA or .truth.")
    return text.replace("\ufeff", "").rstrip("\x1a")


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:400]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if abs(even - odd) > len(head) // 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"
