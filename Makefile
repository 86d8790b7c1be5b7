PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo app browser test lint benchmark

demo: .venv/has-core
	$(BIN)/equicolor color examples/maintenance.csv -k 4 -o plan.html

app: .venv/has-core
	$(BIN)/equicolor app

# The page's tests need Chromium: the system's, or else the one that Playwright fetches.
browser: .venv/has-test
	@[ -n "$(CHROMIUM)" ] || command -v chromium >/dev/null || command -v chromium-browser >/dev/null \
	|| command -v google-chrome >/dev/null \
	|| { [ "$$(id -u)" = 0 ] && apt-get update -qq && apt-get install -y -qq chromium; } \
	|| $(BIN)/playwright install chromium

test: .venv/has-test browser
	$(BIN)/pytest -q -n 2 --dist worksteal

lint: .venv/has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

benchmark: .venv/has-benchmark browser
	$(BIN)/python -m benchmarks $(or $(DATA),$(error name the instances: make benchmark DATA=folder))

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/has-core: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install -q -e .
	touch $@

.venv/has-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install -q -e '.[all,$*]'
	touch $@
