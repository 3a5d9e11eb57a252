"""Files that are whole or as they were, whatever stops the program."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path


@contextmanager
def whole_or_absent(path: Path) -> Iterator[Path]:
    """A place to write a file that takes its name only once it is whole."""
    partial = path.with_name(f".{path.name}.{os.getpid()}.partial")
    try:
        partial.write_bytes(b"")
        yield partial
        with partial.open("ab") as file:
            os.fsync(file.fileno())
        partial.replace(path)
    except OSError as error:
        named = path if error.filename in (None, str(partial)) else error.filename
        raise OSError(error.errno, error.strerror, str(named)) from None
    finally:
        with suppress(OSError):
            partial.unlink()


def write_atomically(path: Path, data: bytes) -> None:
    with whole_or_absent(path) as partial:
        partial.write_bytes(data)
