"""The last step, from a Table with a row for each lens to a Reading: serials, components, notes and values."""
