# Each target installs what it needs into .venv.
PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.installed
NODE_READY := node_modules/.package-lock.json

.PHONY: book test test-install lab pdf bench

book: $(READY)
	$(BIN)/tradecredit build $(if $(REPOSITORY),--repository "$$REPOSITORY")

test: $(READY) $(NODE_READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/pytest

test-install: $(READY)
	$(BIN)/pytest -m install

# Exit code 1 only says that edited notebooks were kept.
lab: $(READY)
	$(BIN)/tradecredit notebooks notebooks || test $$? -eq 1
	$(BIN)/jupyter lab notebooks

pdf: $(READY)
	$(BIN)/tradecredit pdf

bench: $(READY)
	$(BIN)/python -m benchmarks

$(READY): requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed; name one with: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -r requirements.txt
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --no-deps --no-build-isolation -e .
	touch $@

# Only the tests need these: Pyodide's interpreter, and axe-core.
$(NODE_READY): package.json package-lock.json
	@command -v npm >/dev/null || { echo "The tests need Node.js 18 or later, with npm."; exit 1; }
	npm ci --ignore-scripts --no-audit --no-fund
