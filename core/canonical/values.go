package canonical

import (
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/predicate"
	"gremlin-playground/core/strategy"
	"gremlin-playground/core/value"
)

func (w *Writer) value(v value.Value) error {
	switch v.Kind() {
	case value.KindOpaque:
		return w.construct(v)
	case value.KindVertex, value.KindEdge, value.KindVertexProperty:
		return w.value(v.ID())
	case value.KindList, value.KindBulkSet, value.KindPath:
		w.write("[")
		defer w.write("]")
		return w.values(v.Items())
	case value.KindSet:
		w.newIn38()
		w.spell("{", "([")
		defer w.spell("}", "] as Set)")
		return w.values(v.Items())
	case value.KindMap, value.KindTree:
		return w.entries(v.Map())
	case value.KindEntry:
		return w.entries(value.MapOf(v.Entry()).Map())
	case value.KindProperty, value.KindNone:
		return unwritable(v)
	case value.KindUUID:
		w.newIn38()
	}
	literal := v.Literal()
	w.spell(literal, groovyLiteral(v, literal))
	return w.Charge(len(literal))
}

func unwritable(v value.Value) error {
	return diag.Failf("the Gremlin language cannot write %s, so it cannot be sent to a server", v.Describe())
}

// groovyLiteral respells the literals that Groovy does not share with the grammar.
func groovyLiteral(v value.Value, literal string) string {
	switch v.Kind() {
	case value.KindByte:
		return "(" + v.String() + " as Byte)"
	case value.KindShort:
		return "(" + v.String() + " as Short)"
	case value.KindBigInt:
		return v.String() + "G"
	case value.KindDecimal:
		return "new BigDecimal(" + value.Quote(v.String()) + ")"
	case value.KindUUID:
		return "UUID.fromString(" + value.Quote(v.String()) + ")"
	case value.KindFloat, value.KindDouble:
		if literal == "NaN" || strings.HasSuffix(literal, "Infinity") {
			return "Double.valueOf(" + value.Quote(literal) + ")"
		}
	}
	return literal
}

func (w *Writer) values(items []value.Value) error {
	for i, item := range items {
		if i > 0 {
			w.write(",")
		}
		if err := w.value(item); err != nil {
			return err
		}
	}
	return nil
}

func (w *Writer) entries(m *value.Map) error {
	w.write("[")
	if m.Len() == 0 {
		w.write(":")
	}
	for i, key := range m.Keys() {
		if i > 0 {
			w.write(",")
		}
		var err error
		if key.IsString() {
			err = w.value(key)
		} else {
			err = w.bracketed("", key)
		}
		if err != nil {
			return err
		}
		w.write(":")
		if err := w.value(m.Values()[i]); err != nil {
			return err
		}
	}
	w.write("]")
	return nil
}

// bracketed writes name(v).
func (w *Writer) bracketed(name string, v value.Value) error {
	w.write(name + "(")
	defer w.write(")")
	return w.value(v)
}

// construct writes an argument that is not data.
func (w *Writer) construct(v value.Value) error {
	if chain, ok := value.As[*plan.Chain](v); ok {
		return w.child(chain)
	}
	if p, ok := value.As[*predicate.P](v); ok {
		return w.predicate(p)
	}
	if ref, ok := value.As[*plan.StrategyRef](v); ok {
		return w.strategy(ref)
	}
	if c, ok := value.As[*plan.CardinalityValue](v); ok {
		return w.bracketed(c.Cardinality.Literal(), c.Content)
	}
	if plan.LambdaIn(v) != nil {
		return diag.Failf("a closure is not part of the Gremlin language, so it cannot be sent to a server").
			WithHint("write it with steps, such as values(), math() or where()")
	}
	return unwritable(v)
}

func (w *Writer) child(chain *plan.Chain) error {
	w.write("__")
	before := w.grammar.Len()
	err := w.calls(chain)
	if w.grammar.Len() == before {
		w.write(".identity()")
	}
	return err
}

func (w *Writer) predicate(p *predicate.P) error {
	switch p.Op {
	case predicate.Not:
		return w.bracketed("P.not", p.Parts[0].Value())
	case predicate.And, predicate.Or:
		connective := ".and"
		if p.Op == predicate.Or {
			connective = ".or"
		}
		err := w.predicate(p.Parts[0])
		for i := 1; i < len(p.Parts) && err == nil; i++ {
			err = w.bracketed(connective, p.Parts[i].Value())
		}
		return err
	}
	return w.bracketed(predicate.Names()[p.Op], p.Operand)
}

const computerStrategy = "VertexProgramStrategy"

// strategiesOf37 are those that the grammar of 3.7 can name.
var strategiesOf37 = []string{
	"EdgeLabelVerificationStrategy", "PartitionStrategy", "ProductiveByStrategy", "ReadOnlyStrategy",
	"ReservedKeysVerificationStrategy", "SeedStrategy", "SubgraphStrategy",
}

func (w *Writer) strategy(ref *plan.StrategyRef) error {
	if !isIdentifier(ref.Name) {
		return diag.Failf("%q is not the name of a strategy", ref.Name)
	}
	w.script.Writes = w.script.Writes || !w.strategyOnlyReads(ref)
	if !slices.Contains(strategiesOf37, ref.Name) {
		w.newIn38()
	}
	if ref.Config.Len() == 0 {
		w.write(ref.Name)
		return nil
	}
	w.write("new " + ref.Name + "(")
	for i, key := range ref.Config.Keys() {
		if !isIdentifier(key.Str()) {
			return diag.Failf("%q is not the name of a setting of %s", key.String(), ref.Name)
		}
		if i > 0 {
			w.write(",")
		}
		w.write(key.Str() + ":")
		if err := w.value(ref.Config.Values()[i]); err != nil {
			return err
		}
	}
	w.write(")")
	return nil
}

// strategyOnlyReads is false for a server's own strategy, and for a computer that is told where to keep its results.
func (w *Writer) strategyOnlyReads(ref *plan.StrategyRef) bool {
	if ref.Name == computerStrategy {
		for key := range ref.Config.All() {
			if !slices.Contains([]string{"graphComputer", "workers", "vertices", "edges"}, key.Str()) {
				return false
			}
		}
	}
	return slices.ContainsFunc(w.Strategies, func(s *strategy.Strategy) bool {
		return s.Name == ref.Name || slices.Contains(s.Aliases, ref.Name)
	})
}

func isIdentifier(name string) bool {
	return name != "" && !strings.ContainsFunc(name, func(r rune) bool {
		return r != '_' && (r < 'a' || r > 'z') && (r < 'A' || r > 'Z') && (r < '0' || r > '9')
	})
}
