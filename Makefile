PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
INSTALL := $(BIN)/python -m pip install --quiet --constraint constraints.txt --editable
PYTEST := $(BIN)/pytest --numprocesses=auto --maxprocesses=4 --dist=worksteal
NPM_INSTALL := npm install --loglevel=error --no-fund --no-audit --no-package-lock --no-save --prefix
BOOK_PACKAGES := mathjax@3.2.2 pyodide@314.0.8
BIOME := @biomejs/biome@2.6.11
METADATA := settings.ini setup.py pyproject.toml constraints.txt

# The tests start Python many times, and should compile the package only once.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo read lab test lint lint-scripts test-notebooks test-package test-sweeps export notebooks book live-book test-browser bench mutants check-pins

demo: $(VENV)/.package  ## Solve an example file
	$(BIN)/ssr-lit examples/crates.csv

read: live-book  ## Build the book with its live scenes, and serve it on localhost
	@$(BIN)/python scripts/serve_book.py

lab: $(VENV)/.tutorial  ## Open the tutorial
	$(BIN)/jupyter lab nbs/index.ipynb

test: lint test-notebooks test-package  ## Lint, run every notebook, and run all but the long tests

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
	$(PYTEST) -m 'not sweep'

test-sweeps: $(VENV)/.dev  ## Run the long tests: sweeps against enumeration, fuzzing, memory and clusters
	$(PYTEST) -m sweep

export: $(VENV)/.dev  ## Format the notebooks and write the package from them
	$(BIN)/ruff format --quiet nbs
	$(BIN)/nbdev_export

notebooks: export  ## Run the notebooks and store their outputs: all of them, or those in ONLY
	$(BIN)/python scripts/refresh_outputs.py $(ONLY)

book: $(VENV)/.book  ## Build the HTML book in build/book
	$(BIN)/sphinx-build --quiet --fail-on-warning --fresh-env --conf-dir book --doctree-dir build/doctrees . build/book

live-book: build/npm/.fetched
	@$(MAKE) --no-print-directory book

build/npm/.fetched: Makefile
	@command -v npm >/dev/null || { \
	echo "The live book needs npm, to fetch Pyodide and MathJax. It comes with Node.js."; \
	echo "Without it, 'make book' builds the book with still pictures, and 'make lab' has the live scenes."; \
	exit 1; } >&2
	$(NPM_INSTALL) build/npm $(BOOK_PACKAGES)
	@touch $@

build/biome/.fetched: Makefile
	$(NPM_INSTALL) build/biome $(BIOME)
	@touch $@

lint-scripts: build/biome/.fetched
	build/biome/node_modules/.bin/biome ci --colors=off --error-on-warnings

test-browser: $(VENV)/.dev live-book lint-scripts  ## Lint the scripts, and test JupyterLab and the book in Chromium
	$(BIN)/pytest tests/browser

bench: $(VENV)/.bench $(if $(filter book,$(or $(ONLY),book)),live-book)  ## Measure against the peers, and rewrite the figures in docs/: all, or ONLY=pairs, everyday, cluster, groups, splits, rules, methods, reading or book
	$(BIN)/python benchmarks/run.py $(ONLY)

mutants: $(VENV)/.dev  ## Mutate the paper's code, and see its chapters catch each change: all modules, or those in ONLY
	$(BIN)/python scripts/mutate_paper.py $(ONLY)

check-pins: $(VENV)/pyvenv.cfg  ## Check that the pins resolve on every supported Python and system
	$(BIN)/python -m pip install --quiet --upgrade pip
	$(BIN)/python scripts/check_pins.py

$(VENV)/pyvenv.cfg:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "ssr-lit needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.package: $(METADATA) | $(VENV)/pyvenv.cfg
	$(INSTALL) .
	@touch $@

$(VENV)/.tutorial: $(METADATA) | $(VENV)/pyvenv.cfg
	$(INSTALL) '.[tutorial]'
	@touch $@ $(VENV)/.package

$(VENV)/.book: $(METADATA) | $(VENV)/pyvenv.cfg
	$(INSTALL) '.[book]'
	@touch $@

$(VENV)/.bench: $(METADATA) | $(VENV)/pyvenv.cfg
	$(INSTALL) '.[bench,lattice]'
	@touch $@

$(VENV)/.dev: $(METADATA) | $(VENV)/pyvenv.cfg
	$(INSTALL) '.[dev]'
	@touch $@ $(VENV)/.tutorial $(VENV)/.package
