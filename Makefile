# Each target runs plain commands in .venv; book/contributing.md lists them.
PYTHON ?= python3
BIN := .venv/bin
READY := .venv/installed

.PHONY: book test long-test lab outputs lint pdf browser-test bench clean

book: $(READY)
	$(BIN)/jupyter-book build . -W -n --keep-going

test: $(READY)
	$(BIN)/python -m pytest -n 2 --nbval --nbval-current-env

long-test: $(READY)
	$(BIN)/python -m pytest -n 2 --dist load -m long tests

lab: $(READY)
	$(BIN)/python -m jupyterlab --config book/_lab/config.py

outputs: $(READY)
	$(BIN)/python book/_ext/outputs.py
	$(BIN)/python -m rgbook.figures.headline book/_static/headline.svg

lint: $(READY)
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy

pdf: book
	$(BIN)/python book/_ext/pdf.py

browser-test: pdf
	$(BIN)/python -m pytest -n 2 --dist load tests/browser

bench: $(READY)
	$(BIN)/python -m pip install kmedoids==0.5.5
	$(BIN)/python -m tests.benchmarks $(if $(ORLIB),--orlib "$(ORLIB)")

clean:
	rm -rf _build build dist

$(READY): requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or newer is needed: try make PYTHON=python3.12")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install -r requirements.txt
	touch $@
