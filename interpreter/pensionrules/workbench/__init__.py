"""The page that `pension serve` opens. It holds no pension logic: it runs the commands.

`page/` is what the user sees, and `work/` is what the worker processes do. They speak in the
plain data of `messages.py`, so the page never waits for a valuation.
"""
