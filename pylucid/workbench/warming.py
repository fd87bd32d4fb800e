"""What every job needs, loaded once by the process that they are forked from."""

from importlib import import_module

from pylucid.syntax import parse

for module in ("numpy", "psutil", "rich.status", "pylucid.workbench.cases.routes"):
    import_module(module)
parse("0")
