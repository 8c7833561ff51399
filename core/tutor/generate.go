package tutor

import (
	"math/rand/v2"
	"slices"
	"strconv"

	"gremlin-playground/core/value"
)

const (
	mostVertices = 6
	// A schema this small is present whole in every generated graph. Of a larger one, only what the scripts mention is.
	fewLabels = 3
)

// strangers are the names of vertices that the author's graph does not have.
var strangers = []string{"kim", "zoe", "abe", "noor", "ugo", "bea", "tam", "eli"}

// generator makes small graphs of a schema.
type generator struct {
	*schema
	random *rand.Rand
	// pinned are the elements that the solution names, which every graph has. guests are the vertices that the answer names.
	pinnedVertices, pinnedEdges, guests []*element
	// mentioned holds the labels and keys of both scripts.
	mentioned map[string]bool
	// acyclic is set once cycles have proved to make the solution endless.
	acyclic bool
	lastID  int64

	// The rest is about the graph in the making.
	graph    *sketch
	added    int
	palettes map[*key][]value.Value
}

func newGenerator(s *schema, solution, answer *reading) *generator {
	g := &generator{
		schema: s, random: rand.New(rand.NewPCG(2015, 6)), mentioned: map[string]bool{},
		pinnedVertices: solution.named(s.vertexClasses), pinnedEdges: solution.named(s.edgeClasses), guests: answer.named(s.vertexClasses),
	}
	for _, e := range g.pinnedEdges {
		for _, end := range []*element{s.author.vertices[e.from], s.author.vertices[e.to]} {
			if !slices.Contains(g.pinnedVertices, end) {
				g.pinnedVertices = append(g.pinnedVertices, end)
			}
		}
	}
	for _, r := range []*reading{solution, answer} {
		for name := range r.names {
			g.mentioned[name] = true
		}
	}
	constants := slices.Concat(solution.constants, answer.constants)
	for _, c := range s.classes() {
		for _, k := range c.keys {
			if g.mentioned[k.name] {
				k.choose(c, constants)
			}
		}
		for _, e := range c.members {
			if e.id.IsFixed() {
				g.lastID = max(g.lastID, e.id.Int64())
			}
		}
	}
	return g
}

func (g *generator) isPinned(e *element) bool {
	same := func(pinned *element) bool { return pinned.number == e.number }
	return slices.ContainsFunc(g.pinnedVertices, same) || slices.ContainsFunc(g.pinnedEdges, same)
}

func (g *generator) chance(p float64) bool { return g.random.Float64() < p }

func pick[T any](g *generator, items []T) T { return items[g.random.IntN(len(items))] }

func (g *generator) shuffle(elements []*element) {
	g.random.Shuffle(len(elements), func(i, j int) { elements[i], elements[j] = elements[j], elements[i] })
}

// needs reports whether every graph should have an element of the class. On a graph without any software,
// two right ways to find the most used software may differ.
func (g *generator) needs(c *class) bool {
	return g.mentioned[c.label] || len(g.vertexClasses) <= fewLabels && len(g.edgeClasses) <= fewLabels
}

// next returns another graph.
func (g *generator) next() *sketch {
	g.graph, g.added, g.palettes = &sketch{settings: g.author.settings}, 0, map[*key][]value.Value{}
	g.addVertices()
	// Random edges seldom make a long walk, so some graphs are a chain that starts or ends at the pinned vertices.
	chain := g.chance(0.15)
	if !chain || g.chance(0.2) {
		g.shuffle(g.graph.vertices)
	} else if g.chance(0.3) {
		slices.Reverse(g.graph.vertices)
	}
	g.addEdges(chain)
	return g.graph.reordered(g.shuffle)
}

