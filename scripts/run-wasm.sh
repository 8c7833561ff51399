#!/bin/sh
# Runs a Go WASM program in Node, rewritten as the engine is, so that every test also tests the rewriting.
set -eu

program=$1
shift
if [ -z "${NO_REWRITE:-}" ]; then
	"$(dirname "$0")/../.tools/shrink" "$program" "$program.shrunk"
	program=$program.shrunk
fi
# Go's own launcher enlarges the stack, which would hide overflows that a browser has.
# The environment is emptied because a Go WASM program takes only a few kilobytes of it.
exec env -i "CI=${CI:-}" "$(command -v node)" "$(go env GOROOT)/lib/wasm/wasm_exec_node.js" "$program" "$@"
