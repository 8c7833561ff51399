package main

import (
	"bufio"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"gremlin-playground/core"
	"gremlin-playground/core/diag"
	"gremlin-playground/core/format"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/script"
	"gremlin-playground/core/strategy"
	"gremlin-playground/internal/batch"
	"gremlin-playground/internal/console"
	"gremlin-playground/samples"
)

// runCommand is gremlin run with its flags read.
type runCommand struct {
	streams
	questions     questions
	request       core.Request
	graphs, files []string
	// roles has what -roles states, by the index of its -graph.
	roles      map[int]string
	supersteps bool
	// interactive is set for gremlin console, which takes the same flags but no script.
	interactive bool
	// scriptFile is "-" for standard input, and empty if the script came with -e.
	scriptFile string
	server     struct {
		address, source, user string
		write                 bool
	}
}

func run(ctx context.Context, args []string, std streams) int {
	c := runCommand{streams: std}
	if err := c.parse(args); errors.Is(err, flag.ErrHelp) {
		return succeeded
	} else if err != nil {
		return misused
	}
	engine := core.New()
	if err := c.load(ctx, engine); err != nil {
		console.WriteError(c.err, "", err)
		return failed
	}
	if err := c.readScript(); err != nil {
		console.WriteError(c.err, "", err)
		return failed
	}
	if !c.runScript(ctx, engine) {
		return failed
	}
	return succeeded
}

// runScript runs the request's script, prints what came of it, and reports whether it succeeded.
func (c *runCommand) runScript(ctx context.Context, engine *core.Engine) bool {
	if c.server.address == "" {
		defer fmt.Fprint(c.err, c.questions.answer(ctx, engine, c.request)) // worked out now, and shown last
	}
	err := c.execute(ctx, engine)
	if err != nil {
		console.WriteError(c.err, c.request.Script, err)
	}
	return err == nil
}

func appendTo(list *[]string) func(string) error {
	return func(item string) error {
		*list = append(*list, item)
		return nil
	}
}

// parse reads the flags, which may come before or after the script's file. It reports its own errors.
func (c *runCommand) parse(args []string) error {
	flags := flag.NewFlagSet("gremlin run", flag.ContinueOnError)
	flags.SetOutput(c.err)
	var inline, scriptFiles []string
	flags.Func("graph", "a graph `file`, or a sample: "+strings.Join(samples.AllNames(), ", ")+"; repeat it for more files", appendTo(&c.graphs))
	c.roles = map[int]string{}
	flags.Func("roles", "the `roles` of the columns in the -graph before it, as in source=Payer,target=Payee", func(roles string) error {
		if len(c.graphs) == 0 {
			return errors.New("put it after the -graph that it is for")
		}
		c.roles[len(c.graphs)-1] += roles + ";"
		return nil
	})
	flags.Func("file", "a `file` that io() may read; repeat it for more", appendTo(&c.files))
	flags.Func("e", "the `script` itself, in place of a file or standard input", appendTo(&inline))
	flags.StringVar(&c.request.Dialect, "dialect", "3.8", "3.8, 3.7, or 2015 for the paper's meaning")
	flags.StringVar(&c.request.Schedule, "schedule", "hybrid", "hybrid, depth, breadth or computer")
	flags.IntVar(&c.request.Partitioning.Count, "partitions", 3, "how many partitions the graph computer has, from 1 to 8")
	flags.Func("partition-by", "the `method` that splits the vertices: hash (default), locality, property (the label) or property:KEY", func(method string) error {
		c.request.Partitioning.Method, c.request.Partitioning.Key, _ = strings.Cut(method, ":")
		return nil
	})
	flags.BoolVar(&c.supersteps, "supersteps", false, "print the graph computer's messages in each superstep")
	flags.BoolVar(&c.request.Trace, "trace", false, "print what happened to each traverser of the last traversal")
	flags.DurationVar(&c.request.Limits.Time, "timeout", c.request.Limits.WithDefaults().Time, "the time limit")
	limits, defaults := &c.request.Limits, c.request.Limits.WithDefaults()
	flags.IntVar(&limits.Traversers, "max-traversers", defaults.Traversers, "the most traversers that may wait at one step")
	flags.IntVar(&limits.Results, "max-results", defaults.Results, "the most results of one traversal")
	flags.Int64Var(&limits.Memory, "max-bytes", defaults.Memory, "the most that the heap may grow")
	flags.StringVar(&c.server.address, "server", "", "send the script to the Gremlin Server at this `URL`, as in ws://localhost:8182/gremlin")
	flags.StringVar(&c.server.source, "source", "g", "the server's `name` for its traversal source")
	flags.StringVar(&c.server.user, "user", "", "the user's `name` on the server; the password is read from GREMLIN_PASSWORD")
	flags.BoolVar(&c.server.write, "write", false, "confirm that the script may change the server's graph")
	flags.BoolVar(&c.request.Console, "all", false, "print the results of every statement, not only the last")
	c.questions.declare(flags)
	optimize := flags.Bool("optimize", true, "apply the optimization strategies")
	for {
		if err := flags.Parse(args); err != nil {
			return err
		}
		if flags.NArg() == 0 {
			break
		}
		scriptFiles, args = append(scriptFiles, flags.Arg(0)), flags.Args()[1:]
	}
	if err := c.checkPlace(flags); err != nil {
		fmt.Fprintln(c.err, err)
		return err
	}
	if !*optimize {
		c.request.Optimize = strategy.None
	}
	switch {
	case c.interactive && (len(inline)+len(scriptFiles) > 0 || c.server.address != ""):
		err := errors.New("gremlin console takes no script and no -server; put -graph before each graph file")
		fmt.Fprintln(c.err, err)
		return err
	case len(inline)+len(scriptFiles) > 1:
		err := errors.New("gremlin run takes one script; put -graph before each graph file")
		fmt.Fprintln(c.err, err)
		return err
	case len(inline) == 1:
		c.request.Script = inline[0]
	case len(scriptFiles) == 1:
		c.scriptFile = scriptFiles[0]
	default:
		c.scriptFile = "-"
	}
	return nil
}

