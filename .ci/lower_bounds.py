"""Prints pip constraints that hold the dependencies, and `tokenizers`, at their lower bounds."""

from importlib.metadata import requires

from packaging.requirements import Requirement

for requirement in map(Requirement, requires("tha-hf")):
    if requirement.marker is None or requirement.marker.evaluate({"extra": "tokenizers"}):
        (floor,) = (each.version for each in requirement.specifier if each.operator == ">=")
        print(f"{requirement.name}=={floor}")
