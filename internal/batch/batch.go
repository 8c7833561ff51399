// Package batch answers requests that name their graph by files, one JSON line for each.
package batch

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"gremlin-playground/core"
	"gremlin-playground/core/diag"
	"gremlin-playground/core/format"
	"gremlin-playground/internal/jsoncodec"
	"gremlin-playground/internal/wire"
	"gremlin-playground/samples"
)

// Request is one line of input.
type Request struct {
	// Graph lists the files that together make the graph. None is the empty graph.
	Graph []string `json:"graph"`
	// Roles says how to read each of those files that is a table.
	Roles []string `json:"roles"`
	// MaxWork bounds a run by the traversers that it handles, which unlike time is the same on every machine.
	MaxWork int64 `json:"maxWork"`
	wire.Query
	wire.Questions
	Marking
}

// maxGraphs is how many graphs stay loaded between requests.
const maxGraphs = 8

// Runner answers requests, each on the graph as its files describe it. The zero Runner is ready.
type Runner struct {
	// loaded has the most recently used graph last.
	loaded []loadedGraph
}

type loadedGraph struct {
	// key has the name, size and time of each file, and the roles, so that an edited file is read again.
	key      string
	engine   *core.Engine
	warnings []string
}

// Serve answers each line of in until it ends. A bad request gets an error as its reply, and a blank line none.
func (r *Runner) Serve(ctx context.Context, in io.Reader, out io.Writer) error {
	lines := bufio.NewReader(in)
	for {
		line, err := lines.ReadBytes('\n')
		if line = bytes.TrimSpace(bytes.TrimPrefix(line, []byte("\ufeff"))); len(line) > 0 {
			if _, err := out.Write(append(r.Answer(ctx, line), '\n')); err != nil {
				return err
			}
		}
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
	}
}

// Answer returns the reply to one request.
func (r *Runner) Answer(ctx context.Context, line []byte) []byte {
	var asked Request
	if err := jsoncodec.Unmarshal(line, &asked); err != nil {
		return wire.Failure(diag.Failf("cannot read the request: %v", err).
			WithHint(`write one object on a line, as in {"graph": ["modern.json"], "script": "g.V()"}`))
	}
	request, err := asked.Request()
	if err != nil {
		return wire.Failure(err)
	}
	request.Limits.Work = asked.MaxWork
	graph, err := r.graph(ctx, asked.Graph, asked.Roles)
	if err != nil {
		return wire.Failure(err)
	}
	engine := graph.engine
	reply := asked.AddAnswers(ctx, engine, request, wire.Answer(ctx, engine, request))
	return wire.WithWarnings(asked.withCheck(ctx, engine, request, reply), graph.warnings)
}

func (r *Runner) graph(ctx context.Context, paths, roles []string) (loadedGraph, error) {
	key := fmt.Sprintf("%q\n", roles)
	for _, path := range paths {
		info, err := os.Stat(path)
		if err != nil {
			return loadedGraph{}, unreadable(path, err)
		}
		key += fmt.Sprintf("%q %d %d\n", path, info.Size(), info.ModTime().UnixNano())
	}
	found := loadedGraph{key: key}
	if at := slices.IndexFunc(r.loaded, func(g loadedGraph) bool { return g.key == key }); at >= 0 {
		found = r.loaded[at]
		r.loaded = slices.Delete(r.loaded, at, at+1)
	} else if err := found.load(ctx, paths, roles); err != nil {
		return found, err
	}
	if r.loaded = append(r.loaded, found); len(r.loaded) > maxGraphs {
		r.loaded = slices.Delete(r.loaded, 0, 1)
	}
	return found, nil
}

func (g *loadedGraph) load(ctx context.Context, paths, roles []string) error {
	g.engine = core.New()
	var files []format.File
	for _, path := range paths {
		named, err := ReadGraph(path)
		if err != nil {
			return err
		}
		files = append(files, named...)
	}
	if err := wire.StateRoles(files, roles); err != nil || len(files) == 0 {
		return err
	}
	report, err := g.engine.Load(ctx, files...)
	g.warnings = report.Warnings
	return err
}

// ReadGraph reads the file at a path, or else the files of the sample of that name.
func ReadGraph(name string) ([]format.File, error) {
	file, err := ReadFile(name)
	if err == nil {
		return []format.File{file}, nil
	}
	if files, notSample := samples.Files(name, samples.FromDisk); notSample == nil {
		return files, nil
	}
	return nil, samples.Explain(name, err)
}

// ReadFile reads a graph file, but no more of one than the engine would accept.
func ReadFile(path string) (format.File, error) {
	file, err := os.Open(path)
	if err != nil {
		return format.File{}, unreadable(path, err)
	}
	defer file.Close()
	content, err := io.ReadAll(io.LimitReader(file, format.MaxFileBytes+1))
	if err != nil {
		return format.File{}, unreadable(path, err)
	}
	return format.File{Name: path, Data: content}, nil
}

func unreadable(path string, err error) error {
	if cause, ok := errors.AsType[*os.PathError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("cannot read %s: %w", path, err)
}
