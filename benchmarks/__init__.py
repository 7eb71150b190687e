"""Measure the package's speed. Run with `make bench`."""
