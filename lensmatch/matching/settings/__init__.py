"""The solvers behind `compensation.py`. Each works on many assemblies at once.

Without steps, the error is a convex function of the settings under every norm, and an interior-point method finds its
least value and a proven lower bound. With steps, branch and bound solves a box of settings as if there were none, and
divides it between two steps of one compensator. It drops every box whose bound shows that it holds nothing better.

- As a rule, no allowed settings are better by more than 1 part in a million of the plain rule's error.
- After 64 rounds of 32 boxes, or half a second past a search's time limit, the best settings found by then are taken.
- Where the plain rule is as good, its settings are taken.
- A best setting at the end of its travel is exactly that end.
- A compensator that does nothing stays at the allowed setting nearest 0. Two that do the same share the work.
- A setting on a step is the multiple as one would write it: three steps of 0.1 are 0.3.
"""
