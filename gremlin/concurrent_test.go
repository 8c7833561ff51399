package gremlin_test

import (
	"errors"
	"sync"
	"testing"
	"time"

	"gremlin-playground/core"
	"gremlin-playground/gremlin"
)

// Each reader waits inside its traversal until all the others are inside theirs.
func TestReadersRunAtOnce(t *testing.T) {
	const readers = 4
	g := gremlin.On(modern())
	var inside, done sync.WaitGroup
	inside.Add(readers)
	all := make(chan struct{})
	go func() {
		inside.Wait()
		close(all)
	}()
	for range readers {
		done.Go(func() {
			wantText(t, g.V(1).SideEffect(func(any) error {
				inside.Done()
				select {
				case <-all:
					return nil
				case <-time.After(20 * time.Second):
					return errors.New("the readers took turns")
				}
			}), "[v[1]]")
		})
	}
	done.Wait()
}

// The writers keep the answers true, but make the graph move its storage and drop its indexes.
func TestReadersBesideWriters(t *testing.T) {
	engine := modern()
	g := gremlin.On(engine)
	people := g.V().HasLabel("person")
	var done sync.WaitGroup
	repeatedly := func(f func()) {
		done.Go(func() {
			for range 40 {
				f()
			}
		})
	}
	for want, traversal := range map[string]gremlin.Traversal{
		"[vadas josh]":          g.V().Has("name", "marko").Out("knows").Values("name"),
		"[v[4] v[6]]":           people.Has("age", gremlin.Gt(30)).Filter(func(t gremlin.Traverser) bool { return t.Value("name") != nil }),
		"[map[lop:3 ripple:1]]": people.Out("created").GroupCount().By("name").Order(gremlin.ScopeLocal).By(gremlin.ColumnKeys),
		"[ripple lop]":          g.V(1).Repeat(__.Out()).Times(2).Values("name"),
		"[josh]":                g.V().Match(__.As("a").Out("knows").As("b"), __.As("b").Out("created").As("c")).Select("b").By("name").Dedup(),
		"[0]":                   g.V().Has("rank").Count(),
		"[4]":                   people.PageRank().With("~tinkerpop.pageRank.propertyName", "rank").Has("rank").Count(),
		"[0 0]":                 g.Inject(1, 2).Map(__.V().HasLabel("half").Count().Math("_ % 2")),
	} {
		repeatedly(func() { wantText(t, traversal, want) })
		repeatedly(func() { wantText(t, traversal, want) })
	}
	repeatedly(func() {
		wantText(t, g.AddV("half").Property("name", "a").AddV("half").Label(), "[half]")
	})
	repeatedly(func() {
		if _, err := engine.Run(t.Context(), core.Request{Script: `g.addV("half").property("name", "marko").fail()`}); err == nil {
			t.Error("fail() did not")
		}
	})
	done.Wait()
	wantText(t, g.V().HasLabel("half").Count(), "[80]")
}
