import ast

from tests.support import ROOT

LONGEST_FUNCTION = 55
FOLDERS = ("tha_hf", "grammars", "training", "benchmarks", "examples", "tests", ".ci")


def test_no_function_is_too_long():
    too_long = [
        f"{path}, line {node.lineno}: {node.name}"
        for folder in FOLDERS
        for path in (ROOT / folder).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef)
        and node.end_lineno - node.lineno >= LONGEST_FUNCTION
    ]
    assert too_long == []
