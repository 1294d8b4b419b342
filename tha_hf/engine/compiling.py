"""Compiles a grammar whose shipped tables cannot be used, or says how to get pynini."""

import platform
import sys

from tha_hf.tables.format import Tables

_CONDA = "`conda install -c conda-forge pynini`"


class NoCompilerError(RuntimeError):
    """Not a `ValueError`, which `on_error="null"` would take for the fault of one row."""


def compiled(name: str, reason: str, where: str) -> Tables:
    """`reason` is why the shipped tables will not do, and `where` is where the new ones go."""
    try:
        from tha_hf.compiler.builder import compile_tables
    except ImportError as error:
        if error.name not in ("pynini", "pywrapfst", "_pynini", "_pywrapfst"):
            raise
        raise NoCompilerError(
            f"the {name} tables that came with tha_hf cannot be used: {reason}. Compiling new "
            f"ones needs pynini ({error}). {how_to_get_pynini(sys.platform, platform.machine())} "
            "Or install tha_hf afresh, and give your own words as a whitelist, which needs no "
            "compiling."
        ) from error
    print(f"tha_hf: compiling the {name} grammars, {where}", file=sys.stderr, flush=True)
    return compile_tables(name)


def how_to_get_pynini(system: str, machine: str) -> str:
    if system == "linux" and machine == "x86_64":
        return "Get it with `pip install pynini`."
    if system == "win32":
        return f"On Windows, get it with {_CONDA}, or with `pip install pynini` under WSL."
    here = "macOS" if system == "darwin" else f"{system} on {machine}"
    return f"On {here}, get it with {_CONDA}, or install OpenFst and then `pip install pynini`."
