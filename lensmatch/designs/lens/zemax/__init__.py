"""From a Zemax file and its glass catalogues to the text of a design."""
