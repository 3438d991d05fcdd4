# make lab      opens JupyterLab on your own copy of the course
# make test     runs every check
# make course   writes the course's notebooks again from their sources
# make bench    times Nerode beside its peers
# make fuzz     fuzzes the readers for an hour

PYTHON ?= python3
VENV ?= .venv
# Where `make lab` keeps your notebooks, and further options for JupyterLab.
WORKSPACE ?= workspace
LAB_FLAGS ?=

BIN = $(VENV)/bin
# Node is one of the test tools, and only the extension needs it.
NPM = PATH="$$(cd "$(BIN)" && pwd):$$PATH" npm --prefix kernel/lab
NODE_MODULES = kernel/lab/node_modules/.package-lock.json
# rustup's place, for a shell that was opened before Rust was installed.
export PATH := $(PATH):$(HOME)/.cargo/bin

.PHONY: lab test course bench fuzz lint test-rust test-python test-extension extension need-cargo need-chromium need-typesetters

lab: need-cargo $(VENV)/.has-lab
	cargo run --release --locked --package nerode -- install --prefix "$(VENV)"
	cargo run --quiet --release --locked --package nerode -- course "$(WORKSPACE)"
	"$(BIN)/python" -m jupyterlab --ServerApp.root_dir="$(WORKSPACE)" \
	  --LabApp.default_url=/lab/tree/index.ipynb $(if $(filter 0,$(shell id -u)),--allow-root) $(LAB_FLAGS)

test: lint test-extension test-rust test-python

lint: need-cargo $(VENV)/.has-test-tools $(NODE_MODULES) tests/fuzz/Cargo.toml
	cargo fmt --all --check
	cargo fmt --manifest-path kernel/rust/Cargo.toml --check
	cargo fmt --manifest-path tests/fuzz/Cargo.toml --check
	rustfmt --edition 2024 --check tests/bench/bare_loop.rs
	cargo clippy --workspace --all-targets --locked -- -D warnings
	cargo clippy --manifest-path tests/fuzz/Cargo.toml --no-default-features --target-dir target -- -D warnings
	clippy-driver --edition 2024 --emit metadata --out-dir target -D warnings tests/bench/bare_loop.rs
	"$(BIN)/ruff" format --check .
	"$(BIN)/ruff" check .
	"$(BIN)/mypy"
	$(NPM) run lint

# UNITS may name some of the sources, in place of all.
course: need-cargo $(VENV)/.has-test-tools
	cargo run --locked --package nerode -- install --prefix target/course
	$(if $(UNITS),$(if $(findstring rust,$(UNITS)),,true ||)) cargo run --locked --package nerode -- setup-rust
	JUPYTER_PATH=target/course/share/jupyter "$(BIN)/python" notebooks/source/generate.py $(UNITS)

# Rebuilds the JupyterLab extension, whose built files are kept in the repository.
extension: $(NODE_MODULES)
	$(NPM) run build

test-extension: $(NODE_MODULES)
	$(NPM) test

test-rust: need-cargo
	cargo test --workspace --locked

test-python: need-cargo need-chromium need-typesetters $(VENV)/.has-test-tools
	"$(BIN)/python" -m pytest

# JOBS may name some of the jobs, in place of all.
bench: need-cargo $(VENV)/.has-test-tools
	cargo build --release --locked --package nerode
	"$(BIN)/python" -m pip install --quiet --requirement tests/bench/requirements.txt
	PYTHONPATH=tests "$(BIN)/python" -m bench target/release/nerode $(JOBS)

FUZZ_TARGETS ?= cell regex jff json table wire
FUZZ_SECONDS ?= 600

fuzz: need-cargo tests/fuzz/Cargo.toml
	@cargo fuzz --version >/dev/null 2>&1 || cargo install --locked cargo-fuzz
	for target in $(FUZZ_TARGETS); do tests/fuzz/run $$target $(FUZZ_SECONDS) || exit 1; done

# With the same versions of the libraries as in the product.
tests/fuzz/Cargo.toml: tests/fuzz/manifest.toml Cargo.lock
	cp Cargo.lock tests/fuzz
	cp tests/fuzz/manifest.toml "$@"

need-cargo:
	@command -v cargo >/dev/null || { echo "Nerode is built with Rust, and cargo was not found. See https://rustup.rs" >&2; exit 1; }

need-chromium: $(VENV)/.has-test-tools
	"$(BIN)/python" tests/chromium.py

need-typesetters: $(VENV)/.has-test-tools
	"$(BIN)/python" tests/typesetters.py

$(VENV)/.has-lab:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 10))' 2>/dev/null || \
	  { echo "JupyterLab needs Python 3.10 or later, and '$(PYTHON)' is missing or older. Name another with PYTHON=..." >&2; exit 1; }
	@$(PYTHON) -m venv "$(VENV)" || \
	  { echo "Python could not make a virtual environment. On Debian and Ubuntu, install python3-venv." >&2; exit 1; }
	"$(BIN)/python" -m pip install --quiet 'jupyterlab>=4,<5'
	@touch "$@"

$(VENV)/.has-test-tools: $(VENV)/.has-lab tests/requirements.txt
	"$(BIN)/python" -m pip install --quiet --requirement tests/requirements.txt
	@touch "$@"

$(NODE_MODULES): kernel/lab/package-lock.json | $(VENV)/.has-test-tools
	$(NPM) ci --ignore-scripts
