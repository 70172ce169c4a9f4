"""Typer commands, a module for each subject. Each parses, calls the inventory, and prints."""
