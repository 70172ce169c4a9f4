"""Files that instruments and optical design programs write, a module for each format."""
