PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --constraint constraints.txt
TESTS := $(BIN)/pytest --numprocesses 2 --dist worksteal
# Without its bytecode, every job of the workflow would compile the package again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: maps test slow warm wheel lint bench docs pictures pins lowest conda

maps: .venv/.run  ## Draw the maps of config/config.yaml, or of CONFIG=file.
	$(BIN)/snakemake --cores 4 $(if $(CONFIG),--config use="$(CONFIG)")

test: warm
	$(TESTS) -m "not slow"

slow: warm  ## Run the long tests, and the whole workflow from the wheel outside the checkout.
	$(TESTS) -m slow
	scripts/check-install wheel

warm: .venv/.dev  ## Compile the solver once, and not in every test process.
	$(BIN)/python -c "from mcmd_geo.merge.paper.warm import warm_up; warm_up()"

wheel: .venv/.dev  ## Build the wheel, and draw a map with it outside the checkout.
	scripts/check-install quick

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

bench: .venv/.dev  ## Print the tables of docs/benchmarks.md. ONLY=name picks some.
	$(BIN)/python -m benchmarks $(ONLY)

docs: .venv/.run  ## Write the config reference from the models.
	$(BIN)/python scripts/config_reference.py docs/config.md

lowest:  ## Run the tests on the lowest versions that pyproject.toml allows.
	PYTHON=$(PYTHON) scripts/check-lowest

conda:  ## Build the conda environment with micromamba, and run the workflow in it.
	scripts/check-install conda

pictures: .venv/.run  ## Draw the manual's pictures again.
	$(BIN)/python -m scripts.doc_examples
	-$(BIN)/python -m scripts.munich_pictures

pins:  ## Pin the newest versions that pyproject.toml allows.
	$(PYTHON) -m venv --clear .venv
	$(BIN)/python -m pip install --quiet --editable ".[dev,slurm]"
	$(BIN)/python -m pip freeze --exclude-editable > constraints.txt

$(BIN)/python:
	@$(PYTHON) -c "import sys; sys.exit(sys.version_info < (3, 11) and 'Python 3.11 or later is needed. Name one: make PYTHON=python3.12')"
	$(PYTHON) -m venv .venv
	@scripts/check-wheels $(BIN)/python || { rm -rf .venv; exit 1; }

# Most modules of the libraries are never imported. The first run compiles those that are.
.venv/.run: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --no-compile --editable .
	@touch $@

.venv/.dev: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable ".[dev]"
	@touch $@ .venv/.run

.venv/.slurm: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable ".[slurm]"
	@touch $@ .venv/.run
