"""Set a class's work, with other numbers for each student, and mark it."""
