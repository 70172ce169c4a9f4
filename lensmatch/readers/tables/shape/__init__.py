"""The first step, from a Grid to a Table: where the header is, which rows are lenses, and which way they run."""
