import pytest

import tha_hf
from benchmarks.kept_values import KEPT, SMALL, WORDS, WRONG, verdicts


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("តម្លៃ ២,៥០០ រៀល", [KEPT]),
        ("១ម៉ឺន៥ពាន់នាក់", [KEPT, KEPT]),
        ("មាន ៣ នាក់", [SMALL]),
        ("ជំពូក ១២ ១៦", [WORDS, WORDS]),
        ("ជំពូក ២០ ៥", [WRONG, WRONG]),
    ],
)
def test_verdicts(line, expected):
    spoken = tha_hf.Normalizer(separator="").analyze(line)
    assert [found for found, _ in verdicts(line, spoken, tha_hf.InverseNormalizer())] == expected
