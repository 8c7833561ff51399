package graph

import (
	"math"
	"slices"

	"gremlin-playground/core/value"
)

type columnKey struct {
	kind value.Kind
	key  Name
}

// Column holds one key's values for all vertices or all edges, as a code for each handle and a
// dictionary of the distinct values, so that a test need only be made once for each value.
// It is built on first use and kept current until the next Rollback.
type Column struct {
	g          *Graph
	key        Name
	codes      []Code
	dictionary value.Map
	// index maps an indexKey to the position in holders of every element that has, or once had, such a value.
	index   *value.Map
	holders [][]int32
}

// Code stands for one value of a column.
type Code int32

// Absent is the code of an element without the key. Complex is that of one with several values, or with one
// that is not a scalar, which the reader must get from the element's properties.
const (
	Absent Code = iota
	Complex
)

// Column returns the column of a key for vertices or edges.
func (g *Graph) Column(kind value.Kind, key Name) *Column {
	g.derivedLock.Lock()
	defer g.derivedLock.Unlock()
	c := g.columns[columnKey{kind, key}]
	if c != nil {
		return c
	}
	c = &Column{g: g, key: key}
	c.dictionary.Intern(value.None)
	c.dictionary.Intern(g.Value())
	c.each(kind, func(p *property) {
		c.extend(g.Slots(kind))
		c.note(p)
	})
	if g.columns == nil {
		g.columns = map[columnKey]*Column{}
	}
	g.columns[columnKey{kind, key}] = c
	return c
}

func (c *Column) each(kind value.Kind, visit func(*property)) {
	for i := 1; i < len(c.g.properties); i++ {
		if p := &c.g.properties[i]; p.key == c.key && p.ownerKind == kind && !p.removed {
			visit(p)
		}
	}
}

// Code returns the code of an element.
func (c *Column) Code(handle int32) Code {
	if uint(handle) >= uint(len(c.codes)) {
		return Absent
	}
	return c.codes[handle]
}

// Codes returns the codes by handle. Those past the end are Absent. The slice is valid until the next change.
func (c *Column) Codes() []Code { return c.codes }

// Values returns the dictionary, by code. Absent has value.None.
func (c *Column) Values() []value.Value { return c.dictionary.Keys() }

func (c *Column) extend(size int32) {
	if missing := int(size) - len(c.codes); missing > 0 {
		c.codes = append(c.codes, make([]Code, missing)...)
	}
}

func (c *Column) note(p *property) {
	code := Complex
	if c.codes[p.owner] == Absent && Indexable(p.content) {
		at, _ := c.dictionary.Intern(p.content)
		code = Code(at)
	}
	c.codes[p.owner] = code
}

func (c *Column) refresh(owner value.Value, changed *property) {
	c.extend(owner.Handle() + 1)
	if !changed.removed {
		c.note(changed)
		if c.index != nil {
			c.enter(changed)
		}
		return
	}
	c.codes[owner.Handle()] = Absent
	for h := c.g.firstWith(owner, c.key); h != 0 && c.codes[owner.Handle()] != Complex; h = c.g.nextWith(c.g.properties[h].next, c.key) {
		c.note(&c.g.properties[h])
	}
}

// indexKey is the same for any two scalars that are Equal. Promotion may round to 32 bits, so numbers do too.
func indexKey(v value.Value) value.Value {
	if v.IsNumber() {
		return value.Int(int32(math.Float32bits(float32(v.Float64()))))
	}
	return v
}

func (c *Column) enter(p *property) {
	at, added := c.index.Intern(indexKey(p.content))
	if added {
		c.holders = append(c.holders, nil)
	}
	if i, found := slices.BinarySearch(c.holders[at], p.owner); !found {
		c.holders[at] = slices.Insert(c.holders[at], i, p.owner)
	}
}

// Indexable reports whether v is a scalar, which Candidates can look up.
func Indexable(v value.Value) bool { return v.Kind() <= value.KindUUID }

// Candidates returns, in order, the handles of at least all the vertices or edges whose key has a value
// equal to v. The caller tests each. The slice is valid until the next change.
func (g *Graph) Candidates(kind value.Kind, key Name, v value.Value) []int32 {
	c := g.Column(kind, key)
	g.derivedLock.Lock()
	defer g.derivedLock.Unlock()
	if c.index == nil {
		c.index = new(value.Map)
		c.each(kind, c.enter)
	}
	if at := c.index.Find(indexKey(v)); at >= 0 {
		return c.holders[at]
	}
	return nil
}
