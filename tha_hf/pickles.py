"""Keeps pickles open when files move.

A pickle holds the module and name of each class and function. Public ones give the package itself
as their module, and the modules that earlier releases' pickles name are kept importable here.
"""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import module_from_spec
from types import ModuleType

_PACKAGE = "tha_hf"
# Where the two releases numbered 0.1.0 had each name. Later releases add nothing to this.
_OLD_HOMES = {
    "khmer.cleanup": ["clean_text"],
    "normalizers.analysis": ["Analysis", "Token"],
    "normalizers.forward": ["Normalizer"],
    "normalizers.inverse": ["InverseNormalizer"],
    "normalizers.options": ["ITNOptions", "TNOptions"],
    "normalizers.scoring": ["scoring_form"],
    "normalizers.shortcuts": ["inverse_normalize_text", "normalize_text"],
    "normalizers.tagged": ["parse_tagged"],
    "report.page": ["write_report"],
    "scoring": ["scoring_form"],
    "text.cleanup": ["clean_text"],
    "transforms.corpus": ["add_columns"],
    "transforms.custom_normalizer": ["tokenizers_normalizer"],
    "transforms.normalizing": ["ITNTransform", "TNTransform"],
    "transforms.tokenizing": ["TokenizeTransform"],
    "transforms.typed_values": ["TypedColumn"],
}


def name_after_package() -> None:
    """Every class and function that the package's `__init__` has imported pickles as its own."""
    for name, value in vars(sys.modules[_PACKAGE]).items():
        is_ours = str(getattr(value, "__module__", "")).startswith(f"{_PACKAGE}.")
        if is_ours and getattr(value, "__qualname__", None) == name:
            value.__module__ = _PACKAGE


def keep_old_homes() -> None:
    for home, names in _OLD_HOMES.items():
        for name in names:
            vars(_module(f"{_PACKAGE}.{home}")).setdefault(name, vars(_module(_PACKAGE))[name])
    # The first release's class for a row's result inside `map`.
    vars(_module(f"{_PACKAGE}.transforms.typed_values")).setdefault("TypedRow", dict)


def _module(path: str) -> ModuleType:
    """The module, or an empty one in its place if its file is gone."""
    if path in sys.modules:
        return sys.modules[path]
    parent, _, name = path.rpartition(".")
    package = _module(parent)
    try:
        return import_module(path)
    except ModuleNotFoundError as error:
        if error.name != path:
            raise
    sys.modules[path] = module_from_spec(ModuleSpec(path, None, is_package=True))
    vars(package).setdefault(name, sys.modules[path])
    return sys.modules[path]
