package main

// These tests say what Go programs do. Run as WebAssembly they go through shrink first, and so test it.

import (
	"fmt"
	"iter"
	"math/rand"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
)

func recovered(f func()) (cause any) {
	defer func() { cause = recover() }()
	f()
	return nil
}

func TestFaultsAreRecovered(t *testing.T) {
	var missing *struct{ a, b int }
	var word any = "word"
	items, zero := []int{1, 2, 3}, 0
	for want, fault := range map[string]func(){
		"nil pointer dereference":              func() { missing.b++ },
		"index out of range [5] with length 3": func() { items[zero+5]++ },
		"slice bounds out of range [2:0]":      func() { items = items[2:zero] },
		"integer divide by zero":               func() { items[0] /= zero },
		"is string, not int":                   func() { items[0] = word.(int) },
	} {
		if got := fmt.Sprint(recovered(fault)); !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

//go:noinline
func sumUntilFault(items []*int) (sum, deferred int) {
	for _, item := range items {
		defer func() {
			if recover() != nil {
				runtime.GC()
				sum = -sum
			}
			deferred++
		}()
		sum += *item
	}
	return sum, 0
}

func TestResultsSurviveRecovery(t *testing.T) {
	if sum, deferred := sumUntilFault([]*int{new(3), new(4), nil, new(5)}); sum != -7 || deferred != 3 {
		t.Errorf("got %d after %d deferred calls, want -7 after 3", sum, deferred)
	}
}

func tryToRecover(cause *any) { *cause = recover() }

func recoverTooDeep(cause *any) { tryToRecover(cause) }

func TestOnlyTheDeferredFunctionRecovers(t *testing.T) {
	var inner any
	outer := recovered(func() {
		defer recoverTooDeep(&inner)
		panic("on")
	})
	if inner != nil || outer != "on" {
		t.Errorf("the inner call recovered %v and the outer %v", inner, outer)
	}
}

//go:noinline
func descend(depth int, total *int) int {
	own := depth
	if depth > 0 {
		descend(depth-1, &own)
	} else {
		runtime.GC()
	}
	*total += own
	return own
}

func TestPointersFollowTheStack(t *testing.T) {
	total := 0
	descend(500, &total)
	runtime.GC() // shrinks the stack again
	if descend(10, &total); total != 125250+55 {
		t.Errorf("got %d", total)
	}
}

// visits lists the steps of nested loops, calling pause at every point from which one can be resumed.
//
//go:noinline
func visits(pause func()) (seen []int) {
outer:
	for i := range 4 {
		pause()
		for j := range 4 {
			if j > i {
				continue outer
			}
			for k := 0; k < j; k++ {
				if pause(); i+j+k == 7 {
					break outer
				}
				seen = append(seen, 100*i+10*j+k)
			}
			pause()
		}
	}
	return seen
}

func TestLoopsAreResumedInTheMiddle(t *testing.T) {
	want := []int{110, 210, 220, 221, 310, 320, 321, 330}
	for _, pause := range []func(){func() {}, runtime.Gosched, runtime.GC} {
		if got := visits(pause); !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

//go:noinline
func tangled(inTheMiddle bool) (trail string) {
	if inTheMiddle {
		goto middle
	}
top:
	trail += "t"
	runtime.Gosched()
middle:
	if trail += "m"; len(trail) < 4 {
		goto top
	}
	return trail
}

func TestALoopWithTwoEntries(t *testing.T) {
	if a, b := tangled(false), tangled(true); a != "tmtm" || b != "mtmtm" {
		t.Errorf("got %q and %q", a, b)
	}
}

func TestCoroutines(t *testing.T) {
	next, stop := iter.Pull(slices.Values([]int{5, 6, 7}))
	defer stop()
	sum := 0
	for n, ok := next(); ok; n, ok = next() {
		sum += n
	}
	if sum != 18 {
		t.Errorf("got %d", sum)
	}
}

//go:noinline
func addressOf(p *[4]int, i int) *int { return &p[i] }

func TestAStoreThroughAPointerIsNotPassed(t *testing.T) {
	cells := [4]int{1, 2, 3, 4}
	alias := addressOf(&cells, 2)
	before := cells[2]
	*alias = 30
	cells[0] = before
	cells[1], *alias = *alias, cells[1]
	if cells != [4]int{3, 30, 2, 4} {
		t.Errorf("got %v", cells)
	}
}

var garbage *[2]int

//go:noinline
func put(place **[2]int, object *[2]int) { *place = object }

// Moving the only pointer to an object while the collector marks loses it, unless the write barrier sees the move.
func TestTheCollectorSeesEveryMove(t *testing.T) {
	random, kept := rand.New(rand.NewSource(1)), make([]*[2]int, 200_000)
	for i := range kept {
		kept[i] = &[2]int{7}
	}
	for range 1_000_000 {
		i, j := random.Intn(len(kept)), random.Intn(len(kept))
		first, second := kept[i], kept[j]
		put(&kept[i], second)
		put(&kept[j], first)
		put(&garbage, new([2]int))
	}
	if lost := slices.IndexFunc(kept, func(object *[2]int) bool { return object[0] != 7 }); lost >= 0 {
		t.Errorf("object %d was collected", lost)
	}
}

func TestAStackCanBePrinted(t *testing.T) {
	if trace := string(debug.Stack()); !strings.Contains(trace, "created by ") {
		t.Errorf("got %s", trace)
	}
}

type point struct{ x int }

func (p point) String() string { return fmt.Sprint(p.x) }

//go:noinline
func printed(s fmt.Stringer) string { return s.String() }

// The runtime words this fault from the name of the function, and dies if that has the wrong form.
func TestAValueMethodOnNilIsRecovered(t *testing.T) {
	if got := fmt.Sprint(recovered(func() { printed((*point)(nil)) })); !strings.Contains(got, "called using nil") {
		t.Errorf("got %q", got)
	}
}
