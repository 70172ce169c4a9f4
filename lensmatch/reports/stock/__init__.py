"""Imports and lenses, for the terminal and as JSON."""
