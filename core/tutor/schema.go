package tutor

import (
	"regexp"
	"slices"
	"sync"

	"gremlin-playground/core/value"
)

// schema is what holds of the author's graph, and so of every generated one.
type schema struct {
	author *sketch
	// vertexClasses and edgeClasses have one class for each label.
	vertexClasses, edgeClasses []*class
	joins                      []*join
}

// class is the vertices or the edges of one label.
type class struct {
	label   string
	members []*element
	keys    []*key
	// loops and parallel are set if an edge joins a vertex to itself, and if two join the same vertices.
	loops, parallel bool
	// single is set if no vertex has two of these edges going out, as with "mother".
	single bool
}

type key struct {
	name string
	// always is set if every member has it, and unique if its values name the members.
	always, unique bool
	// seen holds its distinct values.
	seen *value.Map
	// choices are the values that a generated element may have, plainest first. Only keys that a script reads have any.
	choices []value.Value
	// likely are those of them that are at or next to a constant.
	likely []value.Value
}

// join says that edges of a class lead from vertices of one class to those of another.
type join struct {
	edges, from, to *class
	members         []*element
}

// A small graph has distinct ages and single edges by chance, so a rule needs this many elements behind it.
const (
	enoughForUniqueNumbers = 12
	enoughForRepeats       = 20
	enoughForSingleEdges   = 3
)

var identifying = lazily(`(^|_)(?i:id|no|code|number|ssn)$|[a-z](Id|ID|No|Code|Number)$`)

func schemaOf(author *sketch) *schema {
	s := &schema{author: author, vertexClasses: classify(author.vertices), edgeClasses: classify(author.edges)}
	for _, c := range s.edgeClasses {
		var branches bool
		c.loops, c.parallel, branches = shapeOf(c.members)
		c.single = !branches && len(c.members) >= enoughForSingleEdges
		joins := map[[2]string]*join{}
		for _, e := range c.members {
			ends := [2]string{author.vertices[e.from].label, author.vertices[e.to].label}
			if joins[ends] == nil {
				joins[ends] = &join{edges: c, from: classNamed(s.vertexClasses, ends[0]), to: classNamed(s.vertexClasses, ends[1])}
				s.joins = append(s.joins, joins[ends])
			}
			joins[ends].members = append(joins[ends].members, e)
		}
	}
	return s
}

func classify(elements []*element) (classes []*class) {
	byLabel := map[string]*class{}
	for _, e := range elements {
		if byLabel[e.label] == nil {
			byLabel[e.label] = &class{label: e.label}
			classes = append(classes, byLabel[e.label])
		}
		byLabel[e.label].members = append(byLabel[e.label].members, e)
	}
	for _, c := range classes {
		c.surveyKeys()
	}
	return classes
}

func (c *class) surveyKeys() {
	holders, values := map[*key]int{}, map[*key]int{}
	for _, e := range c.members {
		for i, p := range e.properties {
			k := c.key(p.key)
			if k == nil {
				k = &key{name: p.key, seen: new(value.Map)}
				c.keys = append(c.keys, k)
			}
			k.seen.Intern(p.content)
			values[k]++
			if !slices.ContainsFunc(e.properties[:i], func(earlier property) bool { return earlier.key == p.key }) {
				holders[k]++
			}
		}
	}
	for _, k := range c.keys {
		first := k.seen.Keys()[0]
		names := first.IsString() || first.Kind() == value.KindUUID ||
			first.IsFixed() && (holders[k] >= enoughForUniqueNumbers || identifying().MatchString(k.name))
		// In real data even a code has a few repeats, such as "none".
		distinct := k.seen.Len() == values[k] || first.IsString() && values[k] >= enoughForRepeats && k.seen.Len() >= values[k]*9/10
		k.always, k.unique = holders[k] == len(c.members), names && distinct && values[k] == holders[k]
	}
}

func shapeOf(edges []*element) (loops, parallel, branches bool) {
	pairs, sources := map[[2]int]bool{}, map[int]bool{}
	for _, e := range edges {
		pair := [2]int{e.from, e.to}
		loops, parallel, branches = loops || e.from == e.to, parallel || pairs[pair], branches || sources[e.from]
		pairs[pair], sources[e.from] = true, true
	}
	return loops, parallel, branches
}

func classNamed(classes []*class, label string) *class {
	if at := slices.IndexFunc(classes, func(c *class) bool { return c.label == label }); at >= 0 {
		return classes[at]
	}
	return nil
}

func (c *class) key(name string) *key {
	if at := slices.IndexFunc(c.keys, func(k *key) bool { return k.name == name }); at >= 0 {
		return c.keys[at]
	}
	return nil
}

// admits reports whether a graph may have one more edge of the class between two vertices.
func (c *class) admits(g *sketch, from, to int) bool {
	return (from != to || c.loops) && !slices.ContainsFunc(g.edges, func(e *element) bool {
		return e.label == c.label && e.from == from && (c.single || e.to == to && !c.parallel)
	})
}

func (s *schema) classes() []*class { return slices.Concat(s.vertexClasses, s.edgeClasses) }

func (s *schema) hasLabel(text string) bool {
	return classNamed(s.vertexClasses, text) != nil || classNamed(s.edgeClasses, text) != nil
}

func (s *schema) hasKey(text string) bool {
	return slices.ContainsFunc(s.classes(), func(c *class) bool { return c.key(text) != nil })
}

// isDoubledIn reports whether a graph has something twice that the author's has only once: a name, or an edge.
// A solution that adds Ada does that where she exists already, and an answer that looks first is not wrong.
func (s *schema) isDoubledIn(g *sketch) bool {
	for _, c := range classify(g.vertices) {
		if known := classNamed(s.vertexClasses, c.label); known != nil && slices.ContainsFunc(c.keys, func(k *key) bool {
			return known.key(k.name) != nil && known.key(k.name).unique && c.repeats(k)
		}) {
			return true
		}
	}
	for _, c := range classify(g.edges) {
		known := classNamed(s.edgeClasses, c.label)
		if loops, parallel, branches := shapeOf(c.members); known != nil &&
			(loops && !known.loops || parallel && !known.parallel || branches && known.single) {
			return true
		}
	}
	return false
}

func (c *class) repeats(k *key) bool {
	count := 0
	for _, e := range c.members {
		count += len(e.get(k.name))
	}
	return count > k.seen.Len()
}

// lazily compiles a pattern on first use, since the page's first result waits for every package to start.
func lazily(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}
