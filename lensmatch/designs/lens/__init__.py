"""A design that holds its lens: the `[lens]` table, and the sensitivities that are traced from it."""
