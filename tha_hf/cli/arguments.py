"""The command line's arguments. The normalizers' flags are made from their options."""

import argparse
from collections.abc import Callable
from dataclasses import Field, fields
from inspect import signature
from pathlib import Path
from typing import Any, get_args, get_type_hints

from tha_hf import __version__
from tha_hf.files.formats import FORMATS
from tha_hf.normalizers.options import ITNOptions, TNOptions
from tha_hf.normalizers.timed_words import MAX_PAUSE
from tha_hf.scoring.options import READING_OPTIONS
from tha_hf.transforms.normalizing import ITNTransform, NormalizingTransform, TNTransform

TABLES = ("tn", "itn", "tn-varied")
TRANSFORMS: dict[str, Callable[..., NormalizingTransform]] = {
    "tn": TNTransform,
    "itn": ITNTransform,
}
_OPTION_TABLES = {"tn": TNOptions, "itn": ITNOptions}
_METAVARS = {"whitelist": "FILE", "protect": "REGEX", "alphabet": "CHARACTERS|FILE"}
# A direction has each of these if its transform takes the argument.
_TRANSFORM_FLAGS: dict[str, dict[str, Any]] = {
    "reference": {
        "metavar": "COLUMN",
        "help": "a column of rough transcripts that choose among readings",
    },
    "max_cer": {
        "type": float,
        "metavar": "RATE",
        "help": "add the reference's character error rate, and flag the rows above this one",
    },
    "flags": {
        "action": "store_true",
        "default": None,
        "help": "add a column of the reasons to review a row, or list them on standard error",
    },
    "max_pause": {
        "type": float,
        "metavar": "SECONDS",
        "help": f"the longest pause between timed words in one token (default: {MAX_PAUSE:g})",
    },
}

_EXAMPLES = """examples:
  echo 'តម្លៃ $5' | tha-hf tn
  tha-hf tn corpus.csv -o spoken.csv --column sentence --num-proc 8
  tha-hf tn manifest.jsonl -o checked.jsonl --reference pred_text --flags
  tha-hf itn prompts.tsv --no-header --column 2 --segmented
  tha-hf tn metadata.csv -o spoken.csv --replace
  tha-hf tn cuts.jsonl.gz -o spoken.jsonl.gz --column supervisions.text
  tha-hf itn talk.srt -o written.srt
  tha-hf split page.md -o utterances.jsonl --max-chars 150 --flags
  tha-hf report corpus.parquet -o review.html
  tha-hf score manifest.jsonl --hypothesis pred_text
  tha-hf score data/test/text decode/hyp.txt --json
  tha-hf compile"""


def _positive(value: str) -> int:
    if not value.isdecimal() or int(value) < 1:
        raise argparse.ArgumentTypeError(f"must be a whole number of at least 1, not {value!r}")
    return int(value)


def _one_character(value: str) -> str:
    if len(value := value.replace("\\t", "\t")) != 1:
        raise argparse.ArgumentTypeError(f"must be one character, not {value!r}")
    return value


def _add_layout(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--format", choices=FORMATS, help="default: by the file's name and first lines"
    )
    parser.add_argument(
        "--no-header", action="store_true", help="the CSV or TSV file has no header"
    )
    parser.add_argument(
        "--delimiter",
        type=_one_character,
        help="what parts the cells of a CSV file or a list, if it is not detected",
    )


def _add_input(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "input",
        nargs="?",
        default="-",
        metavar="INPUT",
        help="a file, a folder, or - for standard input (the default)",
    )
    _add_layout(parser)
    parser.add_argument(
        "--column",
        metavar="NAME",
        help="the text column: its name, its number from 1 if there is no header, "
        "a path into JSON such as segments.text, or a TextGrid's tier",
    )
    parser.add_argument(
        "--prefix", help="what the new columns' names begin with (default: tn or itn)"
    )
    parser.add_argument(
        "--on-error",
        choices=("raise", "null"),
        default="raise",
        help="stop at a row that cannot be read, or leave its result empty",
    )
    parser.add_argument(
        "--num-proc", type=_positive, default=1, metavar="N", help="worker processes"
    )


def _flag_settings(option: Field[Any], annotation: Any) -> dict[str, Any]:
    """A flag that is not given is None, so that the option keeps its own default."""
    types = get_args(annotation) or (annotation,)
    explanation, default = option.metadata["help"], option.default
    settings: dict[str, Any]
    if bool in types:
        settings = {"action": argparse.BooleanOptionalAction}
        explanation += "" if default is None else f" ({'on' if default else 'off'} by default)"
    else:
        if option.metadata["choices"]:
            settings = {"choices": [each for each in option.metadata["choices"] if each]}
        elif int in types:
            settings = {"type": _positive, "metavar": "N"}
        else:
            settings = {"metavar": _METAVARS.get(option.name, "TEXT")}
        explanation += "" if default is None else f" (default: {default or 'none'})"
    return settings | {"help": explanation.replace("%", "%%")}


