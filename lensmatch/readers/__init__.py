"""Bytes to measurements, a module for each format. No database."""
