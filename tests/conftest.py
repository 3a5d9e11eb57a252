"""Tests run side by side, so idle BLAS threads would only take time from each other."""

import os

os.environ.setdefault("OMP_NUM_THREADS", "1")

SLOWEST = ("test_every_command_runs_from_the_wheel", "test_the_committed_table_is_current", "tutorial.md")


def pytest_collection_modifyitems(items):
    """The slowest tests go early, and apart, so that no worker is left alone with one at the end."""
    for number, item in enumerate([item for item in items if any(name in item.name for name in SLOWEST)]):
        items.remove(item)
        items.insert(10 * number, item)


def pytest_make_parametrize_id(val, argname):
    """Workers must agree on the names of tests, and the bytes of a workbook hold the time at which it was made."""
    if isinstance(val, bytes):
        return argname
    return ascii(val[:24]) if isinstance(val, str) and len(val) > 200 else None
