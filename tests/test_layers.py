"""The shape of the package: its layers, its public names and what importing it costs."""

import ast
import inspect
import subprocess
import sys
from graphlib import TopologicalSorter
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


@pytest.fixture(scope="module")
def modules(project):
    paths = (path.relative_to(project) for path in (project / "pylucid").rglob("*.py"))
    return {
        ".".join(path.with_suffix("").parts).removesuffix(".__init__"): ast.parse(
            (project / path).read_text("utf-8")
        )
        for path in paths
    }


def within(node, enter):
    """The nodes below one, looking only inside those that `enter` accepts."""
    for child in ast.iter_child_nodes(node):
        yield child
        if enter(child):
            yield from within(child, enter)


def test_no_modules_import_each_other_in_a_circle(modules):
    """Imports inside functions count, and so do those for annotations, except that the parts of
    `Stream` may name the whole as what they give back."""

    def imported(name):
        def counts(node):
            is_for_types = isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"
            return not (is_for_types and name.startswith("pylucid.streams."))

        for node in within(modules[name], counts):
            if isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                members = (f"{node.module}.{alias.name}" for alias in node.names)
                yield from (member if member in modules else node.module for member in members)

    # The package's own face only hands out names, each when it is asked for.
    TopologicalSorter(
        {name: set(imported(name)) for name in modules.keys() - {"pylucid"}}
    ).prepare()


def is_private(name):
    is_protocol = name in ("_replace", "_asdict", "_make", "_fields") or name.endswith("_")
    return name.startswith("_") and not is_protocol


def trespasses(scope):
    """Private names that a class or a module takes from other than its own kind or bases."""
    nodes = list(within(scope, lambda node: not isinstance(node, ast.ClassDef)))
    attributes = [node for node in nodes if isinstance(node, ast.Attribute)]
    own = {node.attr for node in attributes if ast.unparse(node.value) in ("self", "cls")}
    own |= {node.name for node in scope.body if isinstance(node, ast.FunctionDef)}
    for node in attributes:
        owner = ast.unparse(node.value)
        is_foreign = node.attr not in own and owner not in ("super()", "sys", "os")
        if is_private(node.attr) and is_foreign:
            yield f"line {node.lineno}: {ast.unparse(node)}"
    for node in nodes:
        if isinstance(node, ast.ImportFrom):
            yield from (f"line {node.lineno}: {a.name}" for a in node.names if is_private(a.name))
        elif isinstance(node, ast.ClassDef):
            yield from trespasses(node)


def test_no_class_reads_the_private_fields_of_another(modules):
    found = {name: list(trespasses(tree)) for name, tree in modules.items()}
    assert {name: places for name, places in found.items() if places} == {}
    sample = "class A:\n def f(self, b): self._x = b._x + b._y\nA()._x\nfrom m import _z"
    assert list(trespasses(ast.parse(sample))) == ["line 3: A()._x", "line 2: b._y", "line 4: _z"]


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