def _add_options(parser: argparse.ArgumentParser, *directions: str) -> None:
    group = parser.add_argument_group("normalizer options")
    flags = {
        option.name: _flag_settings(option, get_type_hints(kind)[option.name])
        for kind in map(_OPTION_TABLES.__getitem__, directions)
        for option in fields(kind)
    }
    for direction in directions:
        taken = signature(TRANSFORMS[direction]).parameters
        flags |= {name: settings for name, settings in _TRANSFORM_FLAGS.items() if name in taken}
    for name, settings in flags.items():
        group.add_argument("--" + name.replace("_", "-"), **settings)


def given_options(arguments: argparse.Namespace) -> dict[str, Any]:
    """The transform's keyword arguments for which a flag was given."""
    options = [option.name for kind in _OPTION_TABLES.values() for option in fields(kind)]
    given = {name: getattr(arguments, name, None) for name in (*options, *_TRANSFORM_FLAGS)}
    return {name: value for name, value in given.items() if value is not None}


def _add_split(split: argparse.ArgumentParser) -> None:
    split.set_defaults(direction="tn", for_spreadsheet=False, replace=False)
    _add_input(split)
    split.add_argument(
        "-o",
        "--output",
        type=Path,
        help="lines of text, or .jsonl, .csv, .tsv or .parquet (default: standard output)",
    )
    split.add_argument(
        "--max-chars",
        type=_positive,
        default=200,
        metavar="N",
        help="the most spoken characters of an utterance (default: 200)",
    )
    _add_options(split, "tn")


def _add_score(score: argparse.ArgumentParser) -> None:
    add = score.add_argument
    add("references", metavar="REFERENCES", help="a file, a folder, or - for standard input")
    add("hypotheses", metavar="HYPOTHESES", nargs="?", help="if they are in another file")
    for side in ("reference", "hypothesis"):
        add(f"--{side}", dest=f"{side}_column", metavar="COLUMN", help=f"the {side}'s column")
    add("--id", metavar="COLUMN", help="the column of ids, if it has no usual name")
    add("--match", choices=("id", "order"), help="default: by id if both files have ids")
    _add_layout(score)
    add("--json", action="store_true", help="print JSON in place of the table")
    add("--rows", action="store_true", help="add each row's own figures")
    group, types = score.add_argument_group("how both sides are read"), get_type_hints(TNOptions)
    for option in fields(TNOptions):
        if option.name in READING_OPTIONS:
            settings = _flag_settings(option, types[option.name])
            if option.name == "protect":
                settings["help"] = "a regular expression for text that counts on neither side"
            group.add_argument("--" + option.name.replace("_", "-"), **settings)


def build_parser() -> argparse.ArgumentParser:
    style: dict[str, Any] = {
        "epilog": _EXAMPLES,
        "formatter_class": argparse.RawDescriptionHelpFormatter,
        "allow_abbrev": False,
    }
    parser = argparse.ArgumentParser(
        prog="tha-hf", description="Khmer text normalization and its inverse.", **style
    )
    parser.add_argument("--version", action="version", version=f"tha-hf {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)

    def command(name: str, summary: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=summary, description=summary, **style)

    for name, summary in [("tn", "written to spoken"), ("itn", "spoken to written")]:
        normalize = command(name, summary)
        normalize.set_defaults(direction=name)
        _add_input(normalize)
        normalize.add_argument("-o", "--output", type=Path, help="default: standard output")
        normalize.add_argument(
            "--replace",
            action="store_true",
            help="write the result over the text, and add no column",
        )
        normalize.add_argument(
            "--for-spreadsheet",
            action="store_true",
            help="add a byte-order mark to CSV or TSV, and keep cells such as +855 as text",
        )
        _add_options(normalize, name)

    _add_split(command("split", "written to spoken, with a row for each utterance"))

    report = command("report", "write a page for reviewing what changes")
    report.set_defaults(for_spreadsheet=False, replace=False)
    _add_input(report)
    report.add_argument("-o", "--output", type=Path, required=True, help="the HTML file")
    report.add_argument("--direction", choices=("tn", "itn"), default="tn")
    _add_options(report, *TRANSFORMS)

    _add_score(command("score", "error rates and number accuracy of a recognizer"))

    compiling = command("compile", "fill the cache of compiled grammars")
    compiling.add_argument(
        "--only",
        action="append",
        choices=TABLES,
        help="tn-varied is for readings, --reference and --flags",
    )
    return parser
