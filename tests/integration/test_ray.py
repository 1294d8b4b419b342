import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from datasets import load_dataset

import tha_hf
from tests.support import ROOT, run_python

pytestmark = pytest.mark.integration


def test_ray_gives_the_same_rows_as_datasets(tmp_path):
    lines = (ROOT / "examples/data/written.txt").read_text(encoding="utf-8").splitlines()
    source = tmp_path / "shards"
    source.mkdir()
    for shard, texts in enumerate([lines, [None] * 20, ["ក"] * 20]):
        ids = range(100 * shard, 100 * shard + len(texts))
        pq.write_table(
            pa.table({"id": ids, "text": pa.array(texts, pa.string())}), source / f"{shard}.parquet"
        )
    run_python(
        ROOT / "examples/ray_shards.py",
        source,
        tmp_path / "out",
        environment={"RAY_ADDRESS": "local"},
    )

    expected = load_dataset("parquet", data_dir=str(source), split="train").map(tha_hf.tn_transform)
    found = pq.read_table(tmp_path / "out").sort_by("id")
    assert found.to_pylist() == expected.to_list()
    assert found.schema.types == expected.features.arrow_schema.types
