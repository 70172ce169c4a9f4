from pathlib import Path

import pytest

from lensmatch.readers.files import read_files
from lensmatch.readers.reading import ReadOptions
from lensmatch.refusal import Refusal


class Reader:
    """Saves text or bytes as a file, and reads it for position A unless told otherwise."""

    def __init__(self, folder):
        self.folder = folder

    def reading(self, content, name="lenses.csv", **options):
        path = content
        if not isinstance(content, Path):
            path = self.folder / name
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        (reading,) = read_files([path], ReadOptions(**{"position": "A", **options}))
        return reading

    def batch(self, content, name="lenses.csv", **options):
        (batch,) = self.reading(content, name, **options).batches
        return batch

    def lenses(self, content, name="lenses.csv", **options):
        batch = self.batch(content, name, **options)
        rows = zip(batch.serials, batch.values.tolist(), strict=True)
        return {serial: dict(zip(batch.components, values, strict=True)) for serial, values in rows}

    def refusal(self, content, name="lenses.csv", **options):
        with pytest.raises(Refusal) as refused:
            self.reading(content, name, **options)
        return str(refused.value)


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    return Reader(tmp_path_factory.mktemp("files"))
