// Command shrink rewrites a WebAssembly program from Go's linker to be smaller and faster.
// docs/shrink.md says what it changes.
package main

import (
	_ "embed"
	"fmt"
	"os"
	"strings"
)

// checkedRelease names the Go release whose code and tables have been checked against this program.
// The build reads the same file to choose its toolchain.
//
//go:embed go-release.txt
var checkedRelease string

func main() {
	if len(os.Args) != 3 {
		fmt.Fprintln(os.Stderr, "usage: shrink IN OUT")
		os.Exit(2)
	}
	if err := shrinkFile(os.Args[1], os.Args[2]); err != nil {
		fmt.Fprintf(os.Stderr, "shrink: %s: %v\n", os.Args[1], err)
		os.Exit(1)
	}
}

func shrinkFile(in, out string) error {
	wasm, err := os.ReadFile(in)
	if err != nil {
		return err
	}
	m, err := readModule(wasm)
	if err != nil {
		return err
	}
	if found, want := m.goRelease(), strings.TrimSpace(checkedRelease); found != want {
		return fmt.Errorf("it was linked by %q, and only %s is known: set GOTOOLCHAIN=%[2]s, or NO_REWRITE=1 to build without rewriting", found, want)
	}
	t, err := readTables(m.memory)
	if err != nil {
		return err
	}
	(&program{module: m, tables: t}).rewrite()
	return os.WriteFile(out, m.encode(), 0o666)
}
