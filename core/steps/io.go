package steps

import (
	"maps"
	"path"
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/format"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

func ioSteps() []*plan.Decl {
	return []*plan.Decl{{
		Name: "io", Kind: plan.SideEffect, Traits: plan.Starts | plan.Writes, Shapes: "file:string", Modulators: "with read write",
		Doc: "With read(), adds a file to the graph; with write(), saves the graph as GraphSON (.json) or GraphML (.xml). " +
			"The files are named and in memory: it never touches a disk.",
		Example: `g.io("copy.json").write().iterate(); g.V().drop().iterate(); g.io("copy.json").read().iterate(); g.V().count()`,
		Build:   build(buildIO),
	}}
}

func buildIO(b *builder) op {
	name, reads := b.Get("file").Str(), b.Modulator("read") != nil
	option, transfer := "~tinkerpop.io.writer", writeGraphFile
	if reads {
		option, transfer = "~tinkerpop.io.reader", readGraphFile
	}
	kind := strings.TrimPrefix(strings.ToLower(path.Ext(name)), ".")
	if chosen := b.Setting(option); !chosen.IsNone() {
		kind = chosen.String()
	}
	switch {
	case !b.Starts():
		return b.Fail("io() must come straight after g")
	case reads == (b.Modulator("write") != nil):
		return b.Fail("IO mode was not set to read() or write()")
	case kind == "kryo" || kind == "gryo":
		return b.FailWith(diag.Failf("Gryo is a format for Java only").WithHint("use GraphSON (.json) or GraphML (.xml)"))
	}
	return machine.Each(func(r *run, _ *traverser, _ *emitter) error { return transfer(r, name, kind) })
}

// readGraphFile needs no word on the format, which shows in the content.
func readGraphFile(r *run, name, _ string) error {
	files := hostOf(r).Files
	content, ok := files[name]
	if !ok { // a file that was dropped on the page has lost its folder
		content, ok = files[path.Base(name)]
	}
	if !ok {
		return diag.Failf("%s does not exist", name).
			WithHint("io() sees only the files that were loaded or written here, never the disk").
			Suggest(name, slices.Sorted(maps.Keys(files)))
	}
	if err := r.Reserve(int64(len(content))); err != nil {
		return err
	}
	report, err := format.Read(r.Graph, []format.File{{Name: name, Data: content}})
	switch {
	case err != nil:
		// The error's own line and column are in the file, so they go into the message.
		return &diag.Error{Msg: err.Error(), Hint: diag.At(diag.Span{}, err).Hint}
	case len(report.Scripts) > 0:
		return diag.Failf("%s is a Gremlin script, which io() does not run", name)
	}
	return nil
}

func writeGraphFile(r *run, name, kind string) error {
	chosen, known := map[string]format.Format{
		"json": format.GraphSON, "graphson": format.GraphSON, "xml": format.GraphML, "graphml": format.GraphML,
	}[kind]
	if !known {
		return diag.Failf("Could not detect the file format of %s", value.Quote(name)).
			WithHint("end the name in .json or .xml, or add with(IO.writer, IO.graphson)")
	}
	written, err := format.Write(r.Graph, chosen)
	if err != nil {
		return err
	}
	if err := r.Reserve(int64(len(written[0].Data))); err != nil {
		return err
	}
	host := hostOf(r)
	host.Files = maps.Clone(host.Files) // The engine's map changes only when the script commits.
	host.Files[name] = written[0].Data
	return nil
}
