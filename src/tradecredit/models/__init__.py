"""One correct model a file. A paper's slips live in `tradecredit.papers`, never here."""
