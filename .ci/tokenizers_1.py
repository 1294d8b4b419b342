"""With tokenizers 1.0 installed, both of its users say which version to install."""

import pytest
import tokenizers

import tha_hf

assert tokenizers.__version__.startswith("1."), tokenizers.__version__
tokenizer = tokenizers.Tokenizer(tokenizers.models.BPE())
for call in (lambda: tha_hf.TokenizeTransform(tokenizer), tha_hf.tokenizers_normalizer):
    with pytest.raises(RuntimeError, match="pip install 'tokenizers<1'") as refusal:
        call()
    print(refusal.value)