func (g *generator) addVertices() {
	for _, v := range g.pinnedVertices {
		g.graph.vertices = append(g.graph.vertices, g.varied(v, classNamed(g.vertexClasses, v.label)))
	}
	room := max(mostVertices, len(g.pinnedVertices)+1)
	var useful []*class
	ensure := func(c *class, count int) {
		if !slices.Contains(useful, c) {
			useful = append(useful, c)
		}
		for len(g.inGraph(c)) < count && len(g.graph.vertices) < room {
			g.addVertex(c)
		}
	}
	for _, c := range g.edgeClasses {
		if g.needs(c) {
			j := pick(g, slices.DeleteFunc(slices.Clone(g.joins), func(j *join) bool { return j.edges != c }))
			ensure(j.from, 1)
			if j.from == j.to {
				ensure(j.to, 2)
			}
			ensure(j.to, 1)
		}
	}
	for _, c := range g.vertexClasses {
		if g.needs(c) || len(g.inGraph(c)) > 0 {
			ensure(c, 1)
		}
	}
	// Some faults show only among many vertices of one label.
	favorite := pick(g, g.vertexClasses)
	for size := room - pick(g, []int{0, 0, 0, 1, 1, 2, 3}); len(g.graph.vertices) < size; {
		switch {
		case len(useful) == 0 || g.chance(0.2):
			g.addVertex(pick(g, g.vertexClasses))
		case slices.Contains(useful, favorite) && g.chance(0.5):
			g.addVertex(favorite)
		default:
			g.addVertex(pick(g, useful))
		}
	}
}

func (g *generator) inGraph(c *class) (found []*element) {
	for _, v := range g.graph.vertices {
		if v.label == c.label {
			found = append(found, v)
		}
	}
	return found
}

// addVertex adds one of the author's vertices, with its id and its names, or else a stranger.
func (g *generator) addVertex(c *class) {
	absent := func(v *element) bool { return v.label == c.label && !g.graph.hasVertex(v.number) }
	hasNewNames := slices.ContainsFunc(c.keys, func(k *key) bool { return k.unique && len(k.likely) > 0 })
	model := pick(g, c.members)
	if len(g.guests) > 0 && g.chance(0.3) {
		if guest := pick(g, g.guests); absent(guest) {
			model = guest
		}
	}
	for try := 0; try < 8 && !absent(model); try++ {
		model = pick(g, c.members)
	}
	v := g.varied(model, c)
	if !absent(model) || g.chance(0.05) || hasNewNames && g.chance(0.4) {
		g.estrange(v, c)
	}
	g.graph.vertices = append(g.graph.vertices, v)
}

// varied returns a copy of one of the author's elements, with other values under the keys that the scripts read.
func (g *generator) varied(model *element, c *class) *element {
	e := *model
	e.model, e.properties = model, nil
	for _, k := range c.keys {
		own := model.get(k.name)
		switch {
		case k.unique || len(k.choices) == 0:
		case !k.always && g.chance(0.3):
			own = nil
		case len(own) > 1:
			own = slices.Delete(own, 0, g.random.IntN(len(own)))
		case len(own) == 0:
			own = pick(g, c.members).get(k.name) // another member knows what meta-properties go with the key
		case g.chance(0.85):
			own[0].content = pick(g, g.palette(k))
		}
		e.properties = append(e.properties, own...)
	}
	return &e
}

// palette returns the values that this graph has under a key. A short one makes ties likely.
func (g *generator) palette(k *key) []value.Value {
	if g.palettes[k] == nil {
		for range pick(g, []int{1, 2, 2, 3, 4, 12, 12}) {
			if len(k.likely) > 0 && g.chance(0.6) {
				g.palettes[k] = append(g.palettes[k], pick(g, k.likely))
			} else {
				g.palettes[k] = append(g.palettes[k], pick(g, k.choices))
			}
		}
	}
	return g.palettes[k]
}

