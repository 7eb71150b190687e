"""A model of the reader's own, and the check of any table. Importing it needs numpy alone."""
