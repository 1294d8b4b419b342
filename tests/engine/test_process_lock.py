import pytest

from tests.support import run_python

FORK = """
import os, signal
from tha_hf.engine.process_lock import ProcessLock
with (lock := ProcessLock()):
    if os.fork() == 0:
        signal.alarm(60)
        with lock:
            os._exit(7)
    print(os.waitstatus_to_exitcode(os.wait()[1]))
"""


@pytest.mark.posix
def test_a_child_takes_the_lock_that_its_parent_holds():
    assert run_python("-c", FORK).stdout == "7\n"
