"""Files: from their bytes to the table that they hold."""

from properdt.formats.files.reading import open_table, read
from properdt.formats.tables.pasted import pasted_table
from properdt.formats.tables.table import Table

__all__ = ["Table", "open_table", "pasted_table", "read"]
