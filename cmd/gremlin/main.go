// Gremlin runs scripts on graph files from the command line. docs/cli.md describes it.
package main

import (
	"context"
	"fmt"
	"io"
	"os"

	"gremlin-playground/internal/batch"
)

const usage = `usage: gremlin run [flags] [SCRIPT-FILE]   run a script and print its results
       gremlin console [flags]             run statements one by one at a prompt; so does gremlin alone
       gremlin batch                       answer JSON requests, one on each line of standard input

"gremlin run -h" lists the flags.
`

// The exit statuses.
const (
	succeeded = iota
	failed
	misused
)

type streams struct {
	in       io.Reader
	out, err io.Writer
}

func main() {
	os.Exit(dispatch(context.Background(), os.Args[1:], streams{os.Stdin, os.Stdout, os.Stderr}))
}

func dispatch(ctx context.Context, args []string, std streams) int {
	_, onTerminal := terminalOf(std.in)
	switch {
	case len(args) == 0 && onTerminal:
		return converse(ctx, nil, std)
	case len(args) > 0 && args[0] == "console":
		return converse(ctx, args[1:], std)
	case len(args) > 0 && args[0] == "run":
		return run(ctx, args[1:], std)
	case len(args) == 1 && args[0] == "batch":
		if err := new(batch.Runner).Serve(ctx, std.in, std.out); err != nil {
			fmt.Fprintln(std.err, "gremlin:", err)
			return failed
		}
		return succeeded
	case len(args) == 1 && (args[0] == "help" || args[0] == "-h" || args[0] == "--help"):
		fmt.Fprint(std.out, usage)
		return succeeded
	}
	fmt.Fprint(std.err, usage)
	return misused
}
