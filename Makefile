# Every target builds .venv first. They need only Python 3.11 or later, and make.
PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check
# Campaigns and tests start many processes, and Python may have been told to write no bytecode.
COMPILE := $(BIN)/python -m compileall -q -j0

.PHONY: reproduce test test-slurm lint bench install lock

reproduce: .venv/.product ## For example: make reproduce ARGS="kcc --scale laptop"
	@$(COMPILE) src
	$(BIN)/cliquebench reproduce $(ARGS)

test: install
	@$(COMPILE) src
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal --durations 10 $(ARGS)

test-slurm: install ## As root on Debian or Ubuntu. Installs a Slurm on loopback, and removes it.
	tests/slurm/with-slurm $(BIN)/pytest tests/slurm $(ARGS)

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	PATH="$(CURDIR)/$(BIN):$$PATH" snakefmt --check Snakefile workflow
	scratch=$$(mktemp -d) && trap 'rm -rf "$$scratch"' EXIT && \
		$(BIN)/snakemake --lint --directory "$$scratch"

bench: install ## See docs/performance.md
	$(BIN)/python -m benchmarks $(ARGS)

install: .venv/.tools

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
		{ echo "Python 3.11 or later is needed. Name one: make PYTHON=python3.12"; exit 2; }
	$(PYTHON) -m venv .venv

.venv/.product: pyproject.toml requirements.lock | $(BIN)/python
	@echo "Installing into .venv, which takes a minute or two ..."
	$(PIP) --no-compile --constraint requirements.lock --editable '.[slurm]'
	@$(COMPILE) -q .venv/lib || true # on all cores; like pip, it passes over what will not compile
	@touch $@

.venv/.tools: .venv/.product
	$(PIP) --constraint requirements.lock --editable '.[dev]'
	@touch $@

lock: | $(BIN)/python
	$(PIP) --upgrade --upgrade-strategy eager --editable '.[dev,slurm]'
	{ echo "# The versions that the Makefile installs. To renew them: make lock"; \
		$(BIN)/python -m pip freeze --exclude-editable; } > requirements.lock
