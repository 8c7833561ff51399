// Command shrink rewrites a WebAssembly program from Go's linker to be smaller and faster.
// docs/shrink.md says what it changes.
package main

import (
	_ "embed"
	"flag"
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
	reorder := flag.Bool("reorder", false, "also put like functions together, which takes longer and compresses better")
	if flag.Parse(); flag.NArg() != 2 {
		fmt.Fprintln(os.Stderr, "usage: shrink [-reorder] IN OUT")
		os.Exit(2)
	}
	if err := shrinkFile(flag.Arg(0), flag.Arg(1), *reorder); err != nil {
		fmt.Fprintf(os.Stderr, "shrink: %s: %v\n", flag.Arg(0), err)
		os.Exit(1)
	}
}

func shrinkFile(in, out string, reorder bool) error {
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
	if reorder {
		m.reorder(m.mostCalledFirst(orderByLikeness(m.bodies)))
	}
	return os.WriteFile(out, m.encode(), 0o666)
}
