"""The shape of the package: its layers, its public names and what importing it costs."""

import ast
import inspect
import subprocess
import sys
from importlib import import_module

import pytest

import pylucid

LAYERS = [
    "errors",
    "contexts",
    "expressions",
    "evaluation",
    "streams",
    "reconstruction",
    "forensic",
    "proofs",
    "sources",
    "logs",
    "syntax",
    "models",
    "examination",
    "reports",
    "workbench",
    "cli",
    "testing",
]
HEAVY = {
    "starlette",
    "uvicorn",
    "evtx",
    "multipledispatch",
    "numpy",
    "polars",
    "rich",
    "typer",
    "lark",
    "z3",
    "jinja2",
    "dask",
    "psutil",
    "pytest",
}


def layers_imported(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            names = [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            names = [f"{node.module}.{alias.name}" for alias in node.names]
        else:
            continue
        for name in (name for name in names if name.startswith("pylucid.")):
            part = name.split(".")[1]
            if part in pylucid.__all__:  # a public name, which belongs to the layer that made it
                part = getattr(pylucid, part).__module__.split(".")[1]
            if part != "__version__":
                yield part


def test_every_package_is_a_layer(project):
    assert {path.stem for path in (project / "pylucid").glob("[a-z]*")} <= {*LAYERS, "py"}


@pytest.mark.parametrize("layer", LAYERS[1:])
def test_imports_point_up(layer, project):
    allowed = set(LAYERS[: LAYERS.index(layer) + 1])
    for path in (project / "pylucid" / layer).rglob("*.py"):
        assert set(layers_imported(path)) <= allowed, path


def test_each_public_name_is_the_one_that_type_checkers_see(project):
    tree, seen = ast.parse((project / "pylucid/__init__.py").read_text("utf-8")), {}
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("pylucid"):
            seen |= {n.name: getattr(import_module(node.module), n.name) for n in node.names}
    assert sorted(seen) == sorted(pylucid.__all__)
    assert [name for name in seen if getattr(pylucid, name) is not seen[name]] == []
    assert not hasattr(pylucid, "evaluate")


def test_importing_loads_nothing_heavy():
    source = "import sys; from pylucid import *; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", source], text=True).split()
    assert HEAVY.isdisjoint(loaded)


@pytest.mark.parametrize("name", pylucid.__all__)
def test_every_public_name_has_an_example(name):
    value = getattr(pylucid, name)
    documented = value if inspect.isclass(value) or inspect.isfunction(value) else type(value)
    assert ">>>" in documented.__doc__
