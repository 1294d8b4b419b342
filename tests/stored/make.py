"""Writes what users of a release would have stored. Run by that release's code:

    python -m tests.stored.make 7406bf1 tests/stored/release_0_1_0

Use the lower bounds of `datasets` and `tokenizers`, whose files later versions read too.
A released folder is never written again; a new release gets a new one.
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


def write(folder):
    import datasets

    import tha_hf

    folder.mkdir(exist_ok=True)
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
