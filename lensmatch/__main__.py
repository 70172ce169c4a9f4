"""`python -m lensmatch`."""

from lensmatch.cli.app import main

main()
