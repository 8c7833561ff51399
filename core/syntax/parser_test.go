package syntax

import (
	"fmt"
	"strings"
	"testing"

	"gremlin-playground/core/diag"
)

// outline prints a tree with its structure made explicit.
func outline(n Node) string {
	list := func(nodes []Node) string {
		texts := make([]string, len(nodes))
		for i, n := range nodes {
			texts[i] = outline(n)
		}
		return strings.Join(texts, " ")
	}
	switch n := n.(type) {
	case *Name:
		return n.Text
	case *Number:
		return n.Text
	case *String:
		return fmt.Sprintf("%q", n.Text())
	case *Statement:
		return outline(n.X)
	case *Chain:
		text := ""
		if n.Root != nil {
			text = outline(n.Root)
		}
		for _, link := range n.Links {
			if text += "." + link.Name; link.Kind != Field {
				text += "(" + list(link.Args) + ")"
			}
		}
		return text
	case *Binary:
		text := outline(n.First)
		for _, operation := range n.Rest {
			text = "(" + text + " " + operation.Op + " " + outline(operation.X) + ")"
		}
		return text
	case *List:
		if n.Set {
			return "set[" + list(n.Items) + "]"
		}
	}
	var children []Node
	Walk(n, func(child Node) bool {
		if child != n {
			children = append(children, child)
		}
		return child == n
	})
	return strings.TrimPrefix(fmt.Sprintf("%T[%s]", n, list(children)), "*syntax.")
}

func TestShapes(t *testing.T) {
	for _, c := range []struct{ src, want string }{
		{"1 + 2 * 3 - 4 < 5 && x", "((((1 + (2 * 3)) - 4) < 5) && x)"},
		{"a -1", "(a - 1)"},
		{"f(1..3, 1.5, 1.e)", ".f((1 .. 3) 1.5 1.e)"},
		{"g.V()\n  .out().\n  in()\ng.E()", "g.V().out().in(); g.E()"},
		{"x = 1\n(1..2).each{}", "Assign[x 1]; Group[(1 .. 2)].each(Closure[])"},
		{"f({1}, {it}, {a: 1}, {a, b}, {a, b -> a}, {})", ".f(set[1] Closure[it] Map[a 1] set[a b] Closure[a] set[])"},
		{"g.<String>values('a').Fold<int>()", `g.values("a").Fold()`},
		{"a < b; Map<String, List<Integer>> m = (Map) x", "(a < b); Assign[m (x as Map)]"},
		{"t = g.V();[]\nt", "Assign[t g.V()]; t"},
		{"f(a: 1, 2)", ".f(2 Map[a 1])"},
		{"for x in y:\n  a()\n  if x:\n    b()\nc()", "ForEach[y .a() If[x .b()]]; .c()"},
		{"if a:\n  if b:\n    x\nelse:\n  y", "If[a If[b x] y]"},
		{"'#' + \"//\" # gone", `("#" + "//")`},
		{"g.inject('a\n==>b\ngremlin> c')", `g.inject("a\n==>b\ngremlin> c")`},
		{"\ufeffg.V().\u00a0\r\n out()\u200b", "g.V().out()"},
	} {
		script, err := Parse(c.src)
		if err != nil {
			t.Errorf("%q: %v", c.src, err)
			continue
		}
		var got []string
		for _, statement := range script.Statements {
			got = append(got, outline(statement))
		}
		if text := strings.Join(got, "; "); text != c.want {
			t.Errorf("%q\n got %s\nwant %s", c.src, text, c.want)
		}
	}
}

func TestSpansPointIntoThePaste(t *testing.T) {
	src := "gremlin&gt; g.V().has(‘né’). //// (1)\n......1>   out( 'x' )\n==>v[1]"
	script, err := Parse(src)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, link := range script.Statements[0].(*Statement).X.(*Chain).Links {
		got = append(got, src[link.Span.Start:link.Span.End])
	}
	if text, want := strings.Join(got, "|"), "V()|has(‘né’)|out( 'x' )"; text != want {
		t.Errorf("got %s, want %s", text, want)
	}
}

func TestLongChainsAreFlat(t *testing.T) {
	script, err := Parse("g" + strings.Repeat(".addV('a')", 20_000) + "\n1" + strings.Repeat(" + 1", 20_000))
	if err != nil {
		t.Fatal(err)
	}
	links := len(script.Statements[0].(*Statement).X.(*Chain).Links)
	operations := len(script.Statements[1].(*Statement).X.(*Binary).Rest)
	if links != 20_000 || operations != 20_000 {
		t.Errorf("got %d links and %d operations, want 20000 of each", links, operations)
	}
}

func TestLimits(t *testing.T) {
	nested := func(n int) string { return strings.Repeat("f(", n) + strings.Repeat(")", n) }
	if _, err := Parse(nested(MaxNesting)); err != nil {
		t.Errorf("nesting at the limit: %v", err)
	}
	const many = 10 * MaxNesting
	for _, src := range []string{
		nested(MaxNesting + 1),
		strings.Repeat("[", many),
		strings.Repeat("!", many) + "x",
		strings.Repeat("x = ", many) + "1",
		strings.Repeat("a ? b : ", many) + "1",
		strings.Repeat("x -> ", many) + "1",
		strings.Repeat("(int) ", many) + "1",
		strings.Repeat("if (a) ", many) + "1",
		"x = " + strings.Repeat("not ", many) + "1",
		"x = " + strings.Repeat("async ", many) + "1",
		strings.Repeat(" ", MaxBytes+1),
	} {
		if _, err := Parse(src); err == nil || !strings.Contains(err.Msg, "limit") {
			t.Errorf("%.20q: got %v, want an error that names the limit", src, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		"gremlin> g.V().has(‘a’, \"${x.y} $z\"). //1\\\n......1> out() <2>\n==>v[1]\n:remote x",
		"for (int i = 0; i < 3; i++) { [a: 1..2].each { k, v -> println k } }",
		"def f(a, b=1):\n  return [x for x in a if x]\ntry:\n  f(f'{a}')\nexcept E as e:\n  pass",
		"func main() { x, err := map[string]interface{}{\"a\": []int{1}}\nif err != nil { return } }",
		"const {a} = await (async () => { new Map([[1, `${b}`]]) })(); var d = new D<a,b>{{1,2},[3]=4};",
		"```\ncurl -d '{\"gremlin\":\"g\"}' \\\n x?gremlin=%28\n```\nstep a(b) = c(/d/)\n@Test\nimport (\na)",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, src string) {
		check := func(span diag.Span) {
			if span.Start < 0 || span.Start > span.End || span.End > len(src) {
				t.Fatalf("span %v is outside a text of %d bytes", span, len(src))
			}
		}
		script, err := Parse(src)
		if err != nil {
			check(err.Span)
			return
		}
		for _, note := range script.Notes {
			check(note.Span)
		}
		for _, statement := range script.Statements {
			Walk(statement, func(n Node) bool { check(n.Span()); return true })
		}
	})
}

func BenchmarkParseLongChain(b *testing.B) {
	src := "g" + strings.Repeat(".\n  addV('person').property('name', 'marko').as('a')", 20_000)
	b.SetBytes(int64(len(src)))
	for b.Loop() {
		if _, err := Parse(src); err != nil {
			b.Fatal(err)
		}
	}
}
