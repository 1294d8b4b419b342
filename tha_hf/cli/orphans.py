"""A main process that is killed cannot stop its workers, so they stop themselves."""

import os
import threading
from functools import cache
from types import ModuleType


def end_with_parent(processes: ModuleType) -> None:
    """Call it in a worker, with the package that started it: `multiprocessing` or its like."""

    def watch() -> None:
        processes.parent_process().join()
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


@cache
def watch_workers_of_datasets() -> None:
    """`Dataset.map` forks workers and a manager, and takes no function to start them with."""
    import multiprocess
    from multiprocess.util import register_after_fork

    register_after_fork(multiprocess, end_with_parent)
