// Command shrink rewrites a WebAssembly program from Go's linker to be smaller and faster.
// docs/shrink.md says what it changes.
package main

import (
	"fmt"
	"os"
)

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
	if m.madeBy(knownGo) {
		t, err := readTables(m.memory)
		if err != nil {
			return err
		}
		(&program{module: m, tables: t}).rewrite()
	} else {
		fmt.Fprintf(os.Stderr, "shrink: only programs from %s are rewritten, so this one stays larger and slower\n", knownGo)
	}
	return os.WriteFile(out, m.encode(), 0o666)
}
