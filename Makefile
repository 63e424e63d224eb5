# Every target builds .venv first. They need only Python 3.11 to 3.15, and make.
PYTHON ?= python3
BIN := .venv/bin
# If one of these large packages has no wheel, pip says so at once and does not try to build it.
WHEELS := highspy,llvmlite,matplotlib,numba,numpy,pandas,pyarrow,pydantic-core,scipy
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check --only-binary $(WHEELS)
# Campaigns and tests start many processes, and Python may have been told to write no bytecode.
COMPILE := $(BIN)/python -m compileall -q -j0

.PHONY: reproduce test test-quick test-portable test-slurm docs site lint bench install lock

reproduce: .venv/.product ## For example: make reproduce ARGS="kcc --scale laptop"
	@$(COMPILE) src
	$(BIN)/cliquebench reproduce $(ARGS)

test: install
	@$(COMPILE) src
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal --durations 10 $(ARGS)

docs: install ## Rewrites the generated pages, and builds the site.
	$(BIN)/python -m docs.generate
	$(MAKE) site

site: install ## A broken link is an error.
	$(BIN)/sphinx-build --quiet --fail-on-warning --conf-dir docs . site
	cp site/README.html site/index.html

QUICK := tests/base tests/graph tests/datasets tests/formats/test_formats.py \
	tests/problems/test_cover.py tests/problems/test_pack.py tests/problems/test_maximal.py \
	tests/problems/test_ecc.py tests/problems/test_teams.py tests/cli/test_answers.py \
	tests/harness/test_config.py tests/harness/test_supervisor.py tests/report/test_judging.py \
	tests/report/test_claims.py tests/report/test_figures.py tests/test_promises.py

test-quick: install ## Some tests of every package, without the real graphs.
	CLIQUEBENCH_TEST_DATA= $(MAKE) test ARGS="$(QUICK) $(ARGS)"

PORTABLE := tests/harness/test_supervisor.py tests/harness/test_faults.py \
	tests/harness/test_sturdy.py tests/harness/test_users_code.py

test-portable: install ## The tests of processes and locks, with the code that macOS uses.
	CLIQUEBENCH_PORTABLE=1 $(MAKE) test ARGS="$(PORTABLE) -k 'not damaged' $(ARGS)"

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

# A Python that is named, and is not the one in .venv, makes a new .venv.
IDENTITY := -c 'import sys; print(sys.base_prefix, sys.version)' 2>/dev/null
IN_VENV := $(shell $(BIN)/python $(IDENTITY))
WANTED := $(if $(filter file,$(origin PYTHON)),$(IN_VENV),$(shell $(PYTHON) $(IDENTITY)))
ifneq ($(IN_VENV),$(or $(WANTED),none))
.PHONY: .venv/pyvenv.cfg
endif

.venv/pyvenv.cfg:
	@$(PYTHON) -I src/cliquebench/base/supported.py
	$(PYTHON) -m venv --clear .venv

.venv/.product: pyproject.toml requirements.lock .venv/pyvenv.cfg
	@echo "Installing into .venv, which takes a minute or two ..."
	$(PIP) --no-compile --constraint requirements.lock --editable '.[slurm]'
	@$(COMPILE) -q .venv/lib || true # on all cores; like pip, it passes over what will not compile
	@touch $@

.venv/.tools: .venv/.product
	$(PIP) --constraint requirements.lock --editable '.[dev]'
	@touch $@

lock: .venv/pyvenv.cfg ## One file for every Python and system that we support.
	$(PIP) uv
	$(BIN)/uv pip compile --quiet --universal --python-version 3.11 --upgrade --all-extras \
		--no-annotate --custom-compile-command "make lock" -o requirements.lock pyproject.toml
