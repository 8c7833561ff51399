package steps

import (
	"slices"

	"gremlin-playground/core/machine"
	"gremlin-playground/core/value"
)

// tree is tree().
type tree struct {
	name string
	ring machine.Ring
	root *treeNode
}

type treeNode struct {
	keys value.Map
	// children has nil for a leaf.
	children []*treeNode
}

func newTree(b *builder) collector { return &tree{b.Get("name").Str(), b.Ring(), new(treeNode)} }

func (t *tree) seed(initial value.Value) bool { return initial.IsMap() && initial.Len() == 0 }

func (t *tree) share(other collector) bool {
	first, ok := other.(*tree)
	if ok {
		t.root = first.root
	}
	return ok
}

func (t *tree) reset() { *t.root = treeNode{} }

func (t *tree) add(r *run, batch []traverser) error {
	var objects []value.Value
	for i := range batch {
		node := t.root
		objects = batch[i].AppendPath(objects[:0])
		slices.Reverse(objects)
		if len(objects) > value.MaxDepth {
			return machine.TooDeep()
		}
		for depth, object := range objects {
			key, err := t.ring.At(depth).ApplyTo(r, &batch[i], object)
			if err != nil {
				return err
			}
			if key.IsNone() {
				continue
			}
			at, added := node.keys.Intern(key)
			if added {
				node.children = append(node.children, nil)
			}
			if depth == len(objects)-1 {
				break
			} else if node.children[at] == nil {
				node.children[at] = new(treeNode)
			}
			node = node.children[at]
		}
		r.Accept() // a by() without a result only leaves one object out
		if t.name != "" {
			r.Fed(t.name, value.List(slices.Clone(objects)...), value.String("added"))
		}
	}
	return nil
}

func (t *tree) result(*run) (value.Value, error) { return t.root.value(new(value.Map).AsTree()), nil }

func (n *treeNode) value(leaf value.Value) value.Value {
	if n == nil {
		return leaf
	}
	for i, child := range n.children {
		n.keys.Values()[i] = child.value(leaf)
	}
	return n.keys.InHashOrder().AsTree()
}
