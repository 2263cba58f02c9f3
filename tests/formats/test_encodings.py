"""A header keeps its letters in every encoding that is read, and a guess is told."""

import gzip

import pytest

from properdt import InputError
from properdt.formats.files import open_table

WESTERN = ["größe,Tür", "été,café", "é,è", "À,É", "não,ação", "þýðing,þú", "créée,œuf", "€,°C", "päättää,x²"]
CYRILLIC = ["дождь,холод", "Вход1,Вход2", "дощ,вітер", "ёлка,x2", "а,снег"]
OTHERS = ["雨,風", "α,β", "a∧b,¬c", "aБ,xЖy", "déšť,vítr"]
UNICODE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
ROWS = "0,0,0\r\n0,1,0\r\n1,0,0\r\n1,1,1\r\n"


def opened(header, encoding, repeats=1):
    return open_table(f"{header},f\r\n{ROWS * repeats}".encode(encoding), "f.csv")


@pytest.mark.parametrize("encoding", UNICODE)
def test_unicode_is_read_with_no_warning(encoding):
    for header in WESTERN + CYRILLIC + OTHERS:
        table = opened(header, encoding)
        assert (",".join(table.names), table.function().bits(), table.warnings) == (header, "0001", ())
    assert open_table("a⊕b\r\n".encode(encoding), "f.txt").function().bits() == "0110"


@pytest.mark.parametrize("repeats", [1, 500])
def test_windows_1252_is_read_and_named(repeats):
    for header in WESTERN:
        table = opened(header, "cp1252", repeats)
        assert (",".join(table.names), table.function().bits()) == (header, "0001")
        assert f"read as Windows-1252. If “{table.names[0]}”" in table.warnings[-1]


@pytest.mark.parametrize("repeats", [1, 500])
@pytest.mark.parametrize(
    ("header", "encoding"),
    [
        ("入力,出力", "cp932"),
        ("déšť,vítr", "cp1250"),
        ("βροχή,κρύο", "cp1253"),
        *((each, "cp1251") for each in CYRILLIC),
    ],
)
def test_another_encoding_is_refused_or_comes_with_a_warning(header, encoding, repeats):
    try:
        said = opened(header, encoding, repeats).warnings[-1]
    except InputError as error:
        said = str(error)
    assert "UTF-8" in said


def test_a_guess_that_touches_no_name_gives_no_warning():
    assert opened("# für Montag\na,b", "cp1252").warnings == ()


def test_a_gzip_file_may_be_padded_but_not_damaged():
    data = gzip.compress(f"дождь,холод,f\n{ROWS}".encode())
    assert open_table(data + bytes(512), "f.csv.gz").names == ("дождь", "холод")
    for damaged in (data[:2], data[:-1], data + b"more", data[:-8] + bytes(8), data[:10] + b"\xff" + data[11:]):
        with pytest.raises(InputError, match="damaged or cut short"):
            open_table(damaged, "f.csv.gz")
