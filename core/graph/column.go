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

// Column holds one key's values for all vertices or all edges, by handle.
// It is built on first use and kept current until the next Rollback.
type Column struct {
	g     *Graph
	key   Name
	cells []value.Value
	// index maps an indexKey to the position in holders of every element that has, or once had, such a value.
	index   *value.Map
	holders [][]int32
}

// several fills the cell of an element that has more than one value.
var several = value.Opaque(new(int))

// Column returns the column of a key for vertices or edges.
func (g *Graph) Column(kind value.Kind, key Name) *Column {
	g.derivedLock.Lock()
	defer g.derivedLock.Unlock()
	c := g.columns[columnKey{kind, key}]
	if c != nil {
		return c
	}
	c = &Column{g: g, key: key}
	for i := 1; i < len(g.properties); i++ {
		if p := &g.properties[i]; p.key == key && p.ownerKind == kind && !p.removed {
			c.extend(g.Slots(kind))
			c.note(p)
		}
	}
	if g.columns == nil {
		g.columns = map[columnKey]*Column{}
	}
	g.columns[columnKey{kind, key}] = c
	return c
}

// Get returns an element's only value, or value.None if it has none. If it has several, single is false.
func (c *Column) Get(handle int32) (v value.Value, single bool) {
	if int(handle) >= len(c.cells) {
		return value.None, true
	}
	v = c.cells[handle]
	return v, v.Kind() != value.KindOpaque
}

func (c *Column) extend(size int32) {
	if missing := int(size) - len(c.cells); missing > 0 {
		c.cells = slices.Grow(c.cells, missing)
		for range missing {
			c.cells = append(c.cells, value.None)
		}
	}
}

func (c *Column) note(p *property) {
	if c.cells[p.owner].IsNone() {
		c.cells[p.owner] = p.content
	} else {
		c.cells[p.owner] = several
	}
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
	c.cells[owner.Handle()] = value.None
	h := c.g.firstWith(owner, c.key)
	for seen := 0; h != 0 && seen < 2; seen++ {
		c.note(&c.g.properties[h])
		h = c.g.nextWith(c.g.properties[h].next, c.key)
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

// Indexable reports whether Candidates can look v up.
func Indexable(v value.Value) bool { return v.Kind() <= value.KindUUID }

// Candidates returns, in order, the handles of at least all the vertices or edges whose key has a value
// equal to v. The caller tests each. The slice is valid until the next change.
func (g *Graph) Candidates(kind value.Kind, key Name, v value.Value) []int32 {
	c := g.Column(kind, key)
	g.derivedLock.Lock()
	defer g.derivedLock.Unlock()
	if c.index == nil {
		c.index = new(value.Map)
		for i := 1; i < len(g.properties); i++ {
			if p := &g.properties[i]; p.key == key && p.ownerKind == kind && !p.removed {
				c.enter(p)
			}
		}
	}
	if at := c.index.Find(indexKey(v)); at >= 0 {
		return c.holders[at]
	}
	return nil
}
