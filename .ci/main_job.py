"""The main job on a text file: both directions on eight workers, stored and read again."""

import re
import sys
import tempfile

import datasets

import tha_hf

if __name__ == "__main__":
    assert "site-packages" in tha_hf.__file__, "this must run on the installed package"
    corpus = datasets.load_dataset("text", data_files=sys.argv[1], split="train")
    mapped = corpus.map(tha_hf.tn_transform, num_proc=8)
    mapped = mapped.map(tha_hf.ITNTransform("tn_text"), num_proc=8)
    assert any(mapped["tn_tokens"]) and any(mapped["itn_tokens"])
    assert not any(re.search("[0-9០-៩]", text) for text in mapped["tn_text"])
    with tempfile.TemporaryDirectory() as folder:
        mapped.save_to_disk(f"{folder}/saved")
        mapped.to_parquet(f"{folder}/rows.parquet")
        for stored in (
            datasets.load_from_disk(f"{folder}/saved"),
            datasets.Dataset.from_parquet(f"{folder}/rows.parquet"),
        ):
            assert stored.features == mapped.features
            assert stored.to_list() == mapped.to_list()
    print(f"{len(mapped)} rows normalized, stored and read again")
