PYTHON ?= python3
# The public data of docs/evaluation.md: in a folder named data, here or in a neighbouring folder.
DATA ?= $(patsubst %/google,%,$(firstword $(wildcard data/google ../*/data/google) data))
REF ?= HEAD
VENV := .venv
BIN := $(VENV)/$(if $(filter Windows_NT,$(OS)),Scripts,bin)

.PHONY: demo test compatible lint tables diff evaluate bench

demo: $(VENV)/.test
	$(BIN)/python examples/demo.py

test: $(VENV)/.test
	$(BIN)/python -m pytest

compatible: $(VENV)/.test
	$(BIN)/python -m tests.released $(ARGS)

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/mypy --platform win32 --cache-dir .mypy_cache/win32
	$(BIN)/lint-imports --no-cache

tables: $(VENV)/.test
	$(BIN)/python grammars/build_tables.py $(ARGS)

diff: $(VENV)/.test
	$(BIN)/python -m benchmarks.diff --data $(DATA) --ref $(REF) $(ARGS)

evaluate: $(VENV)/.test
	$(BIN)/python -m benchmarks.evaluate --data $(DATA)
	$(BIN)/python -m benchmarks.latin --data $(DATA)
	$(BIN)/python -m benchmarks.timed --data $(DATA)
	$(BIN)/python -m benchmarks.spelling --data $(DATA)

bench: $(VENV)/.test
	$(BIN)/python -m pip install --quiet khmerspeech==0.2.0
	$(BIN)/python -m benchmarks.speed --data $(DATA) --ref $(REF) $(ARGS)

$(VENV)/pyvenv.cfg:
	$(PYTHON) -m venv $(VENV)

# A stamp for each extra that has been installed.
$(VENV)/.%: pyproject.toml | $(VENV)/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --editable '.[$*]'
	touch $@
