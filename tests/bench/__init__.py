"""Nerode beside its peers, on the same inputs in one run. docs/benchmarks.md has the method."""
