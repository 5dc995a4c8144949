"""Scoring a bill on groups of like members, in place of each member of a file."""
