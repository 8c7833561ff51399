package main

import (
	"syscall/js"
	"testing"
)

func TestACallbackMayMoveTheStack(t *testing.T) {
	total := 0
	grow := js.FuncOf(func(js.Value, []js.Value) any { return descend(500, new(int)) })
	defer grow.Release()
	for range 3 {
		descend(1, &total)
		total += grow.Invoke().Int()
	}
	if total != 3*(1+125250) {
		t.Errorf("got %d", total)
	}
}
