"""One correct model a file or folder. A paper's slips live in `tradecredit.papers`, never here."""
