"""The working tree's speed against a commit's, measured by turns in fresh processes."""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.commits import ROOT, environment, exported
from benchmarks.corpora import WRITTEN_CORPORA, corpus, prompts

_PROGRAM = (
    "import json, sys; from benchmarks import workloads;"
    "name, *arguments = json.load(sys.stdin); print(getattr(workloads, name)(*arguments))"
)


def _seconds(tree: Path, job: tuple[object, ...]) -> float:
    variables = environment(tree)
    variables["PYTHONPATH"] += os.pathsep + str(ROOT)
    printed = subprocess.check_output(
        [sys.executable, "-c", _PROGRAM],
        input=json.dumps(job),
        text=True,
        env=variables,
        cwd=tempfile.gettempdir(),
    )
    return float(printed)


def against_commit(data: Path, commit: str, rounds: int) -> Iterator[tuple[str, str, str]]:
    translated, web = corpus(data, *WRITTEN_CORPORA), corpus(data, "web")
    spoken, news = prompts(data), corpus(data, "spoken-news")
    jobs = {
        "TN, three corpora": (("mapped", "tn", {"text": translated}), 1.5),
        "TN, native text": (("mapped", "tn", {"text": web}), 1.5),
        "TN with `flags=True`, three corpora": (("mapped", "flags", {"text": translated}), 1.5),
        "TN with `flags=True`, native text": (("mapped", "flags", {"text": web}), 1.5),
        "TN, row mode, native text": (("mapped", "tn", {"text": web}, False), 1),
        "`scoring_form`, native text": (("scored", web), 2),
        "`scoring_form`, prompts": (("scored", spoken), 2),
        "ITN, prompts": (("mapped", "itn", {"text": spoken}), 1),
        "ITN, spoken news": (("mapped", "itn", {"text": news}), 1),
    }
    older = exported(commit)
    for title, (job, target) in jobs.items():
        turns = [(_seconds(older, job), _seconds(ROOT, job)) for _ in range(rounds)]
        theirs, ours = map(min, zip(*turns, strict=True))
        yield title, f"{theirs / ours:.2f} × `{commit}`", f"{target} ×"
