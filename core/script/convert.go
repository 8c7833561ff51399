package script

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"time"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/predicate"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

// textOf is what joining v to a string gives.
func (in *interpreter) textOf(v value.Value) string {
	if v = located(v); v.IsString() {
		return v.Str()
	}
	if in.language == syntax.Groovy {
		return groovyText(v)
	}
	return v.String()
}

// groovyText writes a map as [a:1, b:2], where Java has {a=1, b=2}.
func groovyText(v value.Value) string {
	switch {
	case v.IsMap() && v.Len() == 0:
		return "[:]"
	case !v.IsMap() && !v.IsCollection():
		return v.String()
	}
	text := []byte{'['}
	for i, item := range v.Items() {
		if len(text) > maxTextBytes {
			break
		} else if i > 0 {
			text = append(text, ", "...)
		}
		if v.IsMap() {
			key, content := item.Entry()
			text, item = append(text, groovyText(key)+":"...), content
		}
		text = append(text, groovyText(item)...)
	}
	return string(text) + "]"
}

// numberKind returns the number type that one of the languages calls name.
func numberKind(name string) (value.Kind, bool) {
	switch strings.ToLower(name) {
	case "byte", "int8":
		return value.KindByte, true
	case "short", "int16":
		return value.KindShort, true
	case "int", "integer", "int32":
		return value.KindInt, true
	case "long", "int64":
		return value.KindLong, true
	case "biginteger", "bigint":
		return value.KindBigInt, true
	case "float", "float32":
		return value.KindFloat, true
	case "double", "float64":
		return value.KindDouble, true
	case "bigdecimal", "decimal":
		return value.KindDecimal, true
	}
	return value.KindNull, false
}

// convert is a cast. One to a type that is not a number, a string or a collection changes nothing.
func (in *interpreter) convert(v value.Value, typeName string) (value.Value, error) {
	if v.IsNull() || in.anyUnknown(v) {
		return v, nil
	}
	if kind, ok := numberKind(typeName); ok {
		return toNumber(located(v), kind)
	}
	switch {
	case oneOf(typeName, "String string str"):
		return value.String(in.textOf(v)), nil
	case oneOf(typeName, "Boolean boolean bool"):
		holds, err := in.truth(v)
		return value.Bool(holds), err
	case typeName == "UUID" && v.IsString():
		return parseUUID(v)
	case oneOf(typeName, "TreeSet SortedSet"):
		items, err := in.items(v)
		return value.Set(sortedBy(value.Null, items, items).Items()...), err
	case oneOf(typeName, "Set set HashSet LinkedHashSet frozenset"):
		items, err := in.items(v)
		return value.Set(items...), err
	case oneOf(typeName, "List list tuple ArrayList LinkedList []") && !v.IsString():
		items, err := in.loopItems(v, false, 1)
		if typeName == "[]" {
			return asArray(value.List(items...)), err
		}
		return value.List(items...), err
	}
	return v, nil
}

func toNumber(v value.Value, kind value.Kind) (value.Value, error) {
	if v.IsString() {
		d, ok := value.ParseDecimal(strings.TrimSpace(v.Str()))
		if !ok || len(v.Str()) > maxDigits || kind <= value.KindBigInt && strings.ContainsAny(v.Str(), ".eE") {
			return value.Null, diag.Failf("%s cannot be read as the type %s", v.Describe(), kind)
		}
		if v = d.Value(); kind < value.KindBigInt {
			return wholeNumber(v.Big(), "bsil"[kind-value.KindByte])
		}
	}
	switch {
	case !v.IsNumber():
		return value.Null, diag.Failf("%s cannot be converted to the type %s", describe(v), kind)
	case kind == value.KindBigInt:
		return value.BigInt(new(big.Int).Set(v.Big())), nil
	case kind == value.KindFloat:
		return value.Float(float32(v.Float64())), nil
	case kind == value.KindDouble:
		return value.Double(v.Float64()), nil
	case kind == value.KindDecimal:
		return v.Decimal().Value(), nil
	}
	return narrow(v.Int64(), kind), nil
}

func instanceOf(v value.Value, typeName string) (value.Value, error) {
	switch typeName {
	case "Element":
		return value.Bool(v.IsElement()), nil
	case "Collection":
		return value.Bool(v.IsCollection()), nil
	}
	p, err := predicate.New("typeOf", value.String(typeName))
	if err != nil {
		return value.Null, err
	}
	holds, err := p.Test(v)
	return value.Bool(holds), err
}

func parseUUID(text value.Value) (value.Value, error) {
	if v, ok := value.ParseUUID(text.Str()); ok {
		return v, nil
	}
	return value.Null, diag.Failf("%s is not a UUID", describe(text)).WithHint("a UUID looks like 6100808b-62f9-42b7-957e-ed66c30f40d1")
}

