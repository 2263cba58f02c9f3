"""The static site: the engine under Pyodide, in the visitor's own browser."""
