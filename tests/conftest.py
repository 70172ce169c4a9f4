import os
import signal
import uuid
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from sqlalchemy import make_url

from tests.shop import Shop

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
_NOT_QUICK = {"browser", "lens_systems", "new_postgres", "public_files"}


def pytest_collection_modifyitems(items):
    """The quick set needs no server, no browser and no data from elsewhere."""
    for item in items:
        if "postgres" in item.name or _NOT_QUICK.intersection(item.fixturenames):
            item.add_marker("slow")


@pytest.fixture(scope="session")
def public_files():
    """Other people's measurement files, which are not ours to ship."""
    folder = os.environ.get("LENSMATCH_PUBLIC_FILES")
    if not folder:
        pytest.skip("LENSMATCH_PUBLIC_FILES is not set")
    return Path(folder)


@pytest.fixture(scope="session")
def lens_systems():
    """Two published lens prescriptions with synthetic stocks, which are too large to ship."""
    folder = os.environ.get("LENSMATCH_LENS_SYSTEMS")
    if not folder:
        pytest.skip("LENSMATCH_LENS_SYSTEMS is not set")
    return Path(folder)


@pytest.fixture(autouse=True)
def _own_environment(monkeypatch):
    """Whoever runs the tests may have a real inventory."""
    for name in ("LENSMATCH_DB", "NO_COLOR", "FORCE_COLOR", "COLUMNS"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("LENSMATCH_OPERATOR", "station-1")
    monkeypatch.setenv("LENSMATCH_DEBUG", "1")


@pytest.fixture(autouse=True, scope="session")
def _ctrl_c_works():
    """A shell starts a background job with Ctrl-C ignored, and every process of a test would inherit that."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture
def new_postgres():
    """Makes empty databases on the server that LENSMATCH_TEST_POSTGRES names, and drops them afterwards."""
    server = os.environ.get("LENSMATCH_TEST_POSTGRES")
    if not server:
        pytest.skip("LENSMATCH_TEST_POSTGRES is not set")
    import psycopg

    names = []

    def make():
        names.append(f"lensmatch_test_{uuid.uuid4().hex}")
        admin.execute(f"CREATE DATABASE {names[-1]}")
        return make_url(server).set(database=names[-1]).render_as_string(hide_password=False)

    with psycopg.connect(server, autocommit=True) as admin:
        yield make
        for name in names:
            admin.execute(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture(params=["sqlite", "postgres"])
def new_shop(request, tmp_path, monkeypatch):
    """Makes shops with no inventory yet, on each kind of database."""
    monkeypatch.chdir(tmp_path)
    new_url = request.getfixturevalue("new_postgres") if request.param == "postgres" else None
    return lambda: Shop(new_url() if new_url else str(tmp_path / f"{uuid.uuid4().hex}.db"))


@pytest.fixture
def any_shop(new_shop):
    return new_shop()


@pytest.fixture
def shop(tmp_path, monkeypatch):
    """A shop on SQLite, with no inventory yet."""
    monkeypatch.chdir(tmp_path)
    return Shop(str(tmp_path / "shop.db"))
