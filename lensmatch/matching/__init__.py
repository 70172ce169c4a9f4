"""Arrays to a Matching, a module for each method. No database, no printing."""
