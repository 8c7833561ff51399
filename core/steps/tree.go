package steps

import (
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
	keys     value.Map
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
	for i := range batch {
		node, objects := t.root, batch[i].Path().Objects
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
				node.children = append(node.children, new(treeNode))
			}
			node = node.children[at]
		}
		if t.name != "" && r.Tracing() {
			r.Fed(t.name, value.List(objects...), value.String("added"))
		}
	}
	return nil
}

func (t *tree) result(*run) (value.Value, error) { return t.root.value(), nil }

func (n *treeNode) value() value.Value {
	branches := value.NewMap(len(n.children))
	for i, child := range n.children {
		branches.Put(n.keys.Keys()[i], child.value())
	}
	if len(n.children) > 1 {
		branches = branches.InHashOrder()
	}
	return branches.AsTree()
}
