PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --constraint constraints.txt --editable
METADATA := settings.ini setup.py pyproject.toml constraints.txt

.PHONY: demo lab test lint test-notebooks test-package export notebooks bench

demo: $(VENV)/.package  ## Solve an example file
	$(BIN)/ssr-lit examples/crates.csv

lab: $(VENV)/.dev  ## Open the tutorial
	$(BIN)/jupyter lab nbs/index.ipynb

test: lint test-notebooks test-package  ## Run every check

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# nbdev_test also exits 0 when it finds no notebook, but then it does not print "Success."
test-notebooks: $(VENV)/.dev
	@echo nbdev_test
	@report=$$($(BIN)/nbdev_test --timing); status=$$?; echo "$$report"; \
	test $$status -eq 0 && echo "$$report" | grep -qx 'Success\.'

test-package: $(VENV)/.dev
	$(BIN)/pytest

export: $(VENV)/.dev  ## Format the notebooks and write the package from them
	$(BIN)/ruff format --quiet nbs
	$(BIN)/nbdev_clean
	$(BIN)/nbdev_export

notebooks: export  ## Run every notebook and store its outputs
	find nbs -name '*.ipynb' -not -path '*/.*' -exec $(BIN)/jupyter execute --inplace {} +
	$(BIN)/nbdev_clean

bench: $(VENV)/.package  ## Measure speed and memory
	$(BIN)/python benchmarks/paper_table.py

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "ssr-lit needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.package: $(METADATA) | $(BIN)/python
	$(INSTALL) .
	@touch $@

$(VENV)/.dev: $(METADATA) | $(BIN)/python
	$(INSTALL) '.[dev]'
	@touch $@ $(VENV)/.package
