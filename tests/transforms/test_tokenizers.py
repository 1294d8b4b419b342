import pickle

import pytest
import tokenizers
from datasets import Dataset
from datasets.fingerprint import Hasher
from tokenizers import Tokenizer, models, pre_tokenizers, processors, trainers

import tha_hf
from tests.support import ROOT

TEXT = "តម្លៃ $5 ធ្វេី\u200b\u200bការ។"


@pytest.fixture
def tokenizer():
    lines = (ROOT / "examples/data/written.txt").read_text(encoding="utf-8").splitlines()
    trained = Tokenizer(models.BPE(unk_token="[UNK]"))
    trained.pre_tokenizer = pre_tokenizers.Metaspace()
    trainer = trainers.BpeTrainer(
        vocab_size=150, special_tokens=["[UNK]", "[END]"], show_progress=False
    )
    trained.train_from_iterator(map(tha_hf.normalize_text, lines), trainer)
    trained.post_processor = processors.TemplateProcessing(
        "$A [END]", special_tokens=[("[END]", 1)]
    )
    return trained


def sources(row):
    return [row["text"][start:end] for start, end in row["offset_mapping"]]


@pytest.mark.parametrize("options", [{}, {"batched": True}, {"num_proc": 2}])
def test_pieces_point_into_the_raw_text(tokenizer, options):
    transform = tha_hf.TokenizeTransform(tokenizer)
    data = Dataset.from_dict({"text": [None, TEXT]})
    result = data.map(transform, writer_batch_size=1, **options)
    assert result.features == transform.features(data.features)
    assert set(result[0].values()) == {None}
    row, encoding = result[1], tokenizer.encode(tha_hf.normalize_text(TEXT))
    assert (row["input_ids"], row["attention_mask"]) == (encoding.ids, encoding.attention_mask)
    (token,) = row["tn_tokens"]
    inside = [token["output_start"] < end <= token["output_end"] for _, end in encoding.offsets]
    assert sum(inside) > 1
    assert [source == "$5" for source in sources(row)] == inside
    assert sources(row)[-2].endswith("។") and row["offset_mapping"][-2:] == [
        [row["offset_mapping"][-2][0], len(TEXT)],
        [0, 0],
    ]


def test_offsets_pass_over_removed_punctuation(tokenizer):
    transform = tha_hf.TokenizeTransform(
        tokenizer, tha_hf.TNTransform(punctuation="remove"), add_special_tokens=False
    )
    row = {"text": "«««ក»»» 5"}
    assert {source.strip() for source in sources(row | transform(row))} - {""} == {"ក", "5"}


def test_truncation_leaves_the_tokenizer_and_the_fingerprint_alone(tokenizer):
    transform = tha_hf.TokenizeTransform(
        tokenizer, tha_hf.itn_transform, truncation=True, max_length=3
    )
    before = Hasher.hash(transform)
    row = transform({"text": "ចំណាយពីររយហាសិបដុល្លារ"})
    assert (row["itn_text"], len(row["input_ids"])) == ("ចំណាយ$250", 3)
    assert Hasher.hash(transform) == before and tokenizer.truncation is None
    assert pickle.loads(pickle.dumps(transform))({"text": "ចំណាយពីររយហាសិបដុល្លារ"}) == row


def test_bad_arguments_fail_at_construction(tokenizer):
    with pytest.raises(TypeError, match="fast transformers tokenizer"):
        tha_hf.TokenizeTransform("openai/whisper-tiny")
    with pytest.raises(TypeError, match="max_length must be of type int"):
        tha_hf.TokenizeTransform(tokenizer, max_length="3")
    with pytest.raises(TypeError, match="'max_lenght'"):
        tha_hf.TokenizeTransform(tokenizer, max_lenght=3)


@pytest.mark.parametrize("text", [TEXT, "", "ៗ", "5 និង 5 \U000f0000 ក្មេងៗ", "ក"])
def test_the_custom_normalizer(tokenizer, text):
    expected = tokenizer.encode(tha_hf.normalize_text(text, separator=" ")).ids
    tokenizer.normalizer = tha_hf.tokenizers_normalizer(separator=" ")
    assert tokenizer.encode(text).ids == expected


def test_the_custom_normalizer_has_its_stated_limits(tokenizer):
    tokenizer.normalizer = tha_hf.tokenizers_normalizer()
    assert set(tokenizer.encode("$25", add_special_tokens=False).offsets) == {(2, 3)}
    with pytest.raises(Exception, match="serialize"):
        tokenizer.to_str()
    with pytest.raises(ValueError, match="tokenizers_normalizer"):
        tha_hf.TokenizeTransform(tokenizer)


@pytest.mark.parametrize(
    ("options", "kept"),
    [
        ({}, slice(-3, None)),
        ({"truncation": True}, slice(-3, None)),
        ({"max_length": 5}, slice(-5, None)),
        ({"truncation": False}, slice(None)),
        ({"truncation": False, "max_length": 5}, slice(None)),
    ],
)
def test_options_override_a_tokenizers_own_truncation(tokenizer, options, kept):
    whole = tokenizer.encode(tha_hf.normalize_text(TEXT), add_special_tokens=False).ids
    tokenizer.enable_truncation(3, direction="left")
    transform = tha_hf.TokenizeTransform(tokenizer, add_special_tokens=False, **options)
    assert len(whole) > 5 and transform({"text": TEXT})["input_ids"] == whole[kept]
    assert tokenizer.truncation["max_length"] == 3


def test_version_1_is_refused_with_the_version_to_install(tokenizer, monkeypatch):
    """`.ci/run` checks the same against the real release."""
    monkeypatch.setattr(tokenizers, "__version__", "1.0.0")
    with pytest.raises(RuntimeError, match=r"tokenizers_normalizer .*1\.0\.0.*tokenizers<1"):
        tha_hf.tokenizers_normalizer()
    with pytest.raises(RuntimeError, match=r"TokenizeTransform .*1\.0\.0.*tokenizers<1"):
        tha_hf.TokenizeTransform(tokenizer)


def test_a_map_by_rows_pads_no_row_to_another(tokenizer):
    tokenizer.enable_padding()
    rows = Dataset.from_dict({"text": ["$5", TEXT * 3]}).map(tha_hf.TokenizeTransform(tokenizer))
    assert [all(row["attention_mask"]) for row in rows] == [True, True]
