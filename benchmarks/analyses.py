"""Prints a transform's cells for each line, as JSON. `benchmarks.diff` runs this file with another
commit on the path, so it uses the released interface alone."""

import json
import sys

import tha_hf


def main() -> None:
    direction, options, lines = json.load(sys.stdin)
    kind = tha_hf.TNTransform if direction == "tn" else tha_hf.ITNTransform
    columns = kind(**options)({"text": lines})
    named = {name.partition("_")[2]: cells for name, cells in columns.items()}
    rows = zip(*named.values(), strict=True)
    json.dump([dict(zip(named, cells, strict=True)) for cells in rows], sys.stdout)


if __name__ == "__main__":
    main()
