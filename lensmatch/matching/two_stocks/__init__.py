"""The methods behind `pairing.pair`.

The exact method has these steps:

costs         A block of rows at a time. With many outputs, "max" looks first where either lens is extreme. "rss" is a
              matrix product, and "worst-field" is one for each place (error_matrix, pair_costs).
least worst   A search over thresholds. Augmenting paths tell whether enough pairs lie under each (bottleneck,
              partner_graph).
least total   SciPy's `linear_sum_assignment` for small stocks. For large ones, a least-cost flow on a short list of
              pairs, which is extended until its prices hold for every pair (least_total, flow, prices).
least spread  A window that slides over the sorted costs (balanced).
proof         König's cover of the pairs below the worst error (proof).

The worst error, the proof and the test against the limit agree with the error formula to the last bit. The matrix
product for sums of squares is only an estimate, within a relative 2e-9, so every cost near a threshold is computed
again by the formula. Totals that differ only by rounding, or by that estimate's error, count as equal. Reported errors
always come from the formula.
"""
