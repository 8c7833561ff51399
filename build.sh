#!/usr/bin/env bash
# Builds, serves and tests the playground. Needs Go and Node; installs the rest.
set -euo pipefail

caller=$PWD
cd "$(dirname "${BASH_SOURCE[0]}")"

golangci_version=v2.15.0
golangci=.tools/golangci-lint-$golangci_version
shared=../shared

# The rewriter accepts one Go release, which the go command fetches if another is installed.
if [[ -z ${NO_REWRITE:-} ]]; then
	GOTOOLCHAIN=$(<internal/shrink/go-release.txt)
	export GOTOOLCHAIN
fi

# With the same flags everywhere, Go's library is compiled once. Debug information is a good part of that time.
export GOFLAGS="${GOFLAGS:-} -trimpath -gcflags=all=-dwarf=false"

usage() {
	cat <<'TEXT'
usage: ./build.sh COMMAND

  serve [-addr HOST:PORT]     build, then serve dist/ on loopback
  build                       build the static site into dist/
  test                        run the linters and every test
  lint                        run the linters and the type checker alone
  conformance [--wasm] [-dialect D] [-run REGEXP] [-brief] [FOLDER]
                              run TinkerPop's Gherkin scenarios; Maven fetches them if need be
  bench [CASES]               time queries natively, in Chromium and on TinkerGraph

With NO_REWRITE=1, the engine stays as Go linked it: quicker to build, and twice the download.
TEXT
}

announce() { printf '\n== %s (at %ds)\n' "$1" "$SECONDS"; }

fail() {
	printf 'build.sh: %s\n' "$1" >&2
	exit 1
}

have() { command -v "$1" >/dev/null; }

need_go() { have go || fail "Go is missing: install it from https://go.dev/dl/"; }

install_packages() {
	have npm || fail "Node is missing: install version 20 or later from https://nodejs.org/"
	if ! cmp -s package-lock.json node_modules/.installed-lock; then
		npm ci --no-audit --no-fund
		cp package-lock.json node_modules/.installed-lock
	fi
}

install_golangci() {
	[[ -x $golangci ]] && return
	echo "Compiling golangci-lint $golangci_version into .tools/; this takes a few minutes, once."
	GOBIN=$PWD/.tools go install -ldflags='-s -w' "github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$golangci_version"
	mv .tools/golangci-lint "$golangci"
}

find_chromium() {
	local name
	for name in "${CHROMIUM:-}" chromium chromium-browser google-chrome \
		"/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"; do
		command -v "$name" && return
	done
	return 1
}

install_chromium() {
	find_chromium >/dev/null && return
	if ((EUID != 0)) || ! have apt-get; then
		fail "the page's tests need Chromium: install it (on Debian, sudo apt-get install chromium), or set CHROMIUM to its path"
	fi
	echo "Installing Chromium."
	apt-get update -qq
	DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends chromium fonts-dejavu-core >/dev/null
}

in_wasm() { GOOS=js GOARCH=wasm "$@"; }

# Prints the command that runs a Go WASM program.
wasm_launcher() {
	go build -o .tools/shrink ./internal/shrink
	printf "'%s'" "$PWD/scripts/run-wasm.sh"
}

build() {
	install_packages
	npm run --silent bundle
	node scripts/compress.js dist
}

serve() {
	build
	go build -o .tools/serve serve.go
	exec .tools/serve "$@"
}

conformance() {
	local program=$PWD/.tools/conformance
	if [[ ${1:-} == --wasm ]]; then
		in_wasm go build -o "$program.wasm" ./internal/conformance
		program="$(wasm_launcher) '$program.wasm'"
		shift
	else
		go build -o "$program" ./internal/conformance
		program="'$program'"
	fi
	local suite=$PWD/$shared/tinkerpop
	if [[ ! -d $shared ]]; then
		suite=$PWD/.tools/tinkerpop
		[[ -d $suite ]] || have mvn || fail "fetching TinkerPop's scenarios needs Java and Maven"
		scripts/fetch-scenarios.sh .tools
	fi
	# A folder on the command line is relative to where the user stands.
	(cd "$caller" && eval "$program" '-suite "$suite" "$@"')
}

bench() {
	[[ -d $shared ]] || fail "the benchmark reads its cases and graphs from $shared"
	install_chromium >&2
	install_packages >&2
	npm run --silent bundle >&2
	CHROMIUM=$(find_chromium) node scripts/bench/main.js ${1:+"$(cd "$caller" && realpath "$1")"}
}

lint() {
	install_packages
	install_golangci

	announce "gofmt"
	local unformatted
	unformatted=$(find . -name '*.go' -not -path './node_modules/*' -not -path './.*' -exec gofmt -l {} +)
	[[ -z $unformatted ]] || fail "run gofmt -w on: $unformatted"

	announce "golangci-lint, which includes go vet, native and js/wasm"
	"$golangci" run
	in_wasm "$golangci" run

	announce "Biome and tsc"
	npm run --silent lint
	npm run --silent typecheck
}

test_all() {
	[[ -d $shared || ${CI:-} != true ]] || fail "$shared is missing, and CI needs its cases and graphs"

	announce "Setting up"
	# Chromium's install waits on the network and the disk while the linter's keeps the cores busy.
	install_chromium &
	local chromium_install=$!
	install_golangci
	wait "$chromium_install"
	CHROMIUM=$(find_chromium)
	export CHROMIUM

	lint

	announce "Go tests, native"
	go test -vet=off ./...
	announce "Go tests, with the race detector"
	if [[ $(go env CGO_ENABLED) == 1 || ${CI:-} == true ]]; then
		go test -vet=off -race ./gremlin
	else
		echo "Skipped, because the race detector needs a C compiler."
	fi
	announce "Go tests, js/wasm"
	in_wasm go test -vet=off -short -exec "$(wasm_launcher)" ./...

	if [[ -d $shared ]] || have mvn; then
		announce "TinkerPop's scenarios, native"
		conformance
		announce "TinkerPop's scenarios, traced"
		conformance -trace
		announce "TinkerPop's scenarios, js/wasm"
		conformance --wasm
		announce "TinkerPop 3.7's scenarios"
		local older=$shared/tinkerpop-3.7
		[[ -d $shared ]] || older=.tools/tinkerpop-3.7
		conformance -dialect 3.7 "$PWD/$older/features"
	else
		echo "TinkerPop's scenarios are skipped, because fetching them needs Java and Maven."
	fi

	announce "The page"
	build
	npm run --silent test:unit
	npm run --silent test:page

	announce "The JavaScript API and the Cloudflare Worker"
	npm run --silent test:api

	announce "A real Gremlin Server"
	npm run --silent test:server

	announce "The npm package"
	npm run --silent test:package

	announce "All passed"
	[[ -d $shared ]] ||
		echo "Skipped, because $shared is missing: the case files, and the Go and page tests that read its graphs."
}

command=${1:-}
(($# == 0)) || shift
case $command in
serve | build | lint | bench | conformance)
	need_go
	"$command" "$@"
	;;
test)
	need_go
	test_all
	;;
help | -h | --help) usage ;;
*)
	usage >&2
	exit 2
	;;
esac
