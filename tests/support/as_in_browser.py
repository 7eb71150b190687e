"""Let a notebook import only what the browser has. Its first cell runs this file and `bar_all_but`.

The kernel goes on importing what it likes, so a bar applies by who asks for the module.
"""

import builtins
import sys

# What Pyodide's standard library lacks, or has in name only.
ABSENT = {"curses", "dbm", "fcntl", "grp", "pwd", "readline", "resource", "tkinter", "venv"}


def top_of(name):
    return name.partition(".")[0]


class Gate:
    def __init__(self, allowed):
        self.guests = {*allowed, "__main__"}
        """The packages that run in the browser."""
        self.allowed = (self.guests | sys.stdlib_module_names) - ABSENT
        self.loaded = set(map(top_of, sys.modules))
        self.plain_import = builtins.__import__

    def check(self, name):
        if top_of(name) not in self.allowed and not name.startswith("_sysconfig"):
            raise ModuleNotFoundError(f"the browser has no module {name!r}", name=name)

    def find_spec(self, name, path=None, target=None):
        """Bar a package that is not loaded yet, whoever asks."""
        if top_of(name) not in self.loaded:
            self.check(name)

    def checked_import(self, name, globals=None, locals=None, fromlist=(), level=0):
        """Bar even a package that the kernel has loaded, if a guest asks."""
        if not level and top_of((globals or {}).get("__name__", "")) in self.guests:
            self.check(name)
        return self.plain_import(name, globals, locals, fromlist, level)


def bar_all_but(allowed, libraries):
    # The native builds of these libraries need other packages than the browser's builds do.
    for name in libraries:
        __import__(name)
    gate = Gate(allowed)
    sys.meta_path.insert(0, gate)
    builtins.__import__ = gate.checked_import
