"""Zemax lens files and glass catalogues, as plain data."""
