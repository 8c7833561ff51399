package value_test

import (
	"cmp"
	"math"
	"math/big"
	"testing"
	"time"

	"gremlin-playground/core/value"
)

func decimal(text string) value.Value {
	d, _ := value.ParseDecimal(text)
	return d.Value()
}

// ascending follows the order of types in TinkerPop's provider document on Gremlin semantics.
func ascending() []value.Value {
	a, b := value.String("a"), value.String("b")
	return []value.Value{
		value.Null, value.Bool(false), value.Bool(true), value.Double(math.Inf(-1)), value.Byte(-1), decimal("0.25"), value.Float(0.5),
		value.Int(1), value.Long(math.MaxInt64 / 2), value.BigInt(new(big.Int).Lsh(big.NewInt(1), 70)), value.Float(float32(math.Inf(1))),
		value.Double(math.NaN()), value.DateTime(time.Unix(0, 0).UTC()), a, b, value.String("😀"), value.String("\uFFFD"),
		value.UUID([16]byte{1}), value.Set(b, a), value.List(a), value.List(a, b), value.MapOf(a, b), value.Entry(a, b),
	}
}

func TestOrderIsTotalAndSameAgreesWithHash(t *testing.T) {
	for i, a := range ascending() {
		for j, b := range ascending() {
			if got := value.Order(a, b); got != cmp.Compare(i, j) {
				t.Errorf("Order(%s, %s) = %d", a, b, got)
			}
			if same := value.Same(a, b); same != (i == j) || same && value.Hash(a) != value.Hash(b) {
				t.Errorf("Same(%s, %s) = %v, with hashes %x and %x", a, b, same, value.Hash(a), value.Hash(b))
			}
		}
	}
}

// The texts are those that Java's documentation gives for Double.toString and BigDecimal.toString.
func TestNumbersPrintAsInJava(t *testing.T) {
	for want, v := range map[string]value.Value{
		"1.0": value.Double(1), "0.001": value.Double(1e-3), "1.0E-4": value.Double(1e-4), "1.0E7": value.Double(1e7), "0.4": value.Float(0.4),
		"1.23E+3": decimal("123e1"), "0.00123": decimal("123e-5"), "1.23E-8": decimal("123e-10"), "-12.30": decimal("-12.30"),
	} {
		if got := v.String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestAMapKeepsInsertionOrderAsItGrows(t *testing.T) {
	var m value.Map
	for i := range int32(1000) {
		m.Put(value.Int(i*7919%1000), value.Int(i))
		m.Put(value.Int(0), value.Int(0))
	}
	m.Delete(value.Int(0))
	for i, key := range m.Keys() {
		if v, _ := m.Get(key); v.Int64() != int64(i+1) {
			t.Fatalf("entry %d has the value %s", i, v)
		}
	}
	if _, found := m.Get(value.Long(919)); found || m.Len() != 999 {
		t.Errorf("a Long found an Integer key, or the map has %d entries", m.Len())
	}
}
