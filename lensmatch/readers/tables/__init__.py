"""Tables, from text or from a sheet: cells to rows, rows to columns, columns to lenses. See reader.py."""
