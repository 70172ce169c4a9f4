"""Typer commands, a module for each group. Each parses, calls the inventory, and prints."""
