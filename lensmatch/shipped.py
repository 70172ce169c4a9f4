"""Folders that travel with the package."""

from pathlib import Path


def shipped_folder(name: str) -> Path:
    """`migrations` or `sample_data`: inside the package when installed from a wheel, beside it in a clone."""
    package = Path(__file__).resolve().parent
    return package / name if (package / name).is_dir() else package.parent / name
