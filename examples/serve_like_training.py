"""Saves a corpus's options beside it, and makes the same normalizer from them in a server.

python serve_like_training.py prepare FOLDER    needs the whole install
python serve_like_training.py serve FOLDER      needs only requirements-serving.txt
"""

import json
import sys
from pathlib import Path

import tha_hf


def prepare(folder: Path) -> None:
    import datasets

    transform = tha_hf.TNTransform(separator=" ", latin="read", whitelist={"Wing": "វីង"})
    corpus = datasets.Dataset.from_dict({"text": ["ផ្ញើ $5 តាម Wing"]}).map(transform)
    corpus.save_to_disk(folder)
    # A whitelist or an alphabet that came from a file is in here whole.
    saved = {"version": tha_hf.__version__, "options": transform.normalizer.changed_options()}
    (folder / "tha_hf.json").write_text(json.dumps(saved), encoding="utf-8")


def serve(folder: Path) -> None:
    saved = json.loads((folder / "tha_hf.json").read_text(encoding="utf-8"))
    if saved["version"] != tha_hf.__version__:  # a later release may read some text differently
        raise SystemExit(f"the voice was trained on the text of tha_hf {saved['version']}")
    normalizer = tha_hf.Normalizer(**saved["options"])
    for request in sys.stdin:
        print(normalizer.normalize(request.rstrip("\n")))


if __name__ == "__main__":
    for stream in (sys.stdin, sys.stdout):
        stream.reconfigure(encoding="utf-8")
    steps = {"prepare": prepare, "serve": serve}
    if len(sys.argv) != 3 or sys.argv[1] not in steps:
        raise SystemExit(__doc__)
    steps[sys.argv[1]](Path(sys.argv[2]))
