"""Does a prompt's written form, normalized with the prompt as reference, give the prompt back?

Spaces, joiners and spelling variants do not count. Each share of corruption is tried with five
seeds.
"""

from collections.abc import Iterator
from pathlib import Path
from random import Random

from benchmarks.corpora import prompts
from benchmarks.results import Result
from tha_grammars.alphabet import KHMER_LETTERS
from tha_hf import InverseNormalizer, clean_text, inverse_normalize_text, normalize_text
from tha_hf.khmer.spelling import bare_form

_SEEDS = range(5)


def corrupted(text: str, share: float, random: Random) -> str:
    """Replace, delete, or insert a random letter beside, that share of the characters."""
    characters = list(text)
    for at in random.sample(range(len(text)), round(share * len(text))):
        letter = random.choice(KHMER_LETTERS)
        characters[at] = random.choice([letter, "", characters[at] + letter])
    return "".join(characters)


def written_prompts(data: Path) -> list[tuple[str, str]]:
    """(written form, prompt) for each prompt that inverse normalization rewrites."""
    analyses = (
        (InverseNormalizer().analyze(prompt), clean_text(prompt)) for prompt in prompts(data)
    )
    return [(analysis.text, prompt) for analysis, prompt in analyses if analysis.tokens]


def _values(spoken: str) -> str:
    """What the words say, whatever their wording."""
    return "".join(
        each
        for each in inverse_normalize_text(spoken, single_digits=True)
        if each in "0123456789.,:/-"
    ).replace(",", ".")


def chosen(data: Path) -> Iterator[Result]:
    pairs = written_prompts(data)
    for name, share in [
        ("no reference", None),
        ("the exact reference", 0),
        ("10% corrupted", 0.1),
        ("20% corrupted", 0.2),
    ]:
        misses = []
        changed = missed = total = 0
        for random in map(Random, _SEEDS if share else [0]):
            for written, prompt in pairs:
                reference = None if share is None else corrupted(prompt, share, random)
                spoken = normalize_text(written, reference=reference)
                total += 1
                if _values(spoken) != _values(normalize_text(written)):
                    changed += 1
                    misses.append(f"changed value: {written} → {spoken}, given {reference}")
                if bare_form(spoken) != bare_form(prompt):
                    missed += 1
                    misses.append(
                        f"{spoken}, not {prompt}" + (f", given {reference}" if share else "")
                    )
        ours = f"{total - missed}/{total} ({1 - missed / total:.1%}), {changed} values changed"
        yield Result(f"Prompts given back with {name}", "not tested", ours, misses)
