# Each target installs what it needs into .venv.
PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.installed
NODE_READY := node_modules/.package-lock.json

.PHONY: book serve lint test-quick test test-official test-install lab pdf bench

book: $(READY)
	$(BIN)/tradecredit build $(if $(REPOSITORY),--repository "$$REPOSITORY") $(if $(PYODIDE),--pyodide "$$PYODIDE")

serve: $(READY)
	@test -f _build/html/index.html || $(MAKE) book
	$(BIN)/tradecredit serve $(if $(PORT),--port "$$PORT")

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# Needs no browser, Node.js or notebook.
test-quick: lint
	$(BIN)/pytest --quick --numprocesses auto --maxprocesses 4 --dist loadfile

test: lint $(NODE_READY)
	$(BIN)/pytest

# The only target whose tests ask another host for anything: Pyodide's official distribution.
test-official: $(READY) $(NODE_READY)
	OFFICIAL_PYODIDE=1 $(BIN)/pytest tests/live/test_panels.py tests/live/test_quotes.py tests/live/test_official.py

test-install: $(READY)
	$(BIN)/pytest -m install

# Exit code 1 only says that edited notebooks were kept.
lab: $(READY)
	$(BIN)/tradecredit notebooks notebooks || test $$? -eq 1
	$(BIN)/jupyter lab notebooks

pdf: $(READY)
	$(BIN)/tradecredit pdf

bench: $(READY) $(NODE_READY)
	$(BIN)/python -m benchmarks
	$(BIN)/python -m benchmarks.browser
	$(BIN)/python -m benchmarks.opening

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
