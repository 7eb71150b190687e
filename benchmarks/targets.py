"""The targets for the models, the search, the commands and long tables."""

ONE_SOLVE_MS = 10
SCALING = 12
"""The most that ten times the scenarios may multiply the time by."""
MEMORY_MIB = 1024
COMMAND_SECONDS = {"tradecredit audit": 15, "tradecredit compare": 10, "make book": 120}
TIMES_THE_SCRIPT = 1.1
TIMES_THE_CSV = 5
SEARCH_TOLERANCE = 1e-6
"""An objective that is further than this share from the best is a missed optimum."""
SEARCH_CALLS = 3300
"""The most calls that `CustomModel` may make on average, for one or two decisions."""


def speedup_for(model: str) -> int:
    """Return how many times faster than a loop the array solve must be."""
    return 1000 if model in ("PermissibleDelay", "FlexibleCredit") else 100
