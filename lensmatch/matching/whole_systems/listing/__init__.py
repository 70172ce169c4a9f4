"""Small cases, settled by listing the best possible systems and looking for disjoint ones among them.

The list holds 20,000 systems, or up to 100,000 for a large plan if time allows. Its first system is the proven optimum
for one system, and each lens's best system gives a lower bound. A depth-first search for enough systems with no lens in
common gives a better plan, or a better bound when there is none. A beam search finds plans where that one gives up.

With compensators, every listed system gets its best settings. The list is then used only if it can hold every system
that might beat the best plan.
"""
