"""The annealing loop, which numba compiles. It works on the arrays of `records.py`, and allocates nothing."""
