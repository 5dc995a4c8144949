PYTHON ?= python3
BIN := .venv/bin
# The tests start many processes. Each keeps to one core, and none need compile the source again.
TESTING := OPENBLAS_NUM_THREADS=1 PYTHONDONTWRITEBYTECODE=

.PHONY: demo workbench test lint soak faults mutation benchmark

demo: .venv/installed
	$(BIN)/pension diff nj-tpaf/2019 --with tier-5-at-62

workbench: .venv/installed-workbench
	mkdir -p bills
	cd bills && ../$(BIN)/pension serve

test: .venv/installed-test
	$(TESTING) $(BIN)/pytest --numprocesses=auto --dist=loadfile

soak: .venv/installed-test
	$(TESTING) TIMES_AS_MANY_BILLS=17 $(BIN)/pytest --numprocesses=auto tests/generated/test_laws.py
	OPENBLAS_NUM_THREADS=1 PYTHONPATH=tests $(BIN)/python -m generated.soak

.PHONY: lowest
lowest: | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check "uv>=0.5"
	$(PYTHON) -m venv --clear .venv/lowest
	$(BIN)/uv pip install --quiet --python .venv/lowest --resolution lowest-direct --editable ".[test]"
	$(TESTING) .venv/lowest/bin/pytest --numprocesses=auto --dist=loadfile

faults: .venv/installed-test
	$(TESTING) $(BIN)/python tests/planted_faults.py

mutation: .venv/installed
	OPENBLAS_NUM_THREADS=1 $(BIN)/python tests/mutation.py

# To measure gaspatchio too, name a Python of 3.12 or later: make benchmark NEWER_PYTHON=python3.12
benchmark: .venv/installed-benchmark $(if $(NEWER_PYTHON),.venv/gaspatchio/installed)
	$(BIN)/python -m benchmarks $(if $(NEWER_PYTHON),--gaspatchio .venv/gaspatchio/bin/python)

.venv/gaspatchio/installed: benchmarks/gaspatchio_model/requirements.txt | $(BIN)/python
	$(NEWER_PYTHON) -m venv --clear $(@D)
	$(@D)/bin/python -m pip install --quiet --disable-pip-version-check --requirement $<
	touch $@

.PHONY: experience
experience: .venv/installed
	$(BIN)/python -m benchmarks.experience

lint: .venv/installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv/installed-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[$*]"
	touch $@
