"""The main job on a text file: both directions on eight spawned workers, stored and read again."""

import re
import sys
import tempfile

import datasets
import multiprocess

import tha_hf

if __name__ == "__main__":
    assert "site-packages" in tha_hf.__file__, "this must run on the installed package"
    multiprocess.set_start_method("spawn")
    corpus = datasets.load_dataset("text", data_files=sys.argv[1], split="train")
    mapped = corpus.map(tha_hf.tn_transform, num_proc=8)
    mapped = mapped.map(tha_hf.ITNTransform("tn_text"), num_proc=8)
    assert any(mapped["tn_tokens"]) and any(mapped["itn_tokens"])
    said = corpus.map(tha_hf.TNTransform(flags=True, latin="read"), batched=True, num_proc=2)
    assert not any(re.search("[A-Za-z]", text) for text in said["tn_text"])
    assert not any(re.search("[0-9០-៩]", text) for text in mapped["tn_text"])
    # Windows cannot remove the files while they are mapped.
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        mapped.save_to_disk(f"{folder}/saved")
        mapped.to_parquet(f"{folder}/rows.parquet")
        for stored in (
            datasets.load_from_disk(f"{folder}/saved"),
            datasets.Dataset.from_parquet(f"{folder}/rows.parquet"),
        ):
            assert stored.features == mapped.features
            assert stored.to_list() == mapped.to_list()
    print(f"{len(mapped)} rows normalized, stored and read again")
