PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
EXAMPLE := planner/files/examples/yard.toml planner/files/examples/yard-week.csv --start 2027-01-04
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt --editable

# The tests start many processes, and each would compile the source again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test lint benchmark

demo: $(VENV)/runtime-installed
	$(BIN)/longline plan $(EXAMPLE) --out demo

# A short plan comes first, so that the search is compiled once and not by each test process.
test: $(VENV)/installed
	$(BIN)/longline plan $(EXAMPLE) --time-limit 3 --json >/dev/null
	$(BIN)/pytest --numprocesses 2 --dist worksteal

lint: $(VENV)/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

benchmark: $(VENV)/installed
	$(BIN)/python -m benchmarks.candidates
	$(BIN)/python -m benchmarks.shapes
	$(BIN)/python -m benchmarks.plans
	$(BIN)/python -m benchmarks.simulation
	$(BIN)/python -m benchmarks.decisions
	$(BIN)/python -m benchmarks.service
	$(BIN)/python -m benchmarks.board
	$(BIN)/python -m benchmarks.history
	$(BIN)/python -m benchmarks.reading

# The demo needs only Longline and its run-time dependencies.
$(VENV)/runtime-installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv $(VENV)
	$(INSTALL) .
	touch $@

# The other targets also need the development tools. This install serves the demo too.
$(VENV)/installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv $(VENV)
	$(INSTALL) '.[dev]'
	touch $@ $(VENV)/runtime-installed
