"""The state of the whole shop: what waits, what the stock allows, and the first-pass yield."""
