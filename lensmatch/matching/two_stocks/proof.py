"""Why no pairing is better: the pairs below the worst error are too few, by König's theorem.

A shortage of partners can be told from either stock: one hopeless lens in A also leaves all of B one partner short.
`hard_to_pair` lies outside the cover. It comes from the stock where the shortage involves fewer lenses, or from both if
the numbers are equal. Other lenses may be almost as hard to pair.
"""

import numpy as np

from lensmatch.matching.result import Mask, Proof
from lensmatch.matching.two_stocks.partner_graph import Pairs, PartnerGraph


def prove(better: Mask, pairs: Pairs, one_fewer: float | None) -> Proof:
    """The proof that a pairing is best. `better` marks all pairs that lie below the worst of `pairs`.

    The shortage can be told from either stock: these lenses have too few partners in the other (Hall's theorem).
    One hopeless lens in the first stock leaves, seen from the second, nearly every lens short of a partner. So the
    smaller of the two sets is the one that names the cause, and the cover is the one that holds its partners.
    """
    short_rows, sought_columns = _shortage(better, pairs)
    short_columns, sought_rows = _shortage(np.ascontiguousarray(better.T), Pairs(pairs.columns, pairs.rows))
    rows, columns = short_rows.nonzero()[0], short_columns.nonzero()[0]
    if len(rows) <= len(columns):
        cover = (~short_rows).nonzero()[0], sought_columns.nonzero()[0]
    else:
        cover = sought_rows.nonzero()[0], (~short_columns).nonzero()[0]
    # Leaving out the spares leaves a set that still outnumbers its partners, and is small when the count is.
    hard_rows = np.sort(pairs.rows[short_rows[pairs.rows] & (len(rows) <= len(columns))])
    hard_columns = np.sort(pairs.columns[short_columns[pairs.columns] & (len(columns) <= len(rows))])
    return Proof(cover=cover, hard_to_pair=(hard_rows, hard_columns), one_fewer=one_fewer)


def _shortage(allowed: Mask, pairs: Pairs) -> tuple[Mask, Mask]:
    graph = PartnerGraph(*allowed.shape, start=pairs)
    graph.allow(allowed)
    if graph.grow(len(pairs.rows)):
        raise AssertionError("A better pairing exists than the one to be proven best.")
    return graph.shortage()
