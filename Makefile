PYTHON ?= python3
VENV ?= .venv
SITE ?= site
BIN := $(VENV)/bin
SLOW := tests/browser tests/hosts tests/test_install.py
# A file's tests stay in one process, where they share its fixtures. The files go in the order of tests/conftest.py.
PYTEST := $(BIN)/python -m pytest -n 2 --dist loadfile --no-loadscope-reorder -ra

.PHONY: run site test quick lint lint-python lint-client format bench bench-wide bench-sampling bench-class bench-room bench-steps bench-site bench-limits animation

# Options go through ARGS, as in: make run ARGS="--port 8600"
run: $(VENV)/.run
	$(BIN)/python -m properdt.launcher $(ARGS)

site: $(VENV)/.run
	$(BIN)/python -m properdt.launcher --site "$(SITE)"

test: $(VENV)/.dev
	$(PYTEST) $(ARGS)

# The tests that need no browser and no server.
quick: $(VENV)/.dev
	$(PYTEST) $(addprefix --ignore=,$(SLOW)) $(ARGS)

lint: lint-python lint-client

lint-python: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

lint-client: $(VENV)/.dev node_modules/.dev
	node_modules/.bin/biome check --error-on-warnings
	$(BIN)/python -m scripts.declarations
	node_modules/.bin/tsc

format: $(VENV)/.dev node_modules/.dev
	$(BIN)/ruff format .
	node_modules/.bin/biome check --write

bench: $(VENV)/.bench
	$(BIN)/python -m benchmarks.solver

bench-wide: $(VENV)/.bench
	$(BIN)/python -m benchmarks.wide

bench-sampling: $(VENV)/.dev
	$(BIN)/python -m benchmarks.sampling

bench-class: $(VENV)/.dev
	$(BIN)/python -m benchmarks.classroom $(ARGS)

bench-room: $(VENV)/.dev
	$(BIN)/python -m benchmarks.room

bench-steps: $(VENV)/.dev
	$(BIN)/python -m benchmarks.steps

bench-site: $(VENV)/.dev
	$(BIN)/python -m benchmarks.site $(ARGS)

bench-limits: $(VENV)/.dev
	$(BIN)/python -m benchmarks.limits

animation: $(VENV)/.dev
	$(BIN)/python -m scripts.animation

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
		{ echo "ProperDT needs Python 3.11 or later. Name one, as in: make PYTHON=python3.12"; exit 1; }
	$(PYTHON) -m venv $(VENV)

$(VENV)/.run: requirements.txt | $(BIN)/pip
	$(BIN)/python -m pip install --disable-pip-version-check -q -r requirements.txt
	@touch $@

$(VENV)/.dev: requirements.txt requirements-dev.txt | $(BIN)/pip
	$(BIN)/python -m pip install --disable-pip-version-check -q --no-compile -r requirements-dev.txt
	@touch $@

$(VENV)/.bench: requirements.txt requirements-bench.txt | $(BIN)/pip
	$(BIN)/python -m pip install --disable-pip-version-check -q -r requirements-bench.txt
	@touch $@

node_modules/.dev: package.json
	npm install --no-audit --no-fund --ignore-scripts
	@touch $@
