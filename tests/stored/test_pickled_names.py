"""Today's pickles name nothing that the move of a file would change."""

import inspect
import io
import pickle
import shutil
import typing

import pandas as pd
import pytest
from datasets import Dataset

import tha_hf
from tests.stored import make
from tests.support import ROOT, run_python


def modules_named(value):
    named = set()

    class Recorder(pickle.Unpickler):
        def find_class(self, module, name):
            named.add(module)
            return super().find_class(module, name)

    Recorder(io.BytesIO(pickle.dumps(value))).load()
    return {module for module in named if module.startswith(("tha_hf", "tha_grammars"))}


def classes_in(hint, found):
    """Our classes in a type, and in the fields of those classes."""
    for argument in typing.get_args(hint):
        classes_in(argument, found)
    if inspect.isclass(hint) and hint.__module__.startswith("tha_") and hint not in found:
        found.add(hint)
        for field in typing.get_type_hints(hint).values():
            classes_in(field, found)
    return found


@pytest.mark.parametrize("name", tha_hf.__all__)
def test_a_public_name_and_what_it_holds_or_returns(name):
    """If this fails for a class that is not public, import it in `tha_hf/__init__.py`."""
    public = getattr(tha_hf, name)
    assert modules_named(public) == {"tha_hf"}
    hint = typing.get_type_hints(public).get("return") if inspect.isfunction(public) else public
    for held in classes_in(hint, set()):
        assert modules_named(held) == {"tha_hf"}, held


def test_objects_and_their_methods():
    objects = make.objects(make.WHITELIST)
    for each in [*objects.values(), objects["normalizer"].normalize]:
        assert modules_named(each) == {"tha_hf"}


def test_results():
    frame = tha_hf.tn_transform(pd.DataFrame({"text": make.WRITTEN}))
    kept = [frame, frame.dtypes, frame.tn_tokens.to_numpy()]
    for batched in (False, True):
        Dataset.from_dict({"text": make.WRITTEN}).map(
            lambda data: kept.append(tha_hf.tn_transform(data)), batched=batched
        )
    assert modules_named(kept) == {"tha_hf"}
    assert list(pickle.loads(pickle.dumps(frame.dtypes))) == list(frame.dtypes)


def test_an_old_pickle_opens_after_its_module_has_moved(package_copy):
    package = package_copy / "tha_hf"
    (package / "normalizers").rename(package / "moved")
    for path in package.rglob("*.py"):
        source = path.read_text(encoding="utf-8")
        path.write_text(source.replace("tha_hf.normalizers", "tha_hf.moved"), encoding="utf-8")
    shutil.copy(ROOT / "tests/stored/release_0_1_0/normalizer.pickle", package_copy)
    program = (
        "import pickle, sys; print(pickle.load(open('normalizer.pickle', 'rb')).normalize('$5'), "
        "'tha_hf.moved' in sys.modules)"
    )
    assert run_python("-c", program, cwd=package_copy).stdout == "ប្រាំ+ដុល្លារ True\n"
