import pytest
from datasets import Audio, ClassLabel, Dataset, DatasetDict, Features, IterableDataset, Value

import tha_hf

TRANSFORM = tha_hf.TNTransform(markup="remove", flags=True)
PAGES = {
    "text": [None, "", "# ថ្លៃ\n\n**$1.5** លាន។ លោក Smith <|km|> មក។", "មាន 5 នាក់"],
    "topic": [0, 0, 1, 0],
}
FEATURES = Features({"text": Value("string"), "topic": ClassLabel(names=["a", "b"])})


@pytest.fixture
def pages():
    return Dataset.from_dict(PAGES, FEATURES)


def test_a_row_for_each_utterance(pages):
    split = tha_hf.split_utterances(pages, TRANSFORM)
    assert list(split["tn_row"]) == [2, 2, 2, 3] and list(split["topic"]) == [1, 1, 1, 0]
    assert list(split["tn_flags"]) == [[], [], ["latin", "unspeakable"], []]
    assert split.features.items() >= TRANSFORM.features(FEATURES).items()
    assert split[1]["tn_text"] == tha_hf.normalize_text("$1.5 លាន។")
    for row in split:
        assert PAGES["text"][row["tn_row"]][row["tn_start"] : row["tn_end"]] == row["text"]
        for token in row["tn_tokens"]:
            assert row["text"][token["start"] : token["end"]] == token["source"]
            assert row["tn_text"][token["output_start"] : token["output_end"]] == token["output"]
    # These two say alone what they say in their page.
    for row in split.select([2, 3]):
        assert row.items() >= TRANSFORM({"text": row["text"]}).items()


def test_every_kind_of_dataset_gives_the_same_rows(pages):
    expected = tha_hf.split_utterances(pages, TRANSFORM)
    in_workers = tha_hf.split_utterances(DatasetDict(train=pages), TRANSFORM, num_proc=2)["train"]
    stream = tha_hf.split_utterances(pages.to_iterable_dataset(), TRANSFORM)
    assert in_workers.features == stream.features == expected.features
    rows = pages.to_list()
    unknown = tha_hf.split_utterances(IterableDataset.from_generator(lambda: iter(rows)), TRANSFORM)
    assert list(in_workers) == list(stream) == list(unknown) == list(expected)


@pytest.mark.parametrize("rows", [[], [0, 1]])
def test_no_utterances_still_have_the_columns(pages, rows):
    split = tha_hf.split_utterances(pages.select(rows), TRANSFORM)
    assert len(split) == 0
    assert split.features == tha_hf.split_utterances(pages, TRANSFORM).features


def test_a_shuffle_and_a_format_are_kept(pages):
    split = tha_hf.split_utterances(pages.select([3, 2]).with_format("numpy"), max_chars=500)
    assert split.format["type"] == "numpy" and split[0]["text"] == "មាន 5 នាក់"


def test_a_reference_chooses_for_the_whole_text():
    data = Dataset.from_dict({"text": ["ទៅ។ មាន 10,000 នាក់"], "asr": ["ទៅមានដប់ពាន់នាក់"]})
    split = tha_hf.split_utterances(data, tha_hf.TNTransform(reference="asr"))
    assert list(split["tn_text"]) == ["ទៅ។", "មាន ដប់ពាន់ នាក់"]


def test_a_refused_text_stops_the_run_or_gets_a_row_of_nulls(pages):
    with pytest.raises(ValueError, match="on_error='null'"):
        tha_hf.split_utterances(pages, tha_hf.TNTransform(max_length=20))
    split = tha_hf.split_utterances(pages, tha_hf.TNTransform(max_length=20, on_error="null"))
    assert list(split["tn_text"]) == [None, "មាន ប្រាំ នាក់"] and split[0]["text"] == PAGES["text"][2]


@pytest.mark.parametrize("feature", [Audio(), {"clip": Audio(decode=False)}, [Audio()]])
def test_audio_is_refused(feature):
    features = Features({"text": Value("string"), "speech": feature})
    stream = IterableDataset.from_generator(lambda: iter(()), features=features)
    for dataset in (Dataset.from_dict({"text": [], "speech": []}, features), stream):
        with pytest.raises(ValueError, match="audio of column 'speech'"):
            tha_hf.split_utterances(dataset)


def test_bad_arguments_are_refused(pages):
    with pytest.raises(TypeError, match="TNTransform"):
        tha_hf.split_utterances(pages, tha_hf.itn_transform)
    with pytest.raises(ValueError, match="timed words"):
        tha_hf.split_utterances(pages, tha_hf.TNTransform(words="words"))
    with pytest.raises(ValueError, match="max_chars"):
        tha_hf.split_utterances(pages, max_chars=0)
    with pytest.raises(TypeError, match="not list"):
        tha_hf.split_utterances(["ក"])
