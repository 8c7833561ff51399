package graphson

import (
	"slices"
	"strings"
	"testing"

	"gremlin-playground/core/format/jsontext"
	"gremlin-playground/core/value"
)

// Each is in the form that Encode writes, and comes with what the console prints for it.
var canonical = [][2]string{
	{`null`, `null`},
	{`{"@type":"g:Int64","@value":9007199254740993}`, `9007199254740993`},
	{`{"@type":"g:Float","@value":0.1}`, `0.1`},
	{`{"@type":"g:Double","@value":"-Infinity"}`, `-Infinity`},
	{`{"@type":"gx:BigDecimal","@value":1.50}`, `1.50`},
	{`{"@type":"gx:BigInteger","@value":123456789012345678901234567890}`, `123456789012345678901234567890`},
	{`{"@type":"gx:OffsetDateTime","@value":"2007-12-03T10:15:30+01:00"}`, `2007-12-03T10:15:30+01:00`},
	{`{"@type":"g:UUID","@value":"00000000-0000-4000-8000-000000000001"}`, `00000000-0000-4000-8000-000000000001`},
	{`{"@type":"g:Map","@value":[{"@type":"g:T","@value":"id"},true,{"@type":"g:Direction","@value":"IN"},{"@type":"gx:Byte","@value":-1}]}`, `[id:true,IN:-1]`},
	{`{"@type":"g:BulkSet","@value":["a",{"@type":"g:Int64","@value":2}]}`, `[a,a]`},
	{`{"@type":"g:Tree","@value":[{"key":"a","value":{"@type":"g:Tree","@value":[]}}]}`, `[a:[]]`},
	{`{"@type":"g:Path","@value":{"labels":{"@type":"g:List","@value":[{"@type":"g:Set","@value":["x"]}]},"objects":{"@type":"g:List","@value":["a"]}}}`, `[a]`},
	{`{"@type":"g:Property","@value":{"key":"k","value":"v"}}`, `p[k->v]`},
	{`{"@type":"g:Vertex","@value":{"id":"a","label":"p","properties":{"k":[{"@type":"g:VertexProperty","@value":` +
		`{"id":"i","label":"k","value":"v","properties":{"m":true}}}]}}}`, `v[a]`},
	{`{"@type":"g:Edge","@value":{"id":"e","label":"k","inVLabel":"q","outVLabel":"p","inV":"b","outV":"a",` +
		`"properties":{"w":{"@type":"g:Property","@value":{"key":"w","value":"v"}}}}}`, `e[e][a-k->b]`},
	{`{"@type":"tinker:graph","@value":{"vertices":[{"@type":"g:Vertex","@value":{"id":"a","label":"p"}}],"edges":[]}}`, `tinkergraph[vertices:1 edges:0]`},
}

func decode(text string) (value.Value, error) {
	j, err := jsontext.Parse(text)
	if err != nil {
		return value.Null, err
	}
	return Decode(j)
}

func encode(t *testing.T, v value.Value) string {
	var w jsontext.Writer
	if err := EncodeWithProperties(&w, v); err != nil {
		t.Fatal(err)
	}
	return string(w.Bytes())
}

func TestDecodeThenEncode(t *testing.T) {
	for _, c := range canonical {
		v, err := decode(c[0])
		if err != nil || v.Console() != c[1] || encode(t, v) != c[0] {
			t.Errorf("%s\ngave %s, %v\n%s", c[0], v.Console(), err, encode(t, v))
		}
	}
}

func TestDecodeResults(t *testing.T) {
	j, _ := jsontext.Parse(`{"@type":"g:List","@value":[{"@type":"g:Traverser","@value":{"bulk":{"@type":"g:Int64","@value":3},
		"value":{"@type":"g:Vertex","@value":{"id":1,"label":"p","properties":{"k":[{"id":0,"value":"v"}]}}}}},
		{"@type":"g:Vertex","@value":{"id":1,"label":"p"}}]}`)
	results, err := DecodeResults(j)
	if err != nil || len(results) != 2 || results[0].Bulk != 3 || results[1].Bulk != 1 || !value.Same(results[0].Value, results[1].Value) {
		t.Fatalf("got %v, %v", results, err)
	}
	if got := slices.Collect(Properties(results[0].Value)); len(got) != 1 || got[0].String() != "vp[k->v]" {
		t.Errorf("got the properties %v", got)
	}
}

func TestSharedListsCannotExhaustMemory(t *testing.T) {
	if testing.Short() {
		t.Skip("writes 200 MB")
	}
	v := value.String(strings.Repeat("x", 1<<16))
	for range 100 {
		v = value.List(v, v)
	}
	if err := Encode(new(jsontext.Writer), v); err == nil || !strings.Contains(err.Error(), "limit of 200 MB") {
		t.Errorf("got %v", err)
	}
}

// FuzzDecode checks that whatever decodes can be printed, and encodes to JSON.
func FuzzDecode(f *testing.F) {
	for _, c := range canonical {
		f.Add(c[0])
	}
	f.Fuzz(func(t *testing.T, text string) {
		if v, err := decode(text); err == nil {
			if _, err := jsontext.Parse(encode(t, v)); err != nil && len(text) < 200 {
				t.Fatalf("%s: %v", v.ConsoleUpTo(200), err)
			}
			_ = v.ConsoleUpTo(1000)
		}
	})
}
