"""The step between, for a Table with a row for each value: an inspection report, or the plain long form."""
