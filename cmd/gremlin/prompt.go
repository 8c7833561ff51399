package main

import (
	"bufio"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"

	"golang.org/x/term"

	"gremlin-playground/core"
	"gremlin-playground/core/script"
	"gremlin-playground/core/syntax"
	"gremlin-playground/internal/console"
)

const promptHelp = `Type Gremlin. A statement that is unfinished goes on in the next line, and an empty line gives it up.
  :vars        list the variables, functions and words
  :load FILE   run a script file here
  :trace       turn the printing of traces on or off
  :reset       return to the graph as it was loaded, with no variables
  :quit        leave, as does Ctrl+D. Ctrl+C stops a run.
`

// prompt is gremlin console: it runs one statement after another, each with the variables of those before.
type prompt struct {
	runCommand
	engine   *core.Engine
	readLine func(prompt string) (string, error)
}

func converse(ctx context.Context, args []string, std streams) int {
	p := prompt{runCommand: runCommand{streams: std, interactive: true}}
	if err := p.parse(args); errors.Is(err, flag.ErrHelp) {
		return succeeded
	} else if err != nil {
		return misused
	}
	if !p.reset(ctx) {
		return failed
	}
	p.readLine = plainLines(std.in)
	if file, ok := terminalOf(std.in); ok {
		p.readLine = editedLines(file, std.out)
		fmt.Fprintf(std.out, "g is a source on %s. Type :help for the commands.\n", p.engine.Graph())
	}
	for {
		text, err := p.readStatement()
		if !p.obey(ctx, text) || errors.Is(err, io.EOF) {
			return succeeded
		} else if err != nil {
			fmt.Fprintln(std.err, "gremlin:", err)
			return failed
		}
	}
}

func terminalOf(in io.Reader) (*os.File, bool) {
	file, ok := in.(*os.File)
	return file, ok && term.IsTerminal(int(file.Fd()))
}

// plainLines reads from a pipe or a file, and shows no prompt.
func plainLines(in io.Reader) func(string) (string, error) {
	lines := bufio.NewReader(in)
	return func(string) (string, error) {
		line, err := lines.ReadString('\n')
		return strings.TrimRight(line, "\r\n"), err
	}
}

// editedLines reads with history and editing. The terminal is raw only meanwhile, so that Ctrl+C can stop a run.
func editedLines(in *os.File, out io.Writer) func(string) (string, error) {
	terminal := term.NewTerminal(struct {
		io.Reader
		io.Writer
	}{in, out}, "")
	return func(prompt string) (string, error) {
		fd := int(in.Fd())
		before, err := term.MakeRaw(fd)
		if err != nil {
			return "", err
		}
		if width, height, err := term.GetSize(fd); err == nil && width > 0 {
			_ = terminal.SetSize(width, height) // it fails only if the output does, which ReadLine reports
		}
		terminal.SetPrompt(prompt)
		line, err := terminal.ReadLine()
		return line, errors.Join(err, term.Restore(fd, before))
	}
}

func (p *prompt) readStatement() (string, error) {
	text, err := p.readLine("gremlin> ")
	for count := 1; err == nil && syntax.Unfinished(text); count++ {
		var line string
		line, err = p.readLine(fmt.Sprintf("......%d> ", count))
		if line == "" && p.onTerminal() {
			break
		}
		text += "\n" + line
	}
	return text, err
}

func (p *prompt) onTerminal() bool {
	_, ok := terminalOf(p.in)
	return ok
}

// obey carries out a command or runs a statement. It returns false to leave.
func (p *prompt) obey(ctx context.Context, text string) bool {
	switch command, argument, _ := strings.Cut(strings.TrimSpace(text), " "); command {
	case "":
	case ":quit", ":q", ":exit", ":x":
		return false
	case ":help", ":h", "?":
		fmt.Fprint(p.out, promptHelp)
	case ":vars":
		for _, variable := range script.List(p.request.Variables) {
			fmt.Fprintf(p.out, "%s = %s\n", variable.Name, variable.Text)
		}
	case ":trace":
		p.request.Trace = !p.request.Trace
		fmt.Fprintln(p.out, "Traces are", map[bool]string{true: "on.", false: "off."}[p.request.Trace])
	case ":reset":
		p.reset(ctx)
	case ":load":
		p.scriptFile = strings.TrimSpace(argument)
		if content, err := os.ReadFile(p.scriptFile); err != nil {
			fmt.Fprintln(p.err, err)
		} else {
			p.runStatements(ctx, string(content))
		}
	default:
		p.scriptFile = ""
		p.runStatements(ctx, text)
	}
	return true
}

func (p *prompt) reset(ctx context.Context) bool {
	engine := core.New()
	if err := p.load(ctx, engine); err != nil {
		console.WriteError(p.err, "", err)
		return false
	}
	p.engine, p.request.Variables, p.request.Console = engine, nil, true
	return true
}

func (p *prompt) runStatements(ctx context.Context, text string) {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt)
	defer stop()
	p.request.Script = text
	p.runScript(ctx, p.engine)
}
