import json

import pytest
from datasets import Dataset

import tha_hf
from tha_grammars.alphabet import KHMER_LETTERS

transformers = pytest.importorskip("transformers")


@pytest.mark.parametrize("options", [{}, {"batched": True, "num_proc": 2}])
def test_an_mms_voice_gets_every_character(tmp_path, options):
    vocabulary = tmp_path / "vocab.json"
    tokens = ["<pad>", " ", *KHMER_LETTERS.replace("ឱ", ""), "<unk>"]
    vocabulary.write_text(json.dumps({each: at for at, each in enumerate(tokens)}), "utf-8")
    tokenizer = transformers.VitsTokenizer(str(vocabulary), add_blank=False, phonemize=False)
    transform = tha_hf.TokenizeTransform(tokenizer, tha_hf.TNTransform(alphabet=vocabulary))
    data = Dataset.from_dict({"text": [None, "", "ឱ្យ $5។"]})
    mapped = data.map(transform, **options)
    assert mapped.features == transform.features(data.features)
    assert "offset_mapping" not in mapped.features
    assert list(mapped["input_ids"]) == [None, [], list(map(tokens.index, "ឲ្យ ប្រាំ ដុល្លារ"))]
    assert set(mapped[2]["attention_mask"]) == {1}
    short = tha_hf.TokenizeTransform(tokenizer, truncation=True, max_length=3)
    assert len(short({"text": "$5"})["input_ids"]) == 3
