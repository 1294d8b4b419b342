"""Writes what users of a release would have stored. Run by that release's code:

    python -m tests.stored.make 7406bf1 tests/stored/release_0_1_0
    python -m tests.stored.make 57e93a5 tests/stored/release_57e93a5

Use the lower bounds of `datasets` and `tokenizers`, whose files later versions read too.
A stored file is never written again; a new release gets a new folder.
"""

import json
import pickle
import subprocess
import sys
from pathlib import Path

# Only readings that the paper fixes, so that a correction elsewhere leaves them alone.
WRITTEN = ["តម្លៃ $5", None, "", "មាន 101 នាក់", 'ធនាគារ ABA "ក\\ខ"']
WHITELIST = {"ABA": "អេប៊ីអេ"}
PROBES = {"tn": "«ABA» មាន 101 នាក់ ក្មេងៗ", "itn": "អេប៊ីអេ តម្លៃ ពីរម៉ឺនដុល្លារ"}
OPTIONS = {
    "tn": {"separator": "+", "punctuation": "remove", "repeat": False, "max_length": 99},
    "itn": {"khmer_digits": True, "thousands_sep": ",", "max_length": 99},
}
# The second release has these too.
LATER_OPTIONS = {
    "normalizer": {"spacing": "words", "protect": r"\[\w+\]", "latin": "read"},
    "inverse_normalizer": {"spacing": "remove", "segmented": True, "whitelist": {"A": ["ក", "ខ"]}},
}


def objects(whitelist):
    from tokenizers import Tokenizer, models, pre_tokenizers

    import tha_hf

    tn, itn = ({**OPTIONS[name], "whitelist": whitelist} for name in ("tn", "itn"))
    tokenizer = Tokenizer(models.WordLevel({"[UNK]": 0, "តម្លៃ": 1, "មាន": 2}, "[UNK]"))
    tokenizer.pre_tokenizer = pre_tokenizers.WhitespaceSplit()
    return {
        "normalizer": tha_hf.Normalizer(**tn),
        "inverse_normalizer": tha_hf.InverseNormalizer(**itn),
        "tn_transform": tha_hf.TNTransform(
            "tn", prefix="said", on_error="null", reference="heard", flags=True, **tn
        ),
        "itn_transform": tha_hf.ITNTransform("itn", prefix="written", on_error="null", **itn),
        "tokenize_transform": tha_hf.TokenizeTransform(
            tokenizer, tha_hf.TNTransform("tn", **tn), truncation=True, max_length=2
        ),
        "analysis": tha_hf.Normalizer().analyze(WRITTEN[0]),
    }


def result_of(name, stored):
    if name.endswith("transform"):
        return stored(PROBES | {"heard": None})
    if name == "analysis":
        return [stored.text, stored.tagged, [token.source for token in stored.tokens]]
    return stored.analyze(PROBES["tn" if name == "normalizer" else "itn"]).text


def mapped(corpus, whitelist):
    import tha_hf

    tn = tha_hf.TNTransform(flags=True, whitelist=whitelist)
    tokenize = tha_hf.TokenizeTransform(objects(whitelist)["tokenize_transform"].tokenizer, tn)
    return corpus.map(tokenize).map(tha_hf.ITNTransform("tn_text", whitelist=whitelist))


def kept_results():
    """Results as a user's program might keep them, from outside `map` and from inside."""
    import datasets
    import pandas as pd

    import tha_hf

    transform, corpus = tha_hf.tn_transform, datasets.Dataset.from_dict({"text": WRITTEN})
    rows, batches = [], []
    corpus.map(lambda row: rows.append(transform(row)))
    corpus.map(lambda batch: batches.append(transform(batch)), batched=True)
    return {
        "rows in map": rows,
        "rows": [transform({"text": text}) for text in WRITTEN],
        "batch in map": batches[0],
        "batch": transform({"text": WRITTEN}),
        "frame": transform(pd.DataFrame({"text": WRITTEN})).drop(columns="text"),
    }


def public_pickles():
    """Each is a pickle of its own, so that one that fails hides no other."""
    import tha_hf

    groups = {"names": {name: getattr(tha_hf, name) for name in tha_hf.__all__}}
    groups["results"] = kept_results()
    if hasattr(tha_hf.Normalizer().options, "latin"):
        groups["later options"] = {
            "normalizer": tha_hf.Normalizer(**LATER_OPTIONS["normalizer"]),
            "inverse_normalizer": tha_hf.InverseNormalizer(**LATER_OPTIONS["inverse_normalizer"]),
        }
    return {
        group: {name: pickle.dumps(each) for name, each in members.items()}
        for group, members in groups.items()
    }


def write(folder):
    folder.mkdir(exist_ok=True)
    if not (folder / "public.pickle").exists():
        (folder / "public.pickle").write_bytes(pickle.dumps(public_pickles()))
    if not (folder / "seen.json").exists():
        write_objects_and_datasets(folder)


def write_objects_and_datasets(folder):
    import datasets

    import tha_hf

    words = folder / "words.tsv"
    words.write_text("".join(f"{a}\t{b}\n" for a, b in WHITELIST.items()), encoding="utf-8")
    made = objects(str(words))
    for name, each in made.items():
        (folder / f"{name}.pickle").write_bytes(pickle.dumps(each))
    dataset = mapped(datasets.Dataset.from_dict({"text": WRITTEN}), str(words))
    dataset.save_to_disk(folder / "saved")
    dataset.to_parquet(folder / "rows.parquet")
    tagged = [row[name] for row in dataset for name in ("tn_tagged", "itn_tagged") if row[name]]
    seen = {
        "results": {name: result_of(name, each) for name, each in made.items()},
        "rows": dataset.to_list(),
        "parsed": {text: tha_hf.parse_tagged(text) for text in tagged},
    }
    (folder / "seen.json").write_text(json.dumps(seen, ensure_ascii=False) + "\n", encoding="utf-8")


if __name__ == "__main__":
    if __package__:
        from benchmarks.commits import environment, exported

        # As a script, it has the exported packages on its path, and not the working tree's.
        commit, folder = sys.argv[1:]
        subprocess.run(
            [sys.executable, __file__, folder], env=environment(exported(commit)), check=True
        )
    else:
        write(Path(sys.argv[1]))
