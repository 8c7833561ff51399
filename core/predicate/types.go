package predicate

import (
	"gremlin-playground/core/diag"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/value"
)

type gremlinType struct {
	token, class string
	is           func(value.Value) bool
}

func gremlinTypes() []gremlinType {
	kind := func(k value.Kind) func(value.Value) bool { return func(v value.Value) bool { return v.Kind() == k } }
	// No literal, step or file reader makes a character, a duration or a byte buffer.
	never := func(value.Value) bool { return false }
	return []gremlinType{
		{"BIGDECIMAL", "BigDecimal", kind(value.KindDecimal)},
		{"BIGINT", "BigInteger", kind(value.KindBigInt)},
		{"BINARY", "ByteBuffer", never},
		{"BOOLEAN", "Boolean", kind(value.KindBool)},
		{"BYTE", "Byte", kind(value.KindByte)},
		{"CHAR", "Character", never},
		{"DATETIME", "OffsetDateTime", kind(value.KindDateTime)},
		{"DOUBLE", "Double", kind(value.KindDouble)},
		{"DURATION", "Duration", never},
		{"EDGE", "Edge", kind(value.KindEdge)},
		{"FLOAT", "Float", kind(value.KindFloat)},
		{"GRAPH", "Graph", func(v value.Value) bool { _, ok := value.As[*graph.Graph](v); return ok }},
		{"INT", "Integer", kind(value.KindInt)},
		{"LIST", "List", kind(value.KindList)},
		{"LONG", "Long", kind(value.KindLong)},
		{"MAP", "Map", value.Value.IsMap},
		{"NULL", "", value.Value.IsNull},
		{"NUMBER", "Number", value.Value.IsNumber},
		{"PATH", "Path", kind(value.KindPath)},
		{"PROPERTY", "Property", value.Value.IsProperty},
		{"SET", "Set", func(v value.Value) bool { return v.Kind() == value.KindSet || v.Kind() == value.KindBulkSet }},
		{"SHORT", "Short", kind(value.KindShort)},
		{"STRING", "String", value.Value.IsString},
		{"TREE", "Tree", kind(value.KindTree)},
		{"UUID", "UUID", kind(value.KindUUID)},
		{"VERTEX", "Vertex", kind(value.KindVertex)},
		{"VPROPERTY", "VertexProperty", kind(value.KindVertexProperty)},
	}
}

func typeTest(name value.Value) (func(value.Value) bool, error) {
	var classes []string
	for _, t := range gremlinTypes() {
		if name.TokenOf("GType") == t.token || name.Str() != "" && name.Str() == t.class {
			return t.is, nil
		}
		classes = append(classes, t.class)
	}
	return nil, diag.Failf("%s is not a registered type", name).Suggest(name.Str(), classes)
}
