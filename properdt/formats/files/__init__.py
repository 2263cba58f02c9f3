"""Files: from their bytes to the table that they hold."""

from properdt.formats.files.reading import open_table, read

__all__ = ["open_table", "read"]
