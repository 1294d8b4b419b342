import pytest
from datasets import Dataset
from datasets.fingerprint import Hasher

import tha_hf
from examples.score_recognizer import RIGHT, WRONG, like_whisper

pytestmark = pytest.mark.integration


@pytest.mark.parametrize("model", ["openai/whisper-tiny", "FacebookAI/xlm-roberta-base"])
def test_every_piece_of_a_token_points_at_its_source(model):
    from transformers import AutoTokenizer

    tokenizer = AutoTokenizer.from_pretrained(model)
    transform = tha_hf.TokenizeTransform(tokenizer, truncation=True, max_length=200)
    before = Hasher.hash(transform)
    data = Dataset.from_dict({"text": ["តម្លៃ $5 ទេ", None]})
    result = data.map(transform, batched=True)
    assert Hasher.hash(transform) == before
    assert result.to_list() == data.map(transform, num_proc=2).to_list()
    row = result[0]
    encoded = tokenizer(row["tn_text"], return_offsets_mapping=True)
    assert row["input_ids"] == encoded["input_ids"]
    (token,) = row["tn_tokens"]
    inside = [
        token["output_start"] < end <= token["output_end"] for _, end in encoded["offset_mapping"]
    ]
    assert sum(inside) > 1
    assert [span == [6, 8] for span in row["offset_mapping"]] == inside


def test_the_scoring_example_is_fair_to_whisper():
    from transformers.models.whisper.english_normalizer import BasicTextNormalizer

    for text in (text for pair in RIGHT + WRONG for text in pair):
        assert like_whisper(text) == BasicTextNormalizer()(text).strip()
