import gc
import os
import threading

import pytest

import tha_hf
from tha_hf.transforms.collector import collector_paused


@pytest.fixture
def paused_elsewhere():
    """Another thread is in a batch until the function that this gives is called."""
    has_begun, may_end = threading.Event(), threading.Event()

    def batch():
        with collector_paused():
            has_begun.set()
            may_end.wait()

    def end():
        may_end.set()
        thread.join()

    thread = threading.Thread(target=batch)
    thread.start()
    has_begun.wait()
    yield end
    end()
    gc.enable()


def test_another_threads_batch_ends_just_as_this_one_begins(paused_elsewhere, monkeypatch):
    def seen_off_then_resumed():
        monkeypatch.undo()
        seen = gc.isenabled()
        paused_elsewhere()
        return seen

    assert not gc.isenabled()
    monkeypatch.setattr(gc, "isenabled", seen_off_then_resumed)
    tha_hf.tn_transform({"text": ["5"]})
    assert gc.isenabled()


@pytest.mark.posix
@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_child_that_is_forked_during_a_batch_collects(paused_elsewhere):
    if not (child := os.fork()):
        os._exit(0 if gc.isenabled() else 1)
    assert os.waitpid(child, 0)[1] == 0
