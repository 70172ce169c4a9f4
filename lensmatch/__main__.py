"""Starts the command line."""

import atexit
import gc


def main() -> None:
    # Loading SQLAlchemy and SciPy makes many objects and no garbage. Searching them for some, on the way in and
    # again on the way out, would take a quarter of a short command's time.
    gc.set_threshold(250_000)
    atexit.register(gc.freeze)
    from lensmatch.cli.app import run

    run()


if __name__ == "__main__":
    main()
