package steps

import (
	"slices"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

func pathSteps() []*plan.Decl {
	return []*plan.Decl{{
		Name: "path", Kind: plan.Map, Traits: plan.ReadsPath, Modulators: "by from to",
		Doc:     "Moves to the traverser's own history. The by() modulators apply to its objects in turn.",
		Example: `g.V(1).outE().inV().path().by("name").by(label)`,
		Build: build(func(b *builder) op {
			read := pathReader(b)
			return machine.Mapping(func(r *run, t *traverser) (value.Value, error) {
				p, err := read(r, t)
				if p == nil {
					return value.None, err
				}
				return p.Value(), nil
			})
		}),
	}, {
		Name: "simplePath", Kind: plan.Filter, Traits: plan.ReadsPath, Modulators: "by from to",
		Doc:     "Keeps a traverser whose path has no object twice.",
		Example: `g.V(1).both().both().simplePath()`,
		Build:   build(func(b *builder) op { return pathFilter(b, false, "its path visits an object twice") }),
	}, {
		Name: "cyclicPath", Kind: plan.Filter, Traits: plan.ReadsPath, Modulators: "by from to",
		Doc:     "Keeps a traverser whose path has an object twice.",
		Example: `g.V(1).both().both().cyclicPath().path()`,
		Build:   build(func(b *builder) op { return pathFilter(b, true, "its path visits no object twice") }),
	}}
}

// pathReader returns the path as the step's modulators cut and map it, or nil if a by() has no result.
func pathReader(b *builder) func(r *run, t *traverser) (*value.Path, error) {
	ring, modulated := b.Ring(), b.Modulator("by") != nil
	var labels [2]string
	for i, name := range [...]string{"from", "to"} {
		if m := b.Modulator(name); m != nil {
			labels[i] = m.Get("where").Str()
			if labels[i] == "" {
				b.FailWith(diag.Errorf(m.Span, "%s() after %s() takes the label of a step", name, b.Name()))
			}
		}
	}
	var paths machine.Paths
	cuts := labels != [2]string{}
	return func(r *run, t *traverser) (*value.Path, error) {
		p := paths.Of(t)
		err := r.Charge(len(p.Objects))
		if cuts && err == nil {
			err = cutPath(p, labels)
		}
		for i := 0; modulated && err == nil && i < len(p.Objects); i++ {
			if p.Objects[i], err = ring.At(i).ApplyTo(r, t, p.Objects[i]); p.Objects[i].IsNone() {
				return nil, err
			}
		}
		if err != nil {
			return nil, err
		}
		return p, nil
	}
}

func cutPath(p *value.Path, labels [2]string) error {
	ends := [2]int{0, len(p.Objects) - 1}
	for end, label := range labels {
		if label == "" {
			continue
		}
		ends[end] = -1
		for i := range p.Labels {
			if slices.Contains(p.Labels[i], label) {
				ends[end] = i
			}
		}
		if ends[end] < 0 {
			return diag.Failf("Could not locate path %s-label: %s", [...]string{"from", "to"}[end], label)
		}
	}
	if ends[0] > ends[1] {
		return diag.Failf("Could not isolate path because from comes after to: %s->%s", labels[0], labels[1])
	}
	p.Objects, p.Labels = p.Objects[ends[0]:ends[1]+1], p.Labels[ends[0]:ends[1]+1]
	return nil
}

func pathFilter(b *builder, cyclic bool, why string) op {
	read, plain := pathReader(b), len(b.Mods) == 0
	var objects []value.Value
	filter := machine.Filtering(func(r *run, t *traverser) (bool, error) {
		if plain {
			objects = t.AppendPath(objects[:0])
		} else if p, err := read(r, t); p == nil {
			return false, err
		} else {
			objects = p.Objects
		}
		return value.HasRepeat(objects) == cyclic || r.Reject(why), r.Charge(len(objects))
	})
	if cyclic || !plain {
		return filter
	}
	return machine.Fast{Op: filter, OnFans: simplePathOnFans}
}
