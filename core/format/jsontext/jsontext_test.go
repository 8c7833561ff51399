package jsontext

import (
	"encoding/json"
	"errors"
	"math"
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"
)

func rewrite(w *Writer, v Value) {
	switch v.Kind() {
	case Object:
		w.BeginObject()
		for name, member := range v.Members() {
			rewrite(w.Key(name), member)
		}
		w.EndObject()
	case Array:
		w.BeginArray()
		for item := range v.Items() {
			rewrite(w, item)
		}
		w.EndArray()
	case String:
		w.String(v.Text())
	case Number:
		w.Float(v.Float())
	case Bool:
		w.Bool(v.Bool())
	default:
		w.Null()
	}
}

func TestLookups(t *testing.T) {
	v, err := Parse(`// note
		{"a": [1, {"b": 2}, [],], "big": 9007199254740993, "s\u0041": "\ud83d\ude00\n", /* x */ "n": NaN,}`)
	if err != nil {
		t.Fatal(err)
	}
	if v.Get("a").Len() != 3 || v.Get("big").Int() != 9007199254740993 || v.Get("sA").Text() != "😀\n" {
		t.Errorf("wrong members in %v", v)
	}
	if !math.IsNaN(v.Get("n").Float()) || v.Get("b").Exists() || v.Get("x").Get("y").Text() != "" {
		t.Error("wrong NaN or missing members")
	}
}

func TestErrorsHaveOffsets(t *testing.T) {
	for text, want := range map[string]int{
		``: 0, `{"a" 1}`: 5, `[1 2]`: 3, `["a`: 1, `["\q"]`: 2, `[1.]`: 1, `{} x`: 3, `{'a':1}`: 1, `[,]`: 1,
		strings.Repeat("[", 1<<20): MaxDepth,
	} {
		var bad *SyntaxError
		if _, err := Parse(text); !errors.As(err, &bad) || bad.Offset != want {
			t.Errorf("%.20s: got %#v, want offset %d", text, err, want)
		}
	}
}

// FuzzParse holds the reader and the writer to what encoding/json says.
func FuzzParse(f *testing.F) {
	f.Add(`{"a":[1,-2.5e3,true,null,{"b":"\u00e9\ud800\\\"\u2028"}],"":{}}`)
	f.Fuzz(func(t *testing.T, text string) {
		v, err := Parse(text)
		var want, got any
		if json.Unmarshal([]byte(text), &want) != nil || !utf8.ValidString(text) || len(text) > MaxDepth {
			return
		}
		if err != nil {
			t.Fatal(err)
		}
		var w Writer
		rewrite(&w, v)
		if err := json.Unmarshal(w.Bytes(), &got); err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("%s became %s: %v", text, w.Bytes(), err)
		}
	})
}
