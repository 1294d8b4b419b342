"""Khmer text normalization and inverse normalization for Hugging Face datasets and tokenizers."""

from tha_hf import pickles
from tha_hf.khmer.cleanup import clean_text
from tha_hf.normalizers.analysis import Analysis, Flag, Token, Utterance, Word
from tha_hf.normalizers.forward import Normalizer
from tha_hf.normalizers.inverse import InverseNormalizer
from tha_hf.normalizers.scoring import scoring_form
from tha_hf.normalizers.shortcuts import (
    inverse_normalize_text,
    inverse_normalize_words,
    normalize_text,
    normalize_words,
)
from tha_hf.normalizers.tagged import parse_tagged
from tha_hf.report.page import write_report
from tha_hf.scoring.results import Confusion, ErrorRate, NumberAccuracy, RowScore, Score
from tha_hf.transforms.corpus import add_columns
from tha_hf.transforms.custom_normalizer import tokenizers_normalizer
from tha_hf.transforms.normalizing import ITNTransform, TNTransform, itn_transform, tn_transform
from tha_hf.transforms.scoring import score
from tha_hf.transforms.splitting import split_utterances
from tha_hf.transforms.tokenizing import TokenizeTransform

# isort: split
# Not public, but the pickles of public things hold them, so their names may not change.
from tha_hf.normalizers.options import ITNOptions, TNOptions  # noqa: F401
from tha_hf.transforms.frames import pandas_array  # noqa: F401
from tha_hf.transforms.typed_values import TypedColumn  # noqa: F401

pickles.name_after_package()
pickles.keep_old_homes()

__version__ = "0.2.0"

__all__ = [
    "Analysis",
    "Confusion",
    "ErrorRate",
    "Flag",
    "ITNTransform",
    "InverseNormalizer",
    "Normalizer",
    "NumberAccuracy",
    "RowScore",
    "Score",
    "TNTransform",
    "Token",
    "TokenizeTransform",
    "Utterance",
    "Word",
    "add_columns",
    "clean_text",
    "inverse_normalize_text",
    "inverse_normalize_words",
    "itn_transform",
    "normalize_text",
    "normalize_words",
    "parse_tagged",
    "score",
    "scoring_form",
    "split_utterances",
    "tn_transform",
    "tokenizers_normalizer",
    "write_report",
]
