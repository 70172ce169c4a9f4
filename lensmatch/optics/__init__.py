"""From a prescription to wavefronts and sensitivities, by ray tracing. Arrays only: no files, no printing.

Lengths are in mm, wavefronts included, and angles are in radians. The light travels along z, from the first vertex.
"""
