"""Recorded assemblies with their tests and repairs, for the terminal and as JSON."""
