package gremlin

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"reflect"
	"slices"
	"strings"
	"time"

	"gremlin-playground/core"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

func unsupported(t reflect.Type) error { return fmt.Errorf("this %v is not a Gremlin value", t) }

func toValues(args []any) ([]value.Value, error) { return listOf(reflect.ValueOf(args), 0) }

func listOf(list reflect.Value, depth int) (items []value.Value, err error) {
	items = make([]value.Value, list.Len())
	for i := 0; i < len(items) && err == nil; i++ {
		items[i], err = toValue(list.Index(i).Interface(), depth+1)
	}
	return items, err
}

// toValue converts the types of this package, and leaves Go's own to plainValue.
func toValue(x any, depth int) (value.Value, error) {
	if depth > value.MaxDepth {
		return value.Null, fmt.Errorf("a value nests more than %d deep", value.MaxDepth)
	}
	switch x := x.(type) {
	case nil:
		return value.Null, nil
	case Traversal:
		if x.engine != nil {
			return value.Null, errors.New("a child traversal must start with gremlin.Anon, not with g")
		}
		return x.calls().Value(), x.err
	case Predicate:
		return x.p.Value(), x.fault()
	case Vertex:
		return elementValue(x.ref, x.ID, depth)
	case Edge:
		return elementValue(x.ref, x.ID, depth)
	case Property:
		return elementValue(x.ref, x.ID, depth)
	case Traverser:
		return x.object, nil
	case Token:
		enum, name, _ := strings.Cut(string(x), ".")
		token, ok := value.LookupToken(enum, name)
		return token, check(ok, x)
	case UUID:
		id, ok := value.ParseUUID(string(x))
		return id, check(ok, x)
	case Decimal:
		number, ok := value.ParseDecimal(string(x))
		return number.Value(), check(ok, x)
	case Strategy:
		settings, err := toValue(x.Settings, depth)
		return (&plan.StrategyRef{Name: x.Name, Config: settings.Map()}).Value(), err
	case Set:
		items, err := listOf(reflect.ValueOf(x), depth)
		return value.Set(items...), err
	case Path:
		objects, err := listOf(reflect.ValueOf(x.Objects), depth)
		labels := make([][]string, len(objects))
		copy(labels, x.Labels)
		return (&value.Path{Objects: objects, Labels: labels}).Value(), err
	case Entry:
		pair, err := listOf(reflect.ValueOf([]any{x.Key, x.Value}), depth)
		return value.Entry(pair[0], pair[1]), err
	case Map:
		entries, err := listOf(reflect.ValueOf(x), depth)
		return mapOf(entries, err)
	case time.Time:
		return value.DateTime(x), nil
	case *big.Int:
		if x == nil {
			return value.Null, nil
		}
		return value.BigInt(new(big.Int).Set(x)), nil
	}
	return plainValue(reflect.ValueOf(x), depth)
}

func check(ok bool, x any) error {
	if ok {
		return nil
	}
	return fmt.Errorf("%q is not a valid %T", x, x)
}

// elementValue lets an element that the program made itself stand for its id.
func elementValue(ref value.Value, id any, depth int) (value.Value, error) {
	if ref.IsNull() {
		return toValue(id, depth+1)
	}
	return ref, nil
}

func mapOf(entries []value.Value, err error) (value.Value, error) {
	if err != nil {
		return value.Null, err
	}
	m := value.NewMap(len(entries))
	for _, entry := range entries {
		m.Put(entry.Entry())
	}
	return m.Value(), nil
}

func plainValue(x reflect.Value, depth int) (value.Value, error) {
	switch x.Kind() {
	case reflect.Bool:
		return value.Bool(x.Bool()), nil
	case reflect.String:
		return value.String(x.String()), nil
	case reflect.Int8:
		return value.Byte(int8(x.Int())), nil
	case reflect.Int16:
		return value.Short(int16(x.Int())), nil
	case reflect.Int, reflect.Int32:
		return value.Whole(x.Int()), nil
	case reflect.Int64:
		return value.Long(x.Int()), nil
	case reflect.Uint, reflect.Uint8, reflect.Uint16, reflect.Uint32, reflect.Uint64:
		if x.Uint() > math.MaxInt64 {
			return value.BigInt(new(big.Int).SetUint64(x.Uint())), nil
		}
		return value.Whole(int64(x.Uint())), nil
	case reflect.Float32:
		return value.Float(float32(x.Float())), nil
	case reflect.Float64:
		return value.Double(x.Float()), nil
	case reflect.Slice, reflect.Array:
		items, err := listOf(x, depth)
		return value.List(items...), err
	case reflect.Map:
		var unordered Map
		for key, content := range x.Seq2() {
			unordered = append(unordered, Entry{key.Interface(), content.Interface()})
		}
		entries, err := listOf(reflect.ValueOf(unordered), depth)
		slices.SortFunc(entries, value.Order) // Go's order is random, and runs are deterministic
		return mapOf(entries, err)
	case reflect.Func:
		return lambdaOf(x)
	default:
		return value.Null, unsupported(x.Type())
	}
}

func fromValues(values []value.Value) []any {
	list := make([]any, len(values))
	for i, v := range values {
		list[i] = fromValue(v)
	}
	return list
}

// fromValue copies what it needs of an element, so it must be called while the graph stands still.
func fromValue(v value.Value) any {
	switch v.Kind() {
	case value.KindBool:
		return v.Bool()
	case value.KindByte:
		return int8(v.Int64())
	case value.KindShort:
		return int16(v.Int64())
	case value.KindInt:
		return int32(v.Int64())
	case value.KindLong:
		return v.Int64()
	case value.KindBigInt:
		return new(big.Int).Set(v.Big())
	case value.KindFloat:
		return float32(v.Float64())
	case value.KindDouble:
		return v.Float64()
	case value.KindDecimal:
		return Decimal(v.String())
	case value.KindString:
		return v.Str()
	case value.KindDateTime:
		return v.Time()
	case value.KindUUID:
		return UUID(v.String())
	case value.KindToken:
		return Token(v.Literal())
	case value.KindVertex:
		return vertexOf(v)
	case value.KindEdge:
		out, in := v.Ends()
		return Edge{fromValue(v.ID()), v.Label(), vertexOf(out), vertexOf(in), v}
	case value.KindVertexProperty, value.KindProperty:
		return Property{fromValue(v.ID()), v.Label(), fromValue(v.Content()), v}
	case value.KindList, value.KindBulkSet:
		return fromValues(v.Items())
	case value.KindSet:
		return Set(fromValues(v.Items()))
	case value.KindMap, value.KindTree:
		m := make(Map, 0, v.Len())
		for key, content := range v.Map().All() {
			m = append(m, Entry{fromValue(key), fromValue(content)})
		}
		return m
	case value.KindEntry:
		key, content := v.Entry()
		return Entry{fromValue(key), fromValue(content)}
	case value.KindPath:
		labels := make([][]string, v.Len())
		for i, names := range v.Path().Labels {
			labels[i] = slices.Clone(names)
		}
		return Path{fromValues(v.Path().Objects), labels}
	default:
		return fromOpaque(v)
	}
}

func vertexOf(v value.Value) Vertex { return Vertex{fromValue(v.ID()), v.Label(), v} }

func fromOpaque(v value.Value) any {
	if g, ok := value.As[*graph.Graph](v); ok {
		engine := core.New()
		engine.SetGraph(g)
		return engine
	}
	object, _ := value.As[any](v)
	return object
}
