PREFIX ?= $(HOME)/.local
LINT_VERSION := v2.15.0
TOOLS := $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/cutprice
LINTER := $(TOOLS)/golangci-lint-$(LINT_VERSION)/golangci-lint

.PHONY: build demo test lint install packages generate clean

build: packages
	go build -o bin/cutprice ./cmd/cutprice

demo: build
	bin/cutprice solve examples/cvrp-50.vrp

test: packages
	go test ./...

lint: packages $(LINTER)
	go vet ./...
	$(LINTER) run ./...

install: build
	install -d "$(DESTDIR)$(PREFIX)/bin"
	install -m 755 bin/cutprice "$(DESTDIR)$(PREFIX)/bin/cutprice"

packages:
	@scripts/install-packages

# Only needed after a change to framework/remote/plugin.proto. It needs protoc (Debian: protobuf-compiler).
generate:
	GOBIN="$(TOOLS)" go install google.golang.org/protobuf/cmd/protoc-gen-go@v1.36.12
	GOBIN="$(TOOLS)" go install google.golang.org/grpc/cmd/protoc-gen-go-grpc@v1.6.2
	PATH="$(TOOLS):$$PATH" go generate ./framework/remote

clean:
	rm -rf bin

# The linter stays out of go.mod: it has hundreds of dependencies.
$(LINTER):
	GOBIN="$(dir $@)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)
