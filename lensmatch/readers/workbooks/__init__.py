"""Workbooks to cells, a module for each format."""
