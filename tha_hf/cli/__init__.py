"""The `tha-hf` command."""

import os
import signal
import sys
from collections.abc import Sequence

from tha_hf.cli.arguments import build_parser
from tha_hf.cli.commands import COMMANDS

_INTERRUPTED = 130


def main(arguments: Sequence[str] | None = None) -> int:
    parsed = build_parser().parse_args(arguments)
    # As with Ctrl-C, unwinding removes the half-written output.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        COMMANDS[parsed.command](parsed)
    except KeyboardInterrupt:
        print("tha-hf: interrupted", file=sys.stderr)
        return _INTERRUPTED
    except BrokenPipeError:
        # The reader, such as `head`, has all that it wants. Python must not flush to it on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 128 + signal.SIGPIPE
    except (OSError, TypeError, ValueError) as error:
        print(f"tha-hf: error: {_describe(error)}", file=sys.stderr)
        return 1
    return 0


def _describe(error: Exception) -> str:
    if isinstance(error, OSError) and error.filename:
        return f"{error.filename}: {error.strerror}"
    return str(error)
