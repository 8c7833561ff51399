package core

import (
	"context"
	"iter"

	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/script"
)

// Traverse runs one traversal, as far as its results are asked for and no further than limit, which is
// script.All, script.Discard or a number. It calls read for each result while the graph stands still.
// Of the request it takes only the limits and the way to run.
//
// A traversal that only reads runs beside others, and holds no lock while the caller has a result, so the
// caller may start any other. It answers for the graph as it was at its start: a writer first runs it to its end.
// A traversal that writes runs alone and atomically, before its first result.
func Traverse[T any](ctx context.Context, e *Engine, chain *plan.Chain, limit int64, request Request, read func(plan.Result) T) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		c := &cursor[T]{engine: e, left: limit, read: read}
		defer c.close()
		c.open(ctx, chain, request)
		for {
			batch, err := c.next()
			for _, item := range batch {
				if !yield(item, nil) {
					return
				}
			}
			if err != nil {
				var none T
				yield(none, err)
			}
			if err != nil || len(batch) == 0 {
				return
			}
		}
	}
}

// cursor is a traversal between batches. Its owner touches it under the read lock, and others under the write lock.
type cursor[T any] struct {
	engine *Engine
	read   func(plan.Result) T
	// run is nil once the traversal has ended.
	run     *machine.Run
	left    int64
	pending []T
	err     error
}

func (c *cursor[T]) open(ctx context.Context, chain *plan.Chain, request Request) {
	e := c.engine
	var s *session
	var p *plan.Plan
	writes := false
	e.lock.RLock()
	c.err = guarded(func() (err error) {
		if s, err = e.newSession(ctx, request); err != nil {
			return err
		}
		if p, err = s.plan(chain, nil); err != nil {
			return err
		}
		if writes = p.Root.Has(plan.Writes | plan.Annotates); writes {
			return nil
		}
		if c.run, err = s.compile(e.graph, p, false); err == nil {
			e.cursors.Store(c, nil)
		}
		return err
	})
	e.lock.RUnlock()
	if writes {
		c.write(s, p)
	}
}

func (c *cursor[T]) write(s *session, p *plan.Plan) {
	s.tx = c.engine.begin(&s.request)
	g := c.engine.graph
	c.err = guarded(func() (err error) {
		c.run, err = s.compile(g, p, false)
		return err
	})
	c.finish()
	if s.tx.end(&s.request, g, c.err); c.err != nil {
		c.pending = nil
	}
}

func (c *cursor[T]) next() ([]T, error) {
	c.engine.lock.RLock()
	defer c.engine.lock.RUnlock()
	if c.run != nil {
		c.fill(c.advance)
	}
	batch := c.pending
	c.pending = nil
	return batch, c.err
}

func (c *cursor[T]) finish() {
	if c.run != nil {
		c.fill(c.rest)
	}
}

func (c *cursor[T]) fill(more func() (ended bool, err error)) {
	var ended bool
	c.err = guarded(func() (err error) {
		ended, err = more()
		return err
	})
	if ended || c.err != nil {
		c.end()
	}
}

func (c *cursor[T]) advance() (ended bool, err error) {
	if c.left != script.All {
		return c.rest()
	}
	batch, err := c.run.Next()
	for i := range batch {
		c.pending = append(c.pending, c.read(plan.Result{Value: batch[i].Value, Bulk: batch[i].Bulk}))
	}
	return len(batch) == 0, err
}

func (c *cursor[T]) rest() (ended bool, err error) {
	if c.left == script.Discard {
		return true, c.run.Discard()
	}
	results, err := c.run.Results(c.left)
	for _, result := range results {
		c.pending = append(c.pending, c.read(result))
	}
	return true, err
}

func (c *cursor[T]) end() {
	if c.run != nil {
		c.engine.cursors.Delete(c)
		c.run.Close()
		c.run = nil
	}
}

func (c *cursor[T]) close() {
	c.engine.lock.RLock()
	defer c.engine.lock.RUnlock()
	c.end()
}
