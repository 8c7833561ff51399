package script

import (
	"math"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/predicate"
	"gremlin-playground/core/syntax"
	"gremlin-playground/core/value"
)

func (in *interpreter) characters(s string) ([]value.Value, error) {
	if err := in.reserveItems(int64(len(s))); err != nil {
		return nil, err
	}
	return value.Strings(strings.Split(s, "")).Items(), nil
}

// javaLength counts UTF-16 code units, as the length() step does.
func javaLength(s string) (n int32) {
	for _, r := range s {
		n += int32(utf16.RuneLen(r))
	}
	return n
}

func (in *interpreter) stringMethod(s string, call invocation) (value.Value, error) {
	self, args := value.String(s), call.args
	switch {
	case call.is("length size", 0):
		return value.Int(javaLength(s)), nil
	case call.is("isEmpty", 0):
		return value.Bool(s == ""), nil
	case call.is("toUpperCase toUpper upper", 0):
		return value.String(strings.ToUpper(s)), nil
	case call.is("toLowerCase toLower lower", 0):
		return value.String(strings.ToLower(s)), nil
	case call.is("trim strip", 0):
		return value.String(strings.TrimSpace(s)), nil
	case call.is("stripIndent", 0):
		return self, nil
	case call.is("capitalize", 0):
		_, size := utf8.DecodeRuneInString(s)
		return value.String(strings.ToUpper(s[:size]) + s[size:]), nil
	case call.is("reverse", 0):
		runes := []rune(s)
		slices.Reverse(runes)
		return value.String(string(runes)), nil
	case call.is("split tokenize", 0):
		return value.Strings(strings.Fields(s)), in.reserveItems(int64(len(s) / 2))
	case call.is("toList toCharArray", 0):
		items, err := in.characters(s)
		return value.List(items...), err
	case call.is("charAt getAt", 1):
		return in.index(self, args[0])
	case call.is("substring slice drop", 1):
		return in.between(self, args[0], value.Long(math.MaxInt64))
	case call.is("substring slice", 2) && in.language != syntax.CSharp:
		return in.between(self, args[0], args[1])
	case call.is("take", 1):
		return in.between(self, value.Int(0), args[0])
	case call.is("concat plus", 1):
		return in.operate("+", self, args[0])
	case call.is("join", 1):
		return in.join(args[0], s)
	case call.name == "format":
		return in.formatBraces(s, args)
	case call.is("padLeft padRight padStart padEnd", 1), call.is("padLeft padRight padStart padEnd", 2):
		return in.pad(s, call)
	case len(args) == 0 || slices.ContainsFunc(args, func(arg value.Value) bool { return !arg.IsString() }):
		return value.Null, errNoMethod
	}
	return in.searchMethod(s, call)
}

// searchMethod runs the methods whose arguments are all strings.
func (in *interpreter) searchMethod(s string, call invocation) (value.Value, error) {
	part := call.args[0].Str()
	position := func(at int) (value.Value, error) {
		if at < 0 {
			return value.Int(-1), nil
		}
		return value.Int(int32(utf8.RuneCountInString(s[:at]))), nil
	}
	switch {
	case call.is("contains includes", 1):
		return value.Bool(strings.Contains(s, part)), nil
	case call.is("startsWith startswith", 1):
		return value.Bool(strings.HasPrefix(s, part)), nil
	case call.is("endsWith endswith", 1):
		return value.Bool(strings.HasSuffix(s, part)), nil
	case call.is("equalsIgnoreCase", 1):
		return value.Bool(strings.EqualFold(s, part)), nil
	case call.is("indexOf", 1):
		return position(strings.Index(s, part))
	case call.is("lastIndexOf", 1):
		return position(strings.LastIndex(s, part))
	case call.is("count", 1):
		return value.Int(int32(strings.Count(s, part))), nil
	case call.is("matches", 1):
		return matches(s, part, true)
	case call.is("split tokenize", 1):
		return in.split(s, part, call.name == "tokenize")
	case call.is("replace replaceAll replaceFirst", 2):
		return in.replace(s, part, call.args[1].Str(), call.name)
	}
	return value.Null, errNoMethod
}

// usesPatterns reports whether split() and replaceAll() take regular expressions, as on the JVM.
func (in *interpreter) usesPatterns() bool {
	return in.language == syntax.Groovy || in.language == syntax.Java
}

func (in *interpreter) split(s, separator string, tokenize bool) (value.Value, error) {
	if err := in.reserveItems(int64(len(s) / (len(separator) + 1))); err != nil {
		return value.Null, err
	}
	if tokenize {
		return value.Strings(strings.FieldsFunc(s, func(r rune) bool { return strings.ContainsRune(separator, r) })), nil
	}
	if !in.usesPatterns() {
		return value.Strings(strings.Split(s, separator)), nil
	}
	pattern, err := predicate.CompileRegex(separator)
	if err != nil {
		return value.Null, err
	}
	parts := pattern.Split(s, -1)
	for len(parts) > 1 && parts[len(parts)-1] == "" {
		parts = parts[:len(parts)-1]
	}
	return asArray(value.Strings(parts)), nil
}

func (in *interpreter) replace(s, old, with, method string) (value.Value, error) {
	if method == "replace" || !in.usesPatterns() {
		count := strings.Count(s, old)
		if method == "replace" && in.language == syntax.JavaScript {
			count = min(count, 1)
		}
		if err := in.reserveText(int64(len(s)) + int64(count)*int64(len(with))); err != nil {
			return value.Null, err
		}
		return value.String(strings.Replace(s, old, with, count)), nil
	}
	pattern, err := predicate.CompileRegex(old)
	if err != nil {
		return value.Null, err
	}
	limit := maxItems
	if method == "replaceFirst" {
		limit = 1
	}
	var out []byte
	done := 0
	for _, match := range pattern.FindAllStringSubmatchIndex(s, limit) {
		if size := int64(len(out)) + int64(len(with)) + int64(strings.Count(with, "$"))*int64(match[1]-match[0]); size > maxTextBytes {
			return value.Null, in.reserveText(size)
		}
		out = pattern.ExpandString(append(out, s[done:match[0]]...), with, s, match)
		done = match[1]
	}
	return value.String(string(out) + s[done:]), in.reserveText(int64(len(out)))
}

func (in *interpreter) pad(s string, call invocation) (value.Value, error) {
	filler := " "
	if len(call.args) == 2 {
		filler = call.args[1].Str()
	}
	if utf8.RuneCountInString(filler) != 1 || !call.args[0].IsFixed() {
		return value.Null, diag.Failf("%s() takes a width and one character", call.name)
	}
	padding, err := in.operate("*", value.String(filler), value.Long(max(0, call.args[0].Int64()-int64(javaLength(s)))))
	if oneOf(call.name, "padLeft padStart") {
		return value.String(padding.Str() + s), err
	}
	return value.String(s + padding.Str()), err
}

func (in *interpreter) join(list value.Value, separator string) (value.Value, error) {
	items, err := in.items(list)
	if err != nil {
		return value.Null, err
	}
	var out strings.Builder
	for i := 0; i < len(items) && out.Len() <= maxTextBytes; i++ {
		if i > 0 {
			out.WriteString(separator)
		}
		out.WriteString(in.textOf(items[i]))
	}
	return value.String(out.String()), in.reserveText(int64(out.Len()))
}
