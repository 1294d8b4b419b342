"""Puts the model's data together."""

import gzip
import json
from collections.abc import Collection, Iterable, Mapping
from math import log
from typing import NamedTuple

from tha_hf.khmer.word_model import Letters, Spellings, WordModel
from tha_hf.khmer.word_tree import COST_STEP
from tha_hf.tables.format import Tables
from tha_hf.tn.latin.model import NAT
from training.ngrams import ngram_costs
from training.word_model.misspellings import find_misspellings
from training.word_model.sources import Sources
from training.word_model.standard import with_coeng_da, with_compounds
from training.word_model.tree import word_tree
from training.word_model.variants import find_variants

# A variant counts for at least this share of its word.
_LEAST_VARIANT_SHARE = 0.02
_LEAST_COUNT = 0.5
_SHORTEST_PART = 3


class ModelData(NamedTuple):
    words: Tables
    spellings: Spellings
    letters: Letters

    def model(self) -> WordModel:
        return WordModel(self.words, lambda: self.spellings, lambda: self.letters)


def train(sources: Sources) -> ModelData:
    """Nothing is drawn at random, so the same lists give the same bytes."""
    variants = with_compounds(find_variants(sources), sources)
    typos = find_misspellings(sources, variants)
    counts = {word: sources.count(word) for word in sources.words() if word not in typos}
    variants = {variant: word for variant, word in variants.items() if word not in typos}
    for variant, word in variants.items():
        counts[word] = max(counts.get(word, 0), sources.count(variant), _LEAST_COUNT)
    for variant, word in variants.items():
        counts[variant] = max(
            sources.count(variant), _LEAST_VARIANT_SHARE * counts[word], _LEAST_COUNT
        )
    total = sum(counts.values())
    costs = {
        word: round(log(total / count) / COST_STEP) * COST_STEP for word, count in counts.items()
    }
    costs = _pruned(costs, {*+sources.news, *sources.names, *variants, *variants.values()})
    letters, backoffs = ngram_costs(_names_and_loans(sources), order=3)
    return ModelData(
        word_tree(costs),
        Spellings(
            names=" ".join(sorted(sources.names & costs.keys())),
            standard=_standard_spellings(costs, variants, sources),
        ),
        Letters(
            costs={ngram: cost / NAT for ngram, cost in letters.items()},
            backoffs={context: cost / NAT for context, cost in backoffs.items()},
        ),
    )


def _pruned(costs: Mapping[str, float], kept: Collection[str]) -> dict[str, float]:
    """Without the uncounted phrases of counted words."""
    counted = word_tree({word: costs[word] for word in costs if word in kept})
    cut = (
        ModelData(counted, Spellings(names="", standard={}), Letters(costs={}, backoffs={}))
        .model()
        .cut
    )

    def is_phrase(word: str) -> bool:
        parts, cost = cut(word)
        is_whole = all(len(part) >= _SHORTEST_PART and part in kept for part in parts)
        return is_whole or cost < costs[word]

    return {word: cost for word, cost in costs.items() if word in kept or not is_phrase(word)}


def _standard_spellings(
    words: Iterable[str], variants: Mapping[str, str], sources: Sources
) -> dict[str, str]:
    standard = {}
    for word in words:
        chosen = variants.get(word, word)
        spelled = with_coeng_da(chosen, sources)
        if chosen != word or (spelled and "្ត" in word):
            standard[word] = spelled or chosen
    return standard


def _names_and_loans(sources: Sources) -> list[str]:
    """What only the lexicon has is mostly foreign names and brands."""
    return sorted(sources.names | (sources.sounds.keys() - sources.dictionary))


def packed(data: object) -> bytes:
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":"), sort_keys=True)
    return gzip.compress(text.encode(), mtime=0)
