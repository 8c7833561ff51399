package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestCommands(t *testing.T) {
	folder := t.TempDir()
	for name, content := range map[string]string{
		"nodes.csv":   "~id,~label,name:string\n1,stop,Quay\n2,stop,Mill\n",
		"edges.csv":   "~id,~from,~to,~label\n3,1,2,next\n",
		"pay.csv":     "to,by\nb,a\n",
		"next.groovy": "g.V(1).\n\tout().values('name')",
		"typo.groovy": "g.V(1).\n\totu()",
		"bad.gremlin": "g.addV().otu()",
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	for _, c := range []struct {
		name, args, in string
		status         int
		out, err       string
	}{
		{name: "sample and inline script", args: "run -graph modern -e g.V(4).out().values('lang')", out: "==>java\n==>java\n"},
		{name: "files, with flags on both sides", args: "run --graph @nodes.csv @next.groovy --graph @edges.csv", out: "==>Mill\n"},
		{name: "roles", args: "run -graph @pay.csv -roles source=by,target=to -e g.E().outV().id()", out: "==>a\n"},
		{name: "roles before their graph", args: "run -roles id=1 -graph @pay.csv -e g.V()", status: misused, err: "after the -graph"},
		{
			name: "a warning shows the roles", args: "run -graph @nodes.csv -graph @pay.csv -roles source=by,target=to -e g.E().count()", out: "==>1\n",
			err: "(and 1 more like it)\nnote: @pay.csv was read with -roles 'as=edges, separator=comma, start=1, header=yes, source=2, target=1,",
		},
		{name: "every statement", args: "run -all -graph modern", in: "g.V().count()\nprintln 'a'\ng.V(1)", out: "==>6\na\n==>v[1]\n"},
		{
			name: "the prompt keeps variables through an error", args: "console -graph modern",
			in:  "v = g.V(1).next()\ndef names(t) {\n\n t.values('name') }\nv = g.otu()\nnames(g.V(v).\nout('knows'))\n:vars",
			out: "==>v[1]\n==>vadas\n==>josh\nnames = function names(t)\nv = v[1]\n", err: "otu",
		},
		{
			name: "the prompt's commands", args: "console -graph @nodes.csv -graph @edges.csv",
			in: "n = 1; g.V().drop()\n:reset\n:vars\n:load @next.groovy\n:quit\ng.V()", out: "==>1\n==>Mill\n",
		},
		{name: "standard input", args: "run", in: "println 'hi'\ng.inject([a: 1])", out: "hi\n==>[a:1]\n"},
		{name: "a file for io()", args: "run -file @nodes.csv", in: "g.io('@nodes.csv').read().iterate(); g.V().count()", out: "==>2\n"},
		{
			name: "a large bulk is not expanded", args: "run",
			in: "g.inject(1).repeat(union(identity(), identity()).barrier()).times(40)", out: "==>1 (bulk 1099511627776)\n",
		},
		{
			// Marko's three edges lead to two people and one program, and Josh's two to programs.
			name: "supersteps", args: "run -graph modern -schedule computer -partitions 2 -partition-by property -supersteps",
			in: "g.V(1).out().out().id().order()",
			out: "superstep     local  crossing delivered             bulk\n" +
				"        1         2         1         3                3\n" +
				"        2         0         2         2                2\n==>3\n==>5\n",
		},
		{name: "trace", args: "run -graph modern --trace -e g.V(1)", out: "V(): #1 started at v[1]\nV(): #1 halted at v[1]\n==>v[1]\n"},
		{
			name: "an error is underlined", args: "run @typo.groovy", status: failed,
			err: "@typo.groovy:2:2: unknown step \"otu\"\n   otu()\n   ^^^ did you mean \"out\"?\n",
		},
		{
			name: "an error in a graph is not shown in the script", args: "run -graph @bad.gremlin -e g.V().limit(100)", status: failed,
			err: "@bad.gremlin:1:10: unknown step \"otu\"\n  did you mean \"out\"?\n",
		},
		{
			name: "advice", args: "run -graph modern -e g.V().hasLabel('persn').count()", out: "==>0\n",
			err: "1:16: advice: No vertex or edge has the label \"persn\".\n  g.V().hasLabel('persn').count()\n                 ^^^^^^^\n" +
				"  fix: Change 'persn' to 'person'. Gives 4 instead of 0.\n",
		},
		{name: "no advice", args: "run -graph modern -advice=false -e g.V().hasLabel('persn')"},
		{
			name: "why not", args: "run -graph modern -why-not josh -e g.V().has('age',gt(32)).values('name')", out: "==>peter\n",
			err: "repair 1: Change gt(32) to gte(32). Adds josh.\n  g.V().has('age',gte(32)).values('name')\n",
		},
		{name: "result limit", args: "run -max-results 1 -e g.inject(1,2)", status: failed, err: "limit of 1 results"},
		{name: "time limit", args: "run -timeout 20ms -e g.inject(1).repeat(identity())", status: failed, err: "time limit of 20ms"},
		{name: "missing graph", args: "run -graph modrn -e g.V()", status: failed, err: `did you mean "modern"?`},
		{name: "two scripts", args: "run @nodes.csv @next.groovy", status: misused, err: "put -graph before"},
		{name: "unknown command", args: "walk", status: misused, err: "usage:"},
		{name: "batch", args: "batch", in: "{}", out: `{"error":{"message":"the request has no \"script\""}}` + "\n"},
	} {
		t.Run(c.name, func(t *testing.T) {
			located := func(text string) string { return strings.ReplaceAll(text, "@", folder+"/") }
			args := strings.Fields(c.args)
			for i := range args {
				args[i] = located(args[i])
			}
			var out, errs strings.Builder
			status := dispatch(t.Context(), args, streams{strings.NewReader(located(c.in)), &out, &errs})
			if status != c.status || out.String() != c.out || !strings.Contains(errs.String(), located(c.err)) {
				t.Errorf("got status %d, output %q, errors %q\nwant status %d, output %q, errors %q",
					status, &out, &errs, c.status, c.out, located(c.err))
			}
		})
	}
}
