package session

import (
	"reflect"
	"strings"

	"gremlin-playground/core/format"
	"gremlin-playground/core/format/jsontext"
)

// Messages are Go structs written as JSON. A field's name starts in lower case, an embedded struct's fields count as
// its holder's, a nil slice is an empty array and a nil pointer is left out. A jsontext.Value takes any JSON.
// Files travel beside the JSON as bytes, in a field "Files []format.File".
// encoding/json would add a tenth to the download for no more than this.

var (
	filesType   = reflect.TypeFor[[]format.File]()
	anyJSONType = reflect.TypeFor[jsontext.Value]()
)

// FieldKey returns the name that a struct's field has in a message.
func FieldKey(name string) string {
	if name == "ID" {
		return "id"
	}
	return strings.ToLower(name[:1]) + name[1:]
}

// decode fills v from a message. Whatever the message leaves out keeps its zero value.
func decode(json jsontext.Value, files []format.File, v reflect.Value) {
	switch kind := v.Kind(); {
	case v.Type() == filesType:
		v.Set(reflect.ValueOf(files))
	case v.Type() == anyJSONType:
		v.Set(reflect.ValueOf(json))
	case kind == reflect.Struct:
		for i := range v.NumField() {
			if field := v.Type().Field(i); field.Anonymous {
				decode(json, files, v.Field(i))
			} else if field.IsExported() {
				decode(json.Get(FieldKey(field.Name)), files, v.Field(i))
			}
		}
	case !json.Exists() || json.Kind() == jsontext.Null:
	case kind == reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		decode(json, files, v.Elem())
	case kind == reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), json.Len(), json.Len()))
		at := 0
		for item := range json.Items() {
			decode(item, files, v.Index(at))
			at++
		}
	case kind == reflect.String:
		v.SetString(json.Text())
	case kind == reflect.Bool:
		v.SetBool(json.Bool())
	case kind == reflect.Float64:
		v.SetFloat(json.Float())
	default:
		v.SetInt(json.Int())
	}
}

// encoder writes a reply, and sets its files aside.
type encoder struct {
	jsontext.Writer
	files  []format.File
	fields map[reflect.Type][]encodedField
}

func (e *encoder) encode(v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer:
		e.encode(v.Elem())
	case reflect.Struct:
		e.BeginObject()
		e.encodeFields(v)
		e.EndObject()
	case reflect.Slice:
		e.BeginArray()
		if v.Type() == filesType {
			e.files = append(e.files, v.Interface().([]format.File)...)
		} else {
			for i := range v.Len() {
				e.encode(v.Index(i))
			}
		}
		e.EndArray()
	case reflect.String:
		e.String(v.String())
	case reflect.Bool:
		e.Bool(v.Bool())
	case reflect.Float64:
		e.Float(v.Float())
	default:
		e.Int(v.Int())
	}
}

func (e *encoder) encodeFields(v reflect.Value) {
	for _, field := range e.fieldsOf(v.Type()) {
		switch content := v.Field(field.index); {
		case field.key == "":
			e.encodeFields(content)
		case content.Kind() != reflect.Pointer || !content.IsNil():
			e.Key(field.key)
			e.encode(content)
		}
	}
}

// encodedField is a field of a struct that goes into a reply. An embedded one has no key.
type encodedField struct {
	index int
	key   string
}

// fieldsOf looks each type up once, since a reply has thousands of like structs and reflection is slow.
func (e *encoder) fieldsOf(t reflect.Type) []encodedField {
	fields, known := e.fields[t]
	if known {
		return fields
	}
	for i := range t.NumField() {
		if field := t.Field(i); field.Anonymous {
			fields = append(fields, encodedField{index: i})
		} else if field.IsExported() {
			fields = append(fields, encodedField{i, FieldKey(field.Name)})
		}
	}
	if e.fields == nil {
		e.fields = map[reflect.Type][]encodedField{}
	}
	e.fields[t] = fields
	return fields
}
