"""The program's version, recorded with every run."""

__version__ = "1.2.0"
