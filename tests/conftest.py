import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def public_files():
    """Other people's measurement files, which are not ours to ship."""
    folder = os.environ.get("LENSMATCH_PUBLIC_FILES")
    if not folder:
        pytest.skip("LENSMATCH_PUBLIC_FILES is not set")
    return Path(folder)
