"""Run notebooks natively, with only some packages importable. A program, for a new process.

Standard input gives, as JSON, the names to allow and each notebook's cells. Standard output gets
each notebook's first error, or null.
"""

import json
import sys

import matplotlib.pyplot as plt
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output

# What Pyodide's standard library lacks, or has in name only.
ABSENT = {"curses", "dbm", "fcntl", "grp", "pwd", "readline", "resource", "tkinter", "venv"}


class Gate:
    def __init__(self, allowed):
        self.allowed = {*allowed, *sys.stdlib_module_names, "__main__"} - ABSENT

    def bars(self, name):
        return name.partition(".")[0] not in self.allowed and not name.startswith("_sysconfig")

    def find_spec(self, name, path=None, target=None):
        if self.bars(name):
            raise ModuleNotFoundError(f"the browser has no module {name!r}", name=name)


def first_error(shell, cells):
    shell.reset()
    for cell in cells:
        with capture_output() as shown:
            error = shell.run_cell(cell).error_in_exec
        plt.close("all")
        if error or "Traceback" in shown.stdout:  # an output that fails to display only prints
            return f"{error or shown.stdout!r} in:\n{cell}"
    return None


if __name__ == "__main__":
    asked = json.load(sys.stdin)
    shell, gate = InteractiveShell.instance(), Gate(asked["allowed"])
    # These native libraries have loaded what their own versions need. No one else may find it.
    for name in asked["libraries"]:
        __import__(name)
    for name in list(filter(gate.bars, sys.modules)):
        del sys.modules[name]
    sys.meta_path.insert(0, gate)
    print(json.dumps({k: first_error(shell, cells) for k, cells in asked["notebooks"].items()}))