// checkPlace refuses a flag that would be ignored where the script runs.
func (c *runCommand) checkPlace(flags *flag.FlagSet) (err error) {
	flags.Visit(func(f *flag.Flag) {
		switch f.Name {
		case "e", "timeout", "dialect":
		case "server", "source", "user", "write":
			if c.server.address == "" {
				err = fmt.Errorf("-%s needs the URL of a -server", f.Name)
			}
		default:
			if c.server.address != "" {
				err = fmt.Errorf("-%s applies to the built-in engine, not to a -server", f.Name)
			}
		}
	})
	return err
}

func (c *runCommand) load(ctx context.Context, engine *core.Engine) error {
	for _, path := range c.files {
		file, err := batch.ReadFile(path)
		if err != nil {
			return err
		}
		engine.Host().Files[path] = file.Data
	}
	var files []format.File
	for i, path := range c.graphs {
		named, err := batch.ReadGraph(path)
		if err != nil {
			return err
		}
		named[0].Roles = c.roles[i]
		files = append(files, named...)
	}
	if len(files) == 0 {
		return nil
	}
	report, err := engine.LoadWith(ctx, c.request, files...)
	c.printReport(report)
	return err
}

func (c *runCommand) printReport(report format.Report) {
	for _, note := range report.Notes {
		if slices.Contains(report.Warnings, note) {
			fmt.Fprintln(c.err, "warning:", note)
		} else {
			fmt.Fprintln(c.err, "note:", note)
		}
	}
	for _, file := range report.Files {
		if len(report.Warnings) > 0 && file.Roles != "" {
			fmt.Fprintf(c.err, "note: %s was read with -roles '%s'\n", file.Name, file.Roles)
		}
	}
}

func (c *runCommand) readScript() error {
	var content []byte
	var err error
	switch c.scriptFile {
	case "":
		return nil
	case "-":
		content, err = io.ReadAll(c.in)
	default:
		content, err = os.ReadFile(c.scriptFile)
	}
	c.request.Script = string(content)
	return err
}

func (c *runCommand) answer(ctx context.Context, engine *core.Engine) (*core.Reply, error) {
	if c.server.address != "" {
		return c.askServer(ctx, engine)
	}
	return engine.Run(ctx, c.request)
}

func (c *runCommand) execute(ctx context.Context, engine *core.Engine) error {
	reply, err := c.answer(ctx, engine)
	for _, note := range reply.Notes {
		line, column := diag.Position(c.request.Script, note.Span.Start)
		fmt.Fprintf(c.err, "%d:%d: note: %s\n", line, column, note.Msg)
	}
	out := bufio.NewWriter(c.out)
	if !c.request.Console {
		reply.Outputs = []script.Output{{Printed: reply.Printed, Results: reply.Results}}
	} else if err == nil {
		c.request.Variables = reply.Variables
	}
	last := writeAllButLastResults(out, reply.Outputs)
	if reply.Trace != nil {
		console.WriteTrace(out, reply.Trace)
	}
	if c.supersteps && reply.Computer != nil {
		console.WriteSupersteps(out, reply.Computer)
	} else if c.supersteps && err == nil {
		fmt.Fprintln(c.err, "note: there were no supersteps; add -schedule computer or withComputer()")
	}
	console.WriteResults(out, last)
	if unwritten := out.Flush(); err == nil {
		return unwritten
	}
	located := diag.At(diag.Span{}, err)
	if c.scriptFile != "-" {
		located.File = c.scriptFile
	}
	return located
}

// writeAllButLastResults leaves the last statement's results for after its trace.
func writeAllButLastResults(out io.Writer, outputs []script.Output) (last []plan.Result) {
	for _, output := range outputs {
		console.WriteResults(out, last)
		for _, line := range output.Printed {
			fmt.Fprintln(out, line)
		}
		last = output.Results
	}
	return last
}
