"""The packages that a normalizer imports only when some text needs them.

A server may be installed without some, and must learn that at its start.
"""

from importlib.util import find_spec

from tha_hf.normalizers.options import Options

# Each module, with the name that pip knows it by.
_ALWAYS = {
    "filelock": "filelock",
    "khmercut": "khmercut",
    "platformdirs": "platformdirs",
    "pycrfsuite": "python-crfsuite",
    "rapidfuzz": "rapidfuzz",
}
_FOR_OPTION = {
    ("latin", "read"): {"numpy": "numpy"},
    ("markup", "remove"): {"markdown_it": "markdown-it-py", "mdurl": "mdurl"},
}
_found: set[str] = set()


def check_packages(options: Options) -> None:
    needed = dict(_ALWAYS)
    for (name, value), packages in _FOR_OPTION.items():
        if getattr(options, name, None) == value:
            needed |= packages
    _found.update(module for module in needed.keys() - _found if find_spec(module))
    if missing := [module for module in needed if module not in _found]:
        names = " ".join(needed[module] for module in missing)
        raise ModuleNotFoundError(
            f"this normalizer needs {names}; run: pip install {names}", name=missing[0]
        )
