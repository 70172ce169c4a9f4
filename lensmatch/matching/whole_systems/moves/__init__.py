"""The ways in which the search changes an arrangement. Each `make` returns whether it changed anything.

move        what it does                                                  leads where there are
dealing     lifts some positions' lenses out of up to about 150 systems,  many real dimensions, few positions,
            and deals them and spares out by a least-sum assignment       or thousands of systems
trading     lets two systems swap the best subset of their lenses         few real dimensions
refitting   gives one system other spares and angles at once              few real dimensions, and spares
remounting  deals out one or two positions, and turns others to suit      few real dimensions, and angles that matter
sorting     gives the largest lenses to the smallest rests                just one real dimension
reordering  swaps two lenses within a system                              never; it helps a shared stock

"Few" is up to 9 to 20 dimensions, by norm and clocking, and more where there are few systems. `mix.py` holds these
rules. Where positions share a stock, dealing, trading and remounting also carry lenses from one position to another.

Dealing prices every lens in every system by a matrix product, since the exponential of a sum is a product. It adds
noise to its prices while the worst system stands still. Trading, refitting and remounting look at some hundred thousand
systems a move, rank them by the screening, and price only the best few. They accept a worse state at a set pace, which
slows during the run.
"""
