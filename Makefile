PREFIX ?= $(HOME)/.local
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' python/pyproject.toml)
LINT_VERSION := v2.15.0
TOOLS := $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/cutprice
LINTER := $(TOOLS)/golangci-lint-$(LINT_VERSION)/golangci-lint
VENV := $(CURDIR)/.venv
EXECUTABLES := bin/cutprice bin/cutprice-plugin-glpk

.PHONY: build demo bench-peers test test-go test-python lint linter lint-go lint-python venv install dist packages generate clean

# cutprice refuses plugins that others may write, whatever the umask was.
build: packages
	go build -o bin/ ./cmd/cutprice ./cmd/cutprice-plugin-glpk
	@chmod go-w bin $(EXECUTABLES)

demo: build
	bin/cutprice solve examples/cvrp-50.vrp

test: test-go test-python

# make lint runs go vet.
test-go: packages
	go test -vet=off -timeout 30m ./...

test-python: build venv
	cd python && "$(VENV)/bin/pytest" -q

lint: lint-go lint-python

linter: $(LINTER)

lint-go: packages linter
	go vet ./...
	$(LINTER) run ./...

lint-python: venv
	cd python && "$(VENV)/bin/ruff" check . ../scripts/compare-backends ../scripts/compare-parallel ../scripts/replay-tree ../scripts/peers
	cd python && "$(VENV)/bin/ruff" format --check . ../scripts/compare-backends ../scripts/compare-parallel ../scripts/replay-tree ../scripts/peers
	cd python && "$(VENV)/bin/mypy"

# The Python package in editable form, with HiGHS and the tools that check it.
venv: .venv/ready

.venv/ready: python/pyproject.toml python/requirements-dev.txt
	@scripts/install-packages python
	umask 022 && python3 -m venv .venv && .venv/bin/pip install --quiet -r python/requirements-dev.txt -e './python[highs]'
	@touch $@

# PEERS holds files and flags, such as PEERS="--seconds 30 A-n45-k6.vrp".
bench-peers: build .venv-peers/ready
	.venv-peers/bin/python scripts/peers/compare.py $(PEERS)

.venv-peers/ready: scripts/peers/requirements.txt
	@scripts/install-packages python
	python3 -m venv .venv-peers && .venv-peers/bin/pip install --quiet -r $<
	@touch $@

install: build
	install -d "$(DESTDIR)$(PREFIX)/bin"
	install -m 755 $(EXECUTABLES) "$(DESTDIR)$(PREFIX)/bin"

dist: build venv
	scripts/make-dist $(VERSION)

packages:
	@scripts/install-packages

# Only needed after a change to framework/remote/plugin.proto. It needs protoc (Debian: protobuf-compiler).
generate:
	GOBIN="$(TOOLS)" go install google.golang.org/protobuf/cmd/protoc-gen-go@v1.36.12
	GOBIN="$(TOOLS)" go install google.golang.org/grpc/cmd/protoc-gen-go-grpc@v1.6.2
	PATH="$(TOOLS):$$PATH" go generate ./framework/remote
	protoc -Iframework/remote --python_out=python/src/cutprice/plugin --pyi_out=python/src/cutprice/plugin plugin.proto

clean:
	rm -rf bin dist .venv .venv-peers python/build

# The linter stays out of go.mod: it has hundreds of dependencies.
$(LINTER):
	GOBIN="$(dir $@)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)
