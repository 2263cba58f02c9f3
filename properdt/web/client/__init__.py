"""The browser's modules and the common styles."""
