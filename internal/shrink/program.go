package main

import (
	"slices"
	"strings"
)

// knownGo is the version whose code and tables have been checked against this program.
const knownGo = "go1.26"

// wrapperKind is the runtime's FuncIDWrapper.
const wrapperKind = 23

// program is a module with what the runtime knows of each of its functions.
type program struct {
	*module
	*tables
}

func (p *program) recordOf(function int64) *record { return p.records[int(function)-p.imports] }

// isHelper reports whether a function is called in WebAssembly's way and leaves the stack where it is.
func (p *program) isHelper(function int64) bool {
	if int(function) < p.imports {
		return false
	}
	name := p.recordOf(function).name
	return name == "runtime.wasmDiv" || strings.HasPrefix(name, "runtime.gcWriteBarrier")
}

func (p *program) neverReturns(function int64) bool {
	name, ok := strings.CutPrefix(p.recordOf(function).name, "runtime.")
	return ok && (strings.HasPrefix(name, "goPanic") || slices.Contains([]string{
		"gopanic", "throw", "panicdivide", "panicshift", "panicwrap", "panicrangestate", "panicdottypeE", "panicdottypeI",
		"panicnildottype", "panicmakeslicelen", "panicmakeslicecap", "panicunsafeslicelen", "panicunsafeslicenilptr",
		"panicunsafestringlen", "panicunsafestringnilptr",
	}, name))
}

// rewrite replaces every function that it can, and returns the names of the compiled Go functions that it could not.
func (p *program) rewrite() (left []string) {
	for i, r := range p.records {
		body := p.bodies[i]
		if !followsConvention(body) {
			continue
		}
		// recover() counts the callers that are not wrappers, those inlined into a wrapper too.
		if r.flags&assemblyFlag != 0 || r.kind == wrapperKind && r.data[inlineTree] != nil {
			p.bodies[i] = adapt(body)
		} else if p.bodies[i] = p.optimize(r, body); p.bodies[i] == nil {
			p.bodies[i], left = adapt(body), append(left, r.name)
		}
	}
	run := p.exported("run")
	locals, code := splitBody(p.bodies[run])
	p.bodies[run] = slices.Concat(locals, p.write(), code)
	return left
}

func (p *program) optimize(r *record, body []byte) []byte {
	f := p.lift(r, body)
	if f == nil {
		return nil
	}
	f.simplify()
	f.tidy()
	f.substitute()
	f.tidy()
	f.simplify()
	whole := f.nest()
	if whole == nil {
		return nil
	}
	return f.emit(whole)
}
