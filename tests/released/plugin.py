"""The pytest plugin under which a release's tests run.

It leaves out the listed tests, and withholds private code from the others. So a test that reaches
into private code fails whether or not that code has moved, and its neighbours still run.
"""

import builtins

import pytest

from .releases import LEFT_OUT, left_out

_PACKAGES = ("tha_hf", "tha_grammars")
_real_import = builtins.__import__


class Withheld:
    """Stands for a private module or name. It can be imported, and fails the test that uses it."""

    def __init__(self, name, members=()):
        vars(self).update({each: Withheld(f"{name}.{each}") for each in members}, _name=name)

    def _fail(self, *_, **__):
        pytest.fail(f"{self._name} is private: list this test in {LEFT_OUT.name}")

    __call__ = __setattr__ = _fail

    def __getattr__(self, name):
        # pytest looks at every name of a test module as it collects.
        if name.startswith(("__", "_pytest", "_fixture", "pytest")):
            raise AttributeError(name)
        self._fail()


def _is_public(module, name):
    if module == "tha_hf":
        return name in (*_real_import(module).__all__, "__version__")
    return (module, name) == ("tha_hf.cli", "main")  # the command's entry point


def _import(name, globals=None, locals=None, fromlist=(), level=0):
    is_in_test = str((globals or {}).get("__name__")).startswith("tests.")
    if not (is_in_test and fromlist and name.partition(".")[0] in _PACKAGES):
        return _real_import(name, globals, locals, fromlist, level)
    module = Withheld(name, fromlist)
    if public := [each for each in fromlist if _is_public(name, each)]:
        real = _real_import(name, fromlist=public)
        vars(module).update({each: getattr(real, each) for each in public})
    return module


def pytest_addoption(parser):
    parser.addoption("--release", required=True)


@pytest.hookimpl(wrapper=True)
def pytest_load_initial_conftests():
    builtins.__import__ = _import
    return (yield)


# Before -k and -m, which would hide tests that an entry matches.
@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    listed = left_out(LEFT_OUT.read_text(encoding="utf-8"))
    entries = [each for each in listed if each.release == config.getoption("release")]
    dropped = set()
    for entry in entries:
        if not (matched := {item for item in items if entry.matches(item.nodeid)}):
            raise pytest.UsageError(
                f"{LEFT_OUT.name}, line {entry.line}: {entry.pattern} matches no test"
            )
        dropped |= matched
    config.hook.pytest_deselected(items=list(dropped))
    items[:] = [item for item in items if item not in dropped]
