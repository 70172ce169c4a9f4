"""Ways to bring one assembly within its limit."""
