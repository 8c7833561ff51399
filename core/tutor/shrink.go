package tutor

import (
	"iter"
	"slices"

	"gremlin-playground/core/value"
)

// shrink takes from a graph whatever the fault does not need, until nothing more can go.
func (s *search) shrink(g *sketch, f fault) *sketch {
	for again := true; again && s.stopped == nil; {
		again = false
		for _, simplify := range []func(*sketch, *element) iter.Seq[*sketch]{s.smaller, s.familiar, s.plainer} {
			for _, e := range slices.Concat(g.vertices, g.edges) {
				if !slices.Contains(g.vertices, e) && !slices.Contains(g.edges, e) {
					continue
				}
				for simpler := range simplify(g, e) {
					if s.faultOn(simpler) == f {
						g, again = simpler, true
						break
					}
				}
			}
		}
	}
	if tidy := g.reordered(byNumber); s.faultOn(tidy) == f {
		return tidy
	}
	return g
}

// smaller yields the graph without an element, and then with a vertex's edges handed to another of its label.
func (s *search) smaller(g *sketch, e *element) iter.Seq[*sketch] {
	return func(yield func(*sketch) bool) {
		if s.isPinned(e) || len(g.vertices) == 1 && g.vertices[0] == e || !yield(g.without(e)) || !slices.Contains(g.vertices, e) {
			return
		}
		for _, heir := range g.vertices {
			if heir != e && heir.label == e.label && !yield(s.merged(g, e, heir)) {
				return
			}
		}
	}
}

// merged returns the graph without a vertex, whose edges go to the heir where the schema allows.
func (s *search) merged(g *sketch, gone, heir *element) *sketch {
	merged := g.without(gone)
	for _, e := range g.edges {
		moved := *e
		if e.from == gone.number {
			moved.from = heir.number
		}
		if e.to == gone.number {
			moved.to = heir.number
		}
		if (moved.from != e.from || moved.to != e.to) && classNamed(s.edgeClasses, e.label).admits(merged, moved.from, moved.to) {
			merged.edges = append(merged.edges, &moved)
		}
	}
	return merged
}

// familiar yields the graph with one of the author's vertices in the place of a stranger.
func (s *search) familiar(g *sketch, e *element) iter.Seq[*sketch] {
	return func(yield func(*sketch) bool) {
		if e.number == e.model.number || !slices.Contains(g.vertices, e) {
			return
		}
		c := classNamed(s.vertexClasses, e.label)
		for _, model := range c.members[:min(len(c.members), mostVertices)] {
			if g.hasVertex(model.number) {
				continue
			}
			heir := *model
			heir.model, heir.properties = model, nil
			for _, k := range c.keys {
				if k.unique || len(k.choices) == 0 {
					heir.properties = append(heir.properties, model.get(k.name)...)
				} else {
					heir.properties = append(heir.properties, e.get(k.name)...)
				}
			}
			replaced := s.merged(g, e, &heir)
			replaced.vertices = append(replaced.vertices, &heir)
			if !yield(replaced) {
				return
			}
		}
	}
}

// plainer yields the graph with one of an element's properties gone, or with a plainer value.
func (s *search) plainer(g *sketch, e *element) iter.Seq[*sketch] {
	c := classNamed(s.edgeClasses, e.label)
	if slices.Contains(g.vertices, e) {
		c = classNamed(s.vertexClasses, e.label)
	}
	var options []*sketch
	for i, p := range e.properties {
		k := c.key(p.key)
		if k.unique || len(k.choices) == 0 {
			continue
		}
		several := len(e.get(p.key)) > 1
		if several || !k.always {
			options = append(options, g.withProperties(e, slices.Delete(slices.Clone(e.properties), i, i+1)))
		}
		if !several && !e.model.hasOnly(p) {
			options = append(options, withPlainerValues(g, e, p, k)...)
		}
	}
	return slices.Values(options)
}

// withPlainerValues returns the graph with the author's own value for a property, and with each earlier choice.
func withPlainerValues(g *sketch, e *element, p property, k *key) (options []*sketch) {
	if own := e.model.get(p.key); len(own) == 1 {
		options = append(options, g.withValue(e, p.key, own[0].content))
	}
	// Values that must tie can only change together.
	tied := slices.DeleteFunc(slices.Concat(g.vertices, g.edges), func(other *element) bool {
		return other == e || other.label != e.label || !other.hasOnly(p) || other.model.hasOnly(p)
	})
	at := slices.IndexFunc(k.choices, func(choice value.Value) bool { return value.Same(choice, p.content) })
	for _, content := range k.choices[:max(at, 0)] {
		changed := g.withValue(e, p.key, content)
		options = append(options, changed)
		if len(tied) > 0 {
			for _, other := range tied {
				changed = changed.withValue(other, p.key, content)
			}
			options = append(options, changed)
		}
	}
	return options
}
