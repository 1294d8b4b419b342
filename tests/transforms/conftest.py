import pytest

import tha_hf


@pytest.fixture(params=["tn", "itn", "tokenize"])
def transform(request):
    if request.param != "tokenize":
        return tha_hf.TNTransform(flags=True) if request.param == "tn" else tha_hf.itn_transform
    from tokenizers import Tokenizer, models, pre_tokenizers

    tokenizer = Tokenizer(models.WordLevel({"[UNK]": 0, "តម្លៃ": 1}, "[UNK]"))
    tokenizer.pre_tokenizer = pre_tokenizers.WhitespaceSplit()
    return tha_hf.TokenizeTransform(tokenizer)
