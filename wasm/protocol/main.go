// Command protocol writes the TypeScript types of the messages that wasm/session reads and writes,
// so that the type checker holds the page to what the engine really does. "npm run typecheck" runs it.
package main

import (
	"fmt"
	"log"
	"maps"
	"os"
	"reflect"
	"slices"
	"strings"

	"gremlin-playground/core/format"
	"gremlin-playground/core/format/jsontext"
	"gremlin-playground/wasm/session"
)

const preamble = `// Generated from wasm/session by "npm run typecheck". The Go types say what the fields mean.
// Text positions are UTF-16 offsets. Bulks are decimal strings, since they outgrow a double.

export interface GraphFile { name: string; bytes: Uint8Array; reading?: number; roles?: string }
`

// renamed gives a type another name where its own would be unclear or taken. Any other keeps its name, with a capital.
var renamed = map[string]string{
	"debug.Element": "ElementInfo",
	"debug.Event":   "TraceEvent",
	"session.ran":   "Run",
	"view.Page":     "Rows",
}

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: protocol FILE.d.ts")
	}
	types := typeSet{declarations: map[string]string{}, owners: map[string]reflect.Type{}}
	operations := "\n/** Each operation's arguments and reply. */\nexport interface Operations {\n"
	for _, name := range slices.Sorted(maps.Keys(session.Operations)) {
		op := session.Operations[name]
		operations += fmt.Sprintf("  %s: [Partial<%s>, %s];\n", name, types.refer(op.Args), types.refer(op.Reply))
	}
	text := preamble + strings.Join(slices.Sorted(maps.Values(types.declarations)), "") + operations + "}\n"
	if err := os.WriteFile(os.Args[1], []byte(text), 0o644); err != nil {
		log.Fatal(err)
	}
}

// typeSet holds the named types that the operations use, by their names in TypeScript.
type typeSet struct {
	declarations map[string]string
	owners       map[string]reflect.Type
}

// refer returns the TypeScript for a type, and declares the type if it has a name.
func (s typeSet) refer(t reflect.Type) string {
	switch {
	case t == reflect.TypeFor[format.File]():
		return "GraphFile"
	case t == reflect.TypeFor[jsontext.Value]():
		return "unknown"
	case t.PkgPath() == "":
		return s.spell(t)
	}
	name, ok := renamed[t.String()]
	if !ok {
		name = strings.ToUpper(t.Name()[:1]) + t.Name()[1:]
	}
	switch owner := s.owners[name]; {
	case owner == nil:
		s.owners[name] = t
		s.declarations[name] = fmt.Sprintf("export type %s = %s;\n", name, s.spell(t))
	case owner != t:
		log.Fatalf("%s and %s would both be %s in TypeScript: rename one", owner, t, name)
	}
	return name
}

func (s typeSet) spell(t reflect.Type) string {
	switch t.Kind() {
	case reflect.Pointer:
		return s.refer(t.Elem())
	case reflect.Slice:
		return s.refer(t.Elem()) + "[]"
	case reflect.Struct:
		return s.spellStruct(t)
	case reflect.String:
		return "string"
	case reflect.Bool:
		return "boolean"
	case reflect.Int, reflect.Int8, reflect.Int16, reflect.Int32, reflect.Int64, reflect.Float64:
		return "number"
	}
	log.Fatalf("a message cannot hold a %s: use structs, slices, pointers, strings, bool, int and float64", t)
	return ""
}

func (s typeSet) spellStruct(t reflect.Type) string {
	var embedded, fields string
	for i := range t.NumField() {
		switch field := t.Field(i); {
		case field.Anonymous:
			embedded += s.refer(field.Type) + " & "
		case field.IsExported():
			key := session.FieldKey(field.Name)
			if field.Type.Kind() == reflect.Pointer || field.Tag.Get("ts") == "optional" {
				key += "?"
			}
			fields += fmt.Sprintf("  %s: %s;\n", key, s.refer(field.Type))
		}
	}
	return embedded + "{\n" + fields + "}"
}
