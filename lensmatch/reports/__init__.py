"""Results as Rich tables, JSON, HTML and spreadsheets."""
