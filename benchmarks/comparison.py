"""The working tree's speed against a commit's, in fresh processes.

The two share one core at the same time, and their processor times are compared. On a shared
machine, whose speed changes from second to second, both are then slowed alike.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import median

from benchmarks.commits import ROOT, environment, exported
from benchmarks.corpora import WRITTEN_CORPORA, corpus, prompts


def _work() -> None:
    """In a child: set up, say so, and begin when the other child is ready too."""
    from benchmarks import workloads

    def processor_seconds(action: Callable[[], object]) -> float:
        if hasattr(os, "sched_setaffinity"):
            os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
        print(flush=True)
        input()
        start = time.process_time()
        action()
        return time.process_time() - start

    name, *arguments = json.loads(input())
    workloads.seconds = processor_seconds
    print(getattr(workloads, name)(*arguments))


def _child(tree: Path) -> subprocess.Popen[str]:
    variables = environment(tree)
    variables["PYTHONPATH"] += os.pathsep + str(ROOT)
    return subprocess.Popen(
        [sys.executable, "-c", "from benchmarks.comparison import _work; _work()"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
        env=variables,
        cwd=tempfile.gettempdir(),
    )


def _speed_ratio(older: Path, job: tuple[object, ...]) -> float:
    with _child(older) as theirs, _child(ROOT) as ours:
        for message in (json.dumps(job), ""):
            for child in (theirs, ours):
                print(message, file=child.stdin, flush=True)
            their_answer, our_answer = theirs.stdout.readline(), ours.stdout.readline()
    return float(their_answer) / float(our_answer)


def against_commit(
    data: Path, commit: str, rounds: int, only: str = ""
) -> Iterator[tuple[str, str]]:
    translated, web = corpus(data, *WRITTEN_CORPORA), corpus(data, "web")
    spoken, news = prompts(data), corpus(data, "spoken-news")
    jobs = {
        "TN, three corpora": ("mapped", "tn", {"text": translated}),
        "TN, native text": ("mapped", "tn", {"text": web}),
        "TN, row mode, native text": ("mapped", "tn", {"text": web}, False),
        "TN with `flags=True`, three corpora": ("mapped", "flags", {"text": translated}),
        "TN with `flags=True`, native text": ("mapped", "flags", {"text": web}),
        'TN with `latin="read"`, native text': ("mapped", "latin", {"text": web}),
        "`scoring_form`, native text": ("scored", web),
        "`scoring_form`, prompts": ("scored", spoken),
        "ITN, prompts": ("mapped", "itn", {"text": spoken}),
        "ITN, spoken news": ("mapped", "itn", {"text": news}),
    }
    older = exported(commit)
    for title, job in jobs.items():
        if only in title:
            ratio = median(_speed_ratio(older, job) for _ in range(rounds))
            yield title, f"{ratio:.2f} × `{commit}`"
