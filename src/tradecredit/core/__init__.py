"""Parameters, policies, search and sensitivity: what every model shares."""
