"""The size of the review page for a million rows: the written corpora, over and over."""

import tempfile
from itertools import cycle, islice
from pathlib import Path

import tha_hf
from benchmarks.corpora import WRITTEN_CORPORA, argument_parser, corpus


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--rows", type=int, default=1_000_000)
    arguments = parser.parse_args()
    transform = tha_hf.TNTransform(flags=True, latin="read")
    texts = corpus(arguments.data, *WRITTEN_CORPORA, "web")
    mapped = [{"text": text} | transform({"text": text}) for text in texts]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "review.html")
        for count in (len(mapped), arguments.rows):
            tha_hf.write_report(islice(cycle(mapped), count), path, transform=transform)
            examples = path.read_text(encoding="utf-8").count('class="example"')
            print(f"{count:,} rows: {path.stat().st_size:,} bytes, {examples:,} examples")


if __name__ == "__main__":
    main()