// estrange gives a copy an id and names of its own.
func (g *generator) estrange(e *element, c *class) {
	g.added++
	e.number = len(g.author.vertices) + len(g.author.edges) + g.added
	switch n := g.lastID + int64(g.added); {
	case e.id.Kind() == value.KindInt:
		e.id = value.Whole(n)
	case e.id.IsNumber():
		e.id = value.Long(n)
	default:
		e.id = newName(e.id, "new-"+strconv.Itoa(e.number), e.number)
	}
	for i := range e.properties {
		p := &e.properties[i]
		k := c.key(p.key)
		if k.unique && len(k.likely) > 0 && g.chance(0.7) {
			p.content = pick(g, k.likely)
		}
		for n := 0; k.unique && g.isTaken(*p); n++ {
			word := strangers[n%len(strangers)]
			if n >= len(strangers) {
				word += strconv.Itoa(n / len(strangers))
			}
			p.content = newName(p.content, inCaseOf(k.seen.Keys()[0].Str(), word), n+1)
		}
	}
}

// newName returns a value of the model's type: the text, or else one made from n.
func newName(model value.Value, text string, n int) value.Value {
	switch {
	case model.IsFixed():
		return value.Widen(value.Whole(model.Int64()+int64(n)), model)
	case model.Kind() == value.KindUUID:
		return value.UUID([16]byte{6: 0x40, 8: 0x80, 13: byte(n >> 16), 14: byte(n >> 8), 15: byte(n)})
	}
	return value.String(text)
}

// isTaken reports whether an element of the author's graph or of this one has the property.
func (g *generator) isTaken(p property) bool {
	inAuthors := func(c *class) bool { return c.key(p.key) != nil && c.key(p.key).seen.Find(p.content) >= 0 }
	has := func(e *element) bool {
		return slices.ContainsFunc(e.properties, func(q property) bool { return q.key == p.key && value.Equal(q.content, p.content) })
	}
	return slices.ContainsFunc(g.classes(), inAuthors) || slices.ContainsFunc(g.graph.vertices, has) || slices.ContainsFunc(g.graph.edges, has)
}

func (g *generator) addEdges(chain bool) {
	for _, e := range g.pinnedEdges {
		g.graph.edges = append(g.graph.edges, g.varied(e, classNamed(g.edgeClasses, e.label)))
	}
	// Without cycles, a loop that is right but for them gets as far as its other faults.
	acyclic := g.acyclic || chain || g.chance(0.2)
	for _, c := range g.edgeClasses {
		density, before := pick(g, []float64{0.1, 0.2, 0.3, 0.5, 0.8}), len(g.graph.edges)
		places := g.placesFor(c, acyclic)
		for i, place := range places {
			switch {
			case chain && place.join.from == place.join.to && (i == 0 || places[i-1].from != place.from):
				g.addEdge(place)
			case !chain && g.chance(density) && g.addEdge(place) && g.chance(0.3):
				g.addEdge(place) // a parallel edge, if the schema has such
			}
		}
		if len(g.graph.edges) == before && len(places) > 0 && g.needs(c) {
			g.addEdge(pick(g, places))
		}
	}
}

// place is where an edge could be.
type place struct {
	*join
	from, to int
}

func (g *generator) placesFor(c *class, acyclic bool) (places []place) {
	for _, j := range g.joins {
		if j.edges != c {
			continue
		}
		for i, from := range g.graph.vertices {
			for k, to := range g.graph.vertices {
				closesCycle := acyclic && j.from == j.to && k <= i
				if from.label == j.from.label && to.label == j.to.label && c.admits(g.graph, from.number, to.number) && !closesCycle {
					places = append(places, place{j, from.number, to.number})
				}
			}
		}
	}
	return places
}

func (g *generator) addEdge(p place) bool {
	c := p.edges
	if !c.admits(g.graph, p.from, p.to) {
		return false
	}
	e := g.varied(pick(g, p.members), c)
	e.from, e.to = p.from, p.to
	g.estrange(e, c)
	g.graph.edges = append(g.graph.edges, e)
	return true
}
