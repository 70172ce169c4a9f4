"""Tables, transactions, and a function for each act. All SQL lives here."""
