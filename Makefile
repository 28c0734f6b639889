GO ?= go
LINT_VERSION := v2.15.0
# The linter is built once into .tools, unless one is on the PATH.
LOCAL_LINT := .tools/$(LINT_VERSION)/golangci-lint
LINTER ?= $(or $(shell command -v golangci-lint 2>/dev/null),$(LOCAL_LINT))

.PHONY: build test test-campaign test-judge test-nidhugg test-checkers test-declarations test-slices test-csmith test-spin test-kernel test-queue test-eva test-goblint test-export test-browser test-reductions test-resume dist bench bench-disk bench-go lint vet clean

build:
	$(GO) build -o soundcheck ./cmd/soundcheck

test:
	$(GO) test ./...

# Holds the explorer to gcc, glibc and the sanitizers, for some fifteen minutes. Needs gcc and Linux.
JUDGE_PROGRAMS ?= 5000
test-judge:
	$(GO) test -tags gcc -count 1 -timeout 240m -run Judge -v ./corpus/internal/judge -programs $(JUDGE_PROGRAMS)

# Needs nidhugg, and the clang and opt of its LLVM.
test-nidhugg:
	$(GO) test -tags nidhugg -count 1 -timeout 120m -run Nidhugg -v ./corpus/internal/judge

# Needs nidhugg, genmc and clang.
test-checkers:
	$(GO) test -tags checkers -count 1 -timeout 60m -run Live -v ./oracle/outside

# Needs gcc.
test-declarations:
	$(GO) test -tags gcc -run Declarations -v ./lang/c

# A seeded part of each test that needs a tool of Debian's. .ci/run installs the tools and runs this.
test-slices: test-declarations
	$(GO) test -tags gcc -timeout 30m -run Judge ./corpus/internal/judge -programs 200
	$(GO) test -tags gcc -timeout 30m -run 'Compiles|Witnesses' ./corpus/export -export.cases 15
	$(GO) test -tags csmith -timeout 30m -run Checksums ./lang/c -csmith.programs 15
	$(GO) test -tags spin -timeout 30m -run 'SPINAgreesOnGenerated|SPINDisagrees' ./lang/promela -programs 32
	$(GO) test -tags kernel -timeout 30m -run Kernel ./oracle -kernel.programs 200
	$(GO) test -tags nats -timeout 30m -run Queue ./cmd/soundcheck

# Needs csmith, libcsmith-dev and gcc.
test-csmith:
	$(GO) test -tags csmith -timeout 60m -run Checksums -v ./lang/c

# Needs spin and a C compiler.
test-spin:
	nice -n 19 $(GO) test -tags spin -timeout 120m -run SPIN -v ./lang/promela

# Needs a C compiler and, for the Linux port, the right to real-time priorities.
test-kernel:
	$(GO) test -tags kernel -timeout 60m -run 'Kernel|Linux' -v ./oracle

# Needs frama-c-base and gcc.
test-eva:
	$(GO) test -tags eva -timeout 60m -run Eva -v ./oracle/outside

# Needs goblint and gcc.
test-goblint:
	$(GO) test -tags goblint -timeout 60m -run LiveGoblint -v ./oracle/outside

# Needs gcc and gcc-multilib.
test-export:
	$(GO) test -tags gcc -timeout 60m -run 'Compiles|Witnesses' -v ./corpus/export

# Needs chromium, or CHROMIUM set to such a browser. SCREENSHOTS names a folder for pictures.
test-browser:
	$(GO) test -tags browser -timeout 30m -run Browser -v ./cmd/soundcheck

# Archives for each of PLATFORMS, with their checksums, in dist/. Needs tar and zip.
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64
dist:
	GO="$(GO)" sh cmd/soundcheck/dist.sh $(PLATFORMS)

# Needs nats-server.
test-queue:
	$(GO) test -tags nats -timeout 30m -run Queue -v ./cmd/soundcheck

# Holds the thread-modular analyzers against the explorer, for some ten minutes.
test-campaign:
	$(GO) test -timeout 120m -run 'TestCampaign$$' -v ./abstract -campaign.programs 58000

# Holds the reduced search against the plain one, for some ten minutes.
test-reductions:
	$(GO) test -timeout 120m -run TestReductionsKeepTheFacts -v ./explore -campaign.programs 50000

# Kills a search that has spilled to disk twenty times.
test-resume:
	$(GO) test -timeout 30m -run TestAKilledSearch -v ./cmd/soundcheck -search.kills 20 -search.size 24 -search.memory 192MiB

# The explorer beside SPIN. Needs spin, gcc and Linux.
bench:
	$(GO) test -tags spin -timeout 60m -run '^$$' -bench AgainstSPIN ./explore

# Searches past the size of memory. Needs Linux, 6 GiB of memory and 10 GiB of disk.
bench-disk:
	$(GO) test -tags spin -timeout 120m -run '^$$' -bench PastMemory ./explore

# The analyzers, the fuzzer's power and the rest.
bench-go:
	$(GO) test -timeout 120m -run '^$$' -bench . -benchmem ./...

lint: $(filter $(LOCAL_LINT),$(LINTER))
	$(LINTER) run ./...

vet:
	$(GO) vet ./...

clean:
	rm -rf soundcheck dist .tools

$(LOCAL_LINT):
	GOBIN="$(CURDIR)/$(@D)" $(GO) install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)
