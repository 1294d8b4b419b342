"""One decoder and reader for each grammar in a process, loaded on first use."""

import os
import threading
from typing import NamedTuple

from tha_hf.engine.cache import load_tables
from tha_hf.engine.decoder import Decoder
from tha_hf.engine.reader import Reader


class Engine(NamedTuple):
    decoder: Decoder
    reader: Reader


_engines: dict[str, Engine] = {}
_loading = threading.Lock()


def load_engine(name: str) -> Engine:
    if name not in _engines:
        with _loading:
            if name not in _engines:
                tables = load_tables(name)
                _engines[name] = Engine(Decoder(tables), Reader(tables))
    return _engines[name]


def _renew_lock() -> None:
    """A child must not inherit a lock that another thread of its parent holds."""
    global _loading
    _loading = threading.Lock()


os.register_at_fork(after_in_child=_renew_lock)
