PYTHON ?= python3
BIN := .venv/bin
PLUGINS := $(patsubst %/pyproject.toml,%,$(wildcard plugins/*/pyproject.toml))

.PHONY: run test lint setup

run: setup
	mkdir -p out
	$(BIN)/tigl info examples/airliner.xml
	$(BIN)/tigl export examples/airliner.xml -o out/airliner.step
	$(BIN)/tigl export examples/airliner.xml -o out/airliner.stl

test: setup
	OMP_NUM_THREADS=1 $(BIN)/pytest -q -n 2

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

setup: .venv/installed

.venv/installed: pyproject.toml $(PLUGINS:%=%/pyproject.toml) .ci/system-packages
	PYTHON=$(PYTHON) sh .ci/system-packages
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -e '.[dev]' $(PLUGINS:%=-e %)
	touch $@