// nextRandom is SplitMix64. It starts from the size of the graph, so a run can be repeated, yet
// a script that adds elements with random ids gets new ones when it is run again.
func (in *interpreter) nextRandom() uint64 {
	if in.random == 0 {
		in.random = value.Mix(value.Hash(value.String(in.text)), uint64(in.graph.VertexCount())<<32|uint64(in.graph.EdgeCount()))
	}
	in.random += 0x9e3779b97f4a7c15
	z := (in.random ^ in.random>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

func (in *interpreter) uuid(args []value.Value) (value.Value, error) {
	if len(args) > 0 {
		return parseUUID(args[0])
	}
	var bytes [16]byte
	for i := range bytes {
		bytes[i] = byte(in.nextRandom())
	}
	bytes[6], bytes[8] = bytes[6]&0x0f|0x40, bytes[8]&0x3f|0x80
	return value.UUID(bytes), nil
}

// dateTime makes a date from nothing (now), ISO 8601 text, milliseconds, or a year, a month and so on.
func dateTime(args []value.Value) (value.Value, error) {
	switch {
	case len(args) == 0:
		return value.DateTime(time.Now().UTC().Truncate(time.Millisecond)), nil
	case len(args) == 1 && args[0].IsFixed():
		return value.DateTime(time.UnixMilli(args[0].Int64()).UTC()), nil
	case len(args) == 1:
		if v, ok := value.ParseDateTime(args[0].Str()); ok {
			return v, nil
		}
	case len(args) >= 3 && len(args) <= 6:
		var f [6]int
		for i, arg := range args {
			if f[i] = int(arg.Int64()); !arg.IsFixed() {
				return value.Null, diag.Failf("the parts of a date are whole numbers, but found %s", describe(arg))
			}
		}
		return value.DateTime(time.Date(f[0], time.Month(f[1]), f[2], f[3], f[4], f[5], 0, time.UTC)), nil
	}
	return value.Null, diag.Failf("%s is not a date", value.Literals(args)).WithHint(`a date looks like "2024-03-01" or "2024-03-01T12:30:00Z"`)
}

// newDate is new Date(...), whose months count from 0 and, in Java, whose years count from 1900.
func (in *interpreter) newDate(args []value.Value) (value.Value, error) {
	if len(args) >= 3 && args[0].IsFixed() && args[1].IsFixed() {
		args[1] = value.Whole(args[1].Int64() + 1)
		if in.language != syntax.JavaScript {
			args[0] = value.Whole(args[0].Int64() + 1900)
		}
	}
	return dateTime(args)
}

// format fills in %s, %d, %f and %v, with their flags, width and precision.
func (in *interpreter) format(pattern string, args []value.Value) (value.Value, error) {
	if len(args) == 1 && args[0].Kind() == value.KindList && strings.Count(strings.ReplaceAll(pattern, "%n", ""), "%") > 1 {
		args = args[0].Items()
	}
	var out strings.Builder
	for {
		before, after, found := strings.Cut(pattern, "%")
		if out.WriteString(before); !found {
			return value.String(out.String()), in.reserveText(int64(out.Len()))
		}
		rest := strings.TrimLeft(after, "-+ ,0123456789.")
		flags := after[:len(after)-len(rest)]
		switch {
		case rest == "" || len(flags) > 7 || !strings.Contains("%nsdfvxb", rest[:1]):
			return value.Null, diag.Failf("a format can hold %%s, %%d, %%f, %%x, %%n and %%%%")
		case rest[0] == '%':
			out.WriteByte('%')
		case rest[0] == 'n':
			out.WriteByte('\n')
		case len(args) == 0:
			return value.Null, diag.Failf("the format has more places than there are values")
		default:
			out.WriteString(in.formatOne(flags, rest[0], located(args[0])))
			args = args[1:]
		}
		if pattern = rest[1:]; out.Len() > maxTextBytes {
			return value.Null, in.reserveText(int64(out.Len()))
		}
	}
}

func (in *interpreter) formatOne(flags string, verb byte, v value.Value) string {
	flags, groups := strings.ReplaceAll(flags, ",", ""), strings.Contains(flags, ",")
	var text string
	switch {
	case verb == 'f' && v.IsNumber():
		text = fmt.Sprintf("%"+flags+"f", v.Float64())
	case (verb == 'd' || verb == 'x') && v.IsWhole():
		text = fmt.Sprintf("%"+flags+string(verb), v.Big())
	default:
		return fmt.Sprintf("%"+flags+"s", in.textOf(v))
	}
	if !groups {
		return text
	}
	text = strings.TrimSpace(text)
	for at := strings.IndexByte(text+".", '.') - 3; at > 0 && text[at-1] >= '0'; at -= 3 {
		text = text[:at] + "," + text[at:]
	}
	width, _, _ := strings.Cut(strings.Trim(flags, "+ "), ".")
	return fmt.Sprintf("%"+width+"s", text)
}

// formatBraces fills in the {} and {0} of Python and C#.
func (in *interpreter) formatBraces(pattern string, args []value.Value) (value.Value, error) {
	var out strings.Builder
	for next := 0; out.Len() <= maxTextBytes; next++ {
		before, after, found := strings.Cut(pattern, "{")
		if out.WriteString(before); !found {
			break
		}
		var place string
		place, pattern, _ = strings.Cut(after, "}")
		at, err := strconv.Atoi(place)
		if place == "" {
			at, err = next, nil
		}
		if err != nil || at < 0 || at >= len(args) {
			return value.Null, diag.Failf("the format has no value for {%s}", place)
		}
		out.WriteString(in.textOf(args[at]))
	}
	return value.String(out.String()), in.reserveText(int64(out.Len()))
}
