package main

import (
	"bytes"
	"slices"
	"strings"
)

// wrapperKind is the runtime's FuncIDWrapper.
const wrapperKind = 23

// program is a module with what the runtime knows of each of its functions.
type program struct {
	*module
	*tables
	// calls holds those that each body made before it was rewritten.
	calls [][]instruction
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
		"block", "gopanic", "throw", "panicdivide", "panicshift", "panicwrap", "panicrangestate", "panicdottypeE", "panicdottypeI",
		"panicnildottype", "panicmakeslicelen", "panicmakeslicecap", "panicunsafeslicelen", "panicunsafeslicenilptr",
		"panicunsafestringlen", "panicunsafestringnilptr",
	}, name))
}

// rewrite replaces every function that it can, and adapts the rest to be called by those.
func (p *program) rewrite() {
	for _, body := range p.bodies {
		p.calls = append(p.calls, callsOf(body))
	}
	for i, r := range p.records {
		body := p.bodies[i]
		if !followsConvention(body) {
			continue
		}
		switch calls := p.calls[i]; {
		case unused.MatchString(r.name):
			p.bodies[i] = trap
		case len(calls) == 1 && calls[0].op == opCall && int(calls[0].imm) < p.imports:
			p.bodies[i] = adapt(resumeAfterCallbacks(r, body))
		case r.flags&assemblyFlag != 0, p.needsInlineTree(r, calls):
			p.bodies[i] = adapt(body)
		default:
			if p.bodies[i] = p.optimize(r, body); p.bodies[i] == nil {
				p.bodies[i] = adapt(body)
			}
		}
	}
	run := p.exported("run")
	locals, code := splitBody(p.bodies[run])
	p.bodies[run] = slices.Concat(locals, p.write(), code)
}

func callsOf(body []byte) (calls []instruction) {
	_, code := splitBody(body)
	all, _ := decode(code)
	for _, in := range all {
		if in.op == opCall || in.op == opCallIndirect {
			calls = append(calls, in)
		}
	}
	return calls
}

// resumeAfterCallbacks makes a call into JavaScript end as if the goroutine had been put aside. A callback can move
// the stack, and a rewritten function reads the stack pointer again only when it is resumed.
func resumeAfterCallbacks(r *record, body []byte) []byte {
	if strings.HasPrefix(r.name, "runtime.") { // these never call back, and some cannot be resumed
		return body
	}
	returning := func(result byte) []byte { return []byte{byte(opConst32), result, byte(opReturn)} }
	at := bytes.LastIndex(body, returning(0))
	return slices.Concat(body[:at], returning(1), body[at+len(returning(0)):])
}

// needsInlineTree reports whether recover() may depend on what was inlined into a function:
// it counts the callers that are not wrappers, those inlined into a wrapper too.
func (p *program) needsInlineTree(r *record, calls []instruction) bool {
	return r.kind == wrapperKind && r.data[inlineTree] != nil && slices.ContainsFunc(calls, func(call instruction) bool {
		return call.op == opCallIndirect || p.recordOf(call.imm).kind == wrapperKind || p.recovers(call.imm)
	})
}

func (p *program) recovers(function int64) bool {
	return slices.ContainsFunc(p.calls[int(function)-p.imports], func(call instruction) bool {
		return call.op == opCall && int(call.imm) >= p.imports && p.recordOf(call.imm).name == "runtime.gorecover"
	})
}

func (p *program) optimize(r *record, body []byte) []byte {
	f := p.lift(r, body)
	if f == nil {
		return nil
	}
	f.simplify()
	f.tidy()
	f.findShared()
	f.findLive()
	f.trimBarriers()
	f.findLive()
	f.substitute()
	f.tidy()
	f.simplify()
	whole := f.nest()
	if whole == nil {
		return nil
	}
	return f.emit(whole)
}
