"""Normalize a folder of Parquet shards with Ray Data. Needs the `ray` extra.

Usage: python ray_shards.py INPUT_FOLDER OUTPUT_FOLDER
Set RAY_ADDRESS to run on a cluster, whose nodes must have tha-hf installed.
"""

import os
import sys

import tha_hf


def main(source: str, target: str) -> None:
    os.environ.setdefault("RAY_USAGE_STATS_ENABLED", "0")
    import ray

    ray.init(include_dashboard=False)
    shards = ray.data.read_parquet(source)
    shards.map_batches(tha_hf.tn_transform, batch_format="pyarrow").write_parquet(target)
    ray.shutdown()


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
