"""Run the package in the reader's browser: the panels, and JupyterLite."""
