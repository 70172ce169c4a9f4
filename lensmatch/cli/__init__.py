"""The command line: its plumbing, and in `commands` a module for each subject."""
