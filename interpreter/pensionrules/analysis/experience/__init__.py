"""A year's gains and losses by source, and a made-up year on which to try them.

`year` is what the first valuation expects, `outcomes` is what the member files show, and `sources`
sets one against the other.
"""
