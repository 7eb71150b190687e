"""The assignments of the chapters that have no paper, one file a chapter."""
