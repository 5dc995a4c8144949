"""The heavylight model's work as a plain loop over members and years, compiled by Numba."""
