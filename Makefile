PYTHON ?= python3
# The public data of docs/evaluation.md: in a folder named data, here or in a neighbouring folder.
DATA ?= $(patsubst %/google,%,$(firstword $(wildcard data/google ../*/data/google) data))
REF ?= HEAD
BIN := .venv/bin

.PHONY: demo test lint diff evaluate bench

demo: .venv/.test
	$(BIN)/python examples/demo.py

test: .venv/.test
	$(BIN)/python -m pytest

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

diff: .venv/.test
	$(BIN)/python -m benchmarks.diff --data $(DATA) --ref $(REF) $(ARGS)

evaluate: .venv/.test
	$(BIN)/python -m benchmarks.evaluate --data $(DATA)

bench: .venv/.test
	$(BIN)/python -m pip install --quiet khmerspeech==0.2.0
	$(BIN)/python -m benchmarks.speed --data $(DATA)

$(BIN)/python:
	$(PYTHON) -m venv .venv

# A stamp for each extra that has been installed.
.venv/.%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[$*]'
	touch $@
