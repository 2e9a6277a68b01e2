PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin

.PHONY: demo test lint validate validate-solid mutate bench pictures test-lowest test-install

demo: $(VENV)/installed
	$(BIN)/press-fatigue assess jobs/jobs.yaml

test: $(VENV)/with-test
	$(BIN)/pytest

lint: $(VENV)/with-lint
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

validate: $(VENV)/with-test
	$(BIN)/python -m tests.validation

validate-solid: $(VENV)/with-solid
	$(BIN)/python -m validation.solid

# Takes hours. cosmic-ray edits the source in place, so it works on a copy of the last commit.
mutate: $(VENV)/with-test $(VENV)/with-mutate
	rm -rf build/mutants && mkdir -p build/mutants
	git archive HEAD | tar -x -C build/mutants
	export PATH="$(abspath $(BIN)):$$PATH" PYTHONDONTWRITEBYTECODE=1 && cd build/mutants \
		&& cosmic-ray baseline tests/mutation.toml \
		&& cosmic-ray init tests/mutation.toml mutants.sqlite \
		&& cr-filter-operators mutants.sqlite tests/mutation.toml \
		&& cosmic-ray exec tests/mutation.toml mutants.sqlite \
		&& cr-report mutants.sqlite --surviving-only --show-diff

bench: $(VENV)/with-bench
	$(BIN)/python benchmarks/run.py

pictures: $(VENV)/installed
	$(BIN)/python scripts/pictures.py

# The tests on the oldest versions that pyproject.toml allows. Needs Python 3.11.
test-lowest:
	$(PYTHON) -m venv --clear .venv-lowest
	.venv-lowest/bin/python .ci/lowest.py > .venv-lowest/constraints.txt
	.venv-lowest/bin/pip install --quiet --constraint .venv-lowest/constraints.txt --editable '.[test]'
	.venv-lowest/bin/pytest

test-install:
	PYTHON=$(PYTHON) bash .ci/test-install

$(VENV)/installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --editable .
	touch $@

$(VENV)/with-%: $(VENV)/installed
	$(BIN)/pip install --quiet --editable '.[$*]'
	touch $@
