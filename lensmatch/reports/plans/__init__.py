"""Designs, plans, runs and explanations, for the terminal and as JSON."""
