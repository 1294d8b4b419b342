"""The `tha-hf` command."""

import errno
import io
import os
import signal
import sys
from collections.abc import Sequence
from pathlib import Path

from tha_hf.cli.arguments import build_parser
from tha_hf.cli.commands import COMMANDS
from tha_hf.engine.compiling import NoCompilerError

_INTERRUPTED = 130
_PIPE_CLOSED = 141


def main(arguments: Sequence[str] | None = None) -> int:
    if sys.stderr is None:  # closed, and `print` would then write messages into the result
        sys.stderr = Path(os.devnull).open("w", encoding="utf-8")  # noqa: SIM115
    # The help and the messages have Khmer in them, which a Windows code page lacks.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    parsed = build_parser().parse_args(arguments)
    # As with Ctrl-C, unwinding removes the half-written output.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        COMMANDS[parsed.command](parsed)
    except KeyboardInterrupt:
        print("tha-hf: interrupted", file=sys.stderr)
        return _INTERRUPTED
    except (
        ModuleNotFoundError,
        NoCompilerError,
        OSError,
        RecursionError,
        TypeError,
        ValueError,
    ) as error:
        _flush_or_drop_output()
        if _is_closed_pipe(error):  # the reader, such as `head`, has all it wants
            return _PIPE_CLOSED
        print(f"tha-hf: error: {_describe(error)}", file=sys.stderr)
        return 1
    return 0


def _flush_or_drop_output() -> None:
    """Python would try again on exit, and print a second error."""
    try:
        if sys.stdout:
            sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _is_closed_pipe(error: Exception) -> bool:
    if sys.platform == "win32" and isinstance(error, OSError) and not error.filename:
        return error.errno in (errno.EINVAL, errno.EPIPE)
    return isinstance(error, BrokenPipeError)


def _describe(error: Exception) -> str:
    if isinstance(error, ModuleNotFoundError) and "pip install" not in str(error):
        package = (error.name or "").partition(".")[0]
        return f"this input or output needs {package}; run: pip install {package}"
    if isinstance(error, OSError) and error.filename:
        return f"{error.filename}: {error.strerror}"
    return "the input is nested too deeply" if isinstance(error, RecursionError) else str(error)
